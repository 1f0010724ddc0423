import { canonicalJson } from '../../../src-core/audit/event.ts';
import { InputError } from '../../../src-core/errors.ts';
import type { Statements } from './database.ts';
import { sha256 } from './digest.ts';

/** Large JSON values, stored once under their digest. A record that holds the digest puts the value on the trail. */
export class DataTable {
  readonly #sql: Statements;

  constructor(sql: Statements) {
    this.#sql = sql;
  }

  put(value: unknown): string {
    const body = canonicalJson(value);
    const digest = sha256(body);
    this.#sql('INSERT OR IGNORE INTO data VALUES (?, ?)').run(digest, body);
    return digest;
  }

  has(digest: string): boolean {
    return this.#sql('SELECT 1 FROM data WHERE digest = ?').get(digest) !== undefined;
  }

  get(digest: string): unknown {
    const body = this.#sql('SELECT body FROM data WHERE digest = ?').pluck().get(digest) as string | undefined;
    if (body === undefined) throw new InputError(`The stored value ${digest} is missing from the project.`);
    return JSON.parse(body);
  }

  /** The digests whose values no longer match them. */
  altered(): string[] {
    const altered: string[] = [];
    for (const row of this.#sql('SELECT digest, body FROM data').iterate() as Iterable<{
      digest: string;
      body: string;
    }>) {
      if (sha256(row.body) !== row.digest) altered.push(row.digest);
    }
    return altered;
  }
}
