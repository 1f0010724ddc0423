import type { Statements } from './database.ts';

export interface RecordRow {
  readonly kind: string;
  readonly id: string;
  readonly parent: string | null;
  readonly body: string;
}

/** The records as text. `Project` gives them their types, and is the only writer. */
export class RecordTable {
  readonly #sql: Statements;

  constructor(sql: Statements) {
    this.#sql = sql;
  }

  row(kind: string, id: string): RecordRow | undefined {
    return this.#sql('SELECT kind, id, parent, body FROM records WHERE kind = ? AND id = ?').get(kind, id) as
      RecordRow | undefined;
  }

  /** In the order in which they were first stored. */
  rows(kind: string, parent?: string): RecordRow[] {
    const select = 'SELECT kind, id, parent, body FROM records WHERE kind = ?';
    const rows =
      parent === undefined
        ? this.#sql(`${select} ORDER BY position`).all(kind)
        : this.#sql(`${select} AND parent = ? ORDER BY position`).all(kind, parent);
    return rows as RecordRow[];
  }

  /** Of any kind. */
  bodiesWithId(id: string): string[] {
    return this.#sql('SELECT body FROM records WHERE id = ?').pluck().all(id) as string[];
  }

  all(): Iterable<RecordRow> {
    return this.#sql('SELECT kind, id, parent, body FROM records ORDER BY position').iterate() as Iterable<RecordRow>;
  }

  write(row: RecordRow): void {
    this.#sql(
      `INSERT INTO records (kind, id, parent, body) VALUES (@kind, @id, @parent, @body)
       ON CONFLICT (kind, id) DO UPDATE SET parent = @parent, body = @body`,
    ).run(row);
  }

  delete(kind: string, id: string): void {
    this.#sql('DELETE FROM records WHERE kind = ? AND id = ?').run(kind, id);
  }
}
