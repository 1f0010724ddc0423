import { hashedText, type AuditEvent } from '../../../src-core/audit/event.ts';
import type { Statements } from './database.ts';
import { sha256 } from './digest.ts';

export interface ActionCount {
  readonly action: string;
  readonly count: number;
}

export interface SessionSummary {
  readonly session: string;
  readonly operator: string;
  readonly start: string;
  readonly end: string;
  readonly count: number;
}

/** The audit trail's table. */
export class EventLog {
  readonly #sql: Statements;

  constructor(sql: Statements) {
    this.#sql = sql;
  }

  head(): { seq: number; hash: string } {
    return this.#sql('SELECT seq, hash FROM head').get() as { seq: number; hash: string };
  }

  append(entry: Omit<AuditEvent, 'seq' | 'hash'>): void {
    const head = this.head();
    const event = { ...entry, seq: head.seq + 1 };
    const hash = sha256(hashedText(event, head.hash));
    this.#sql('INSERT INTO events VALUES (@seq, @time, @session, @operator, @action, @summary, @changes, @hash)').run({
      ...event,
      hash,
    });
    this.#sql('UPDATE head SET seq = ?, hash = ?').run(event.seq, hash);
  }

  at(seq: number): AuditEvent {
    return this.#sql('SELECT * FROM events WHERE seq = ?').get(seq) as AuditEvent;
  }

  newestFirst(limit: number, before: number = Number.MAX_SAFE_INTEGER): AuditEvent[] {
    return this.#sql('SELECT * FROM events WHERE seq < ? ORDER BY seq DESC LIMIT ?').all(before, limit) as AuditEvent[];
  }

  all(): Iterable<AuditEvent> {
    return this.#sql('SELECT * FROM events ORDER BY seq').iterate() as Iterable<AuditEvent>;
  }

  actionCounts(): ActionCount[] {
    return this.#sql(
      'SELECT action, count(*) AS count FROM events GROUP BY action ORDER BY min(seq)',
    ).all() as ActionCount[];
  }

  sessions(): SessionSummary[] {
    return this.#sql(
      `SELECT session, operator, min(time) AS start, max(time) AS end, count(*) AS count
       FROM events GROUP BY session, operator ORDER BY min(seq)`,
    ).all() as SessionSummary[];
  }
}
