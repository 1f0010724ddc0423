import canonicalize from 'canonicalize';

/** One record before and after an action; null where it did not exist. */
export interface Change {
  readonly kind: string;
  readonly id: string;
  readonly parent: string | null;
  readonly old: unknown;
  readonly new: unknown;
}

export interface AuditEvent {
  readonly seq: number;
  /** ISO 8601, in UTC. */
  readonly time: string;
  /** One opening of the project. */
  readonly session: string;
  readonly operator: string;
  readonly action: string;
  readonly summary: string;
  /** A list of `Change`, as canonical JSON. */
  readonly changes: string;
  readonly hash: string;
}

/** RFC 8785. It throws on NaN and infinity, so neither can be stored. */
export function canonicalJson(value: unknown): string {
  return canonicalize(value) ?? 'null';
}

/** The canonical JSON whose SHA-256 is an event's hash. `previous` is the hash before it, and empty for the first. */
export function hashedText(event: Omit<AuditEvent, 'hash'>, previous: string): string {
  const { action, changes, operator, seq, session, summary, time } = event;
  const afterChanges = JSON.stringify({ operator, previous, seq, session, summary, time }).slice(1);
  return `{"action":${JSON.stringify(action)},"changes":${changes},${afterChanges}`;
}
