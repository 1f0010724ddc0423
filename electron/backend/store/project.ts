import { randomUUID } from 'node:crypto';
import { basename, dirname, resolve } from 'node:path';
import { canonicalJson, type Change } from '../../../src-core/audit/event.ts';
import { InputError } from '../../../src-core/errors.ts';
import type { Kind } from '../../../src-core/project/kind.ts';
import { APP_VERSION } from '../assets.ts';
import { DataTable } from './data-table.ts';
import {
  createDatabase,
  explainDatabaseError,
  openDatabase,
  statementCache,
  type Connection,
  type OpenFile,
} from './database.ts';
import { EventLog } from './event-log.ts';
import { checkLocks } from './locks.ts';
import { RecordTable } from './record-table.ts';
import { ShapeTable } from './shape-table.ts';

export const PROJECT_EXTENSION = '.crofton';

/** The only way to change a record: what is done through it becomes one audit event. */
export interface Editor {
  /** The number that the event will have. */
  readonly seq: number;
  put<T>(kind: Kind<T>, id: string, value: T): void;
  remove<T>(kind: Kind<T>, id: string): void;
  /** Gives every record that an earlier event changed its old value again. */
  revert(seq: number): void;
}

/** An open project file, locked against other writers until it is closed. */
export class Project {
  readonly path: string;
  readonly session = randomUUID();
  /** Why nothing can be stored, as a sentence. */
  readonly readOnly: string | null;
  operator: string;
  readonly events: EventLog;
  readonly records: RecordTable;
  readonly data: DataTable;
  readonly shapes: ShapeTable;
  readonly #database: Connection;
  #queue: Promise<unknown> = Promise.resolve();

  private constructor(path: string, { database, readOnly }: OpenFile, operator: string) {
    this.path = resolve(path);
    this.readOnly = readOnly && `"${path}" ${readOnly}.`;
    this.operator = operator;
    this.#database = database;
    const sql = statementCache(database);
    this.events = new EventLog(sql);
    this.records = new RecordTable(sql);
    this.data = new DataTable(sql);
    this.shapes = new ShapeTable(sql);
  }

  static create(path: string, operator: string): Project {
    const project = new Project(path, createDatabase(path), operator);
    project.commit('project.create', `Created the project with Crofton ${APP_VERSION}`, () => undefined);
    return project;
  }

  static open(path: string, operator: string): Project {
    return new Project(path, openDatabase(path), operator);
  }

  get name(): string {
    return basename(this.path, PROJECT_EXTENSION);
  }

  get folder(): string {
    return dirname(this.path);
  }

  close(): void {
    this.#database.close();
  }

  /** Writes the project as it is now to a new file. */
  copyTo(path: string): void {
    try {
      this.#database.prepare('VACUUM INTO ?').run(path);
    } catch (error) {
      throw explainDatabaseError(error, path);
    }
  }

  /** SQLite's own check of its pages and indexes. */
  checkIntegrity(): string | null {
    const verdict = this.#database.pragma('integrity_check(1)', { simple: true }) as string;
    return verdict === 'ok' ? null : `The project file is damaged: ${verdict.split('\n').at(-1)}.`;
  }

  find<T>(kind: Kind<T>, id: string): T | null {
    const row = this.records.row(kind.name, id);
    return row ? kind.schema.parse(JSON.parse(row.body)) : null;
  }

  get<T>(kind: Kind<T>, id: string): T {
    const value = this.find(kind, id);
    if (value === null) throw new InputError(`That ${kind.name} is not in the project.`);
    return value;
  }

  list<T>(kind: Kind<T>, parent?: string): T[] {
    return this.records.rows(kind.name, parent).map(({ body }) => kind.schema.parse(JSON.parse(body)));
  }

  /** Stores the edits together with their audit event, or nothing if `edit` throws. */
  commit<T>(action: string, summary: string, edit: (editor: Editor) => T): T {
    return this.transaction(() => {
      const changes: Change[] = [];
      const seq = this.events.head().seq + 1;
      const change = (kind: string, id: string, parent: string | null, value: unknown): void => {
        const old = this.records.row(kind, id);
        const body = canonicalJson(value);
        if (body === (old?.body ?? 'null')) return;
        if (value === null) this.records.delete(kind, id);
        else this.records.write({ kind, id, parent, body });
        changes.push({ kind, id, parent, old: old ? JSON.parse(old.body) : null, new: value });
      };
      const outcome = edit({
        seq,
        put: (kind, id, value) => change(kind.name, id, kind.parent?.(value) ?? null, kind.schema.parse(value)),
        remove: (kind, id) => change(kind.name, id, this.records.row(kind.name, id)?.parent ?? null, null),
        revert: (earlier) => {
          const made = JSON.parse(this.events.at(earlier).changes) as Change[];
          for (const { kind, id, parent, old } of made.reverse()) change(kind, id, parent, old);
        },
      });
      if (this.events.head().seq + 1 !== seq) throw new Error('One commit was made inside another.');
      checkLocks(this.records, action, changes);
      const { session, operator } = this;
      const time = new Date().toISOString();
      this.events.append({
        time,
        session,
        operator,
        action,
        summary: summary.toWellFormed(),
        changes: canonicalJson(changes),
      });
      return outcome;
    });
  }

  /** Makes several commits stand or fall together. */
  transaction<T>(work: () => T): T {
    if (this.readOnly) throw new InputError(this.readOnly);
    if (!this.#database.open) throw new InputError('The project was closed before the work could be stored.');
    try {
      return this.#database.transaction(work)();
    } catch (error) {
      throw explainDatabaseError(error, this.path);
    }
  }

  /** Runs work that reads, awaits and then commits, one at a time, so that what it read still holds at the commit. */
  inTurn<T>(work: () => Promise<T>): Promise<T> {
    const outcome = this.#queue.then(work);
    this.#queue = outcome.catch(() => undefined);
    return outcome;
  }
}
