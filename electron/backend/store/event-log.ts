import { hashedText, type AuditEvent } from '../../../src-core/audit/event.ts';
import type { ActionCount, EventFilter, SessionSummary } from '../../../src-core/contract/audit.ts';
import { InputError } from '../../../src-core/errors.ts';
import type { Statements } from './database.ts';
import { sha256 } from './digest.ts';

export const ALL_EVENTS: EventFilter = { text: '', operator: '', action: '', session: '' };

const FILTER = `instr(lower(summary), lower(@text)) > 0
  AND @operator IN ('', operator) AND @action IN ('', action) AND @session IN ('', session)`;

/** The audit trail's table. */
export class EventLog {
  readonly #sql: Statements;

  constructor(sql: Statements) {
    this.#sql = sql;
  }

  head(): { seq: number; hash: string } {
    const head = this.#sql('SELECT seq, hash FROM head').get() as { seq: number; hash: string } | undefined;
    return head ?? { seq: 0, hash: '' };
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
    const event = this.#sql('SELECT * FROM events WHERE seq = ?').get(seq) as AuditEvent | undefined;
    if (!event) throw new InputError(`The audit trail has no event ${seq}.`);
    return event;
  }

  /** A page of events in order. With no limit, all of them. */
  after(seq: number, limit: number = -1, filter: EventFilter = ALL_EVENTS): AuditEvent[] {
    return this.#sql(`SELECT * FROM events WHERE seq > @seq AND ${FILTER} ORDER BY seq LIMIT @limit`).all({
      ...filter,
      seq,
      limit,
    }) as AuditEvent[];
  }

  newestFirst(
    filter: EventFilter,
    limit: number = -1,
    before: number = Number.MAX_SAFE_INTEGER,
  ): Omit<AuditEvent, 'changes'>[] {
    return this.#sql(
      `SELECT seq, time, session, operator, action, summary, hash FROM events
       WHERE seq < @before AND ${FILTER} ORDER BY seq DESC LIMIT @limit`,
    ).all({ ...filter, before, limit }) as AuditEvent[];
  }

  actionCounts(filter: EventFilter = ALL_EVENTS): ActionCount[] {
    return this.#sql(
      `SELECT action, count(*) AS count FROM events WHERE ${FILTER} GROUP BY action ORDER BY min(seq)`,
    ).all(filter) as ActionCount[];
  }

  sessions(): SessionSummary[] {
    return this.#sql(
      `SELECT session, operator, min(time) AS start, max(time) AS end, count(*) AS count
       FROM events GROUP BY session, operator ORDER BY min(seq)`,
    ).all() as SessionSummary[];
  }
}
