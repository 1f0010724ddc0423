import Database from 'better-sqlite3';
import { accessSync, closeSync, constants, openSync, rmSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '../../../src-core/errors.ts';
import { rethrowFileError } from '../files.ts';
import { migrate } from './migrations.ts';
import { isOnNetworkShare } from './network-share.ts';

export type Connection = Database.Database;

export interface OpenFile {
  readonly database: Connection;
  /** Why nothing can be stored in it, as the rest of a sentence that starts with its name. */
  readonly readOnly: string | null;
}

const APPLICATION_ID = 0x43524f46;
const ON_A_SHARE =
  'is on a network share, where a lost connection or a second user could damage it; keep it on a local disk';

export function createDatabase(path: string): OpenFile {
  try {
    if (isOnNetworkShare(dirname(path))) throw new InputError(`The folder of "${path}" ${ON_A_SHARE}.`);
    closeSync(openSync(path, 'wx'));
  } catch (error) {
    rethrowFileError(error, 'create', path);
  }
  try {
    return connect(path, { isNew: true, readOnly: null });
  } catch (error) {
    rmSync(path, { force: true });
    throw error;
  }
}

export function openDatabase(path: string): OpenFile {
  try {
    if (statSync(path).isDirectory()) throw new InputError(`"${path}" is a folder, not a Crofton project.`);
  } catch (error) {
    rethrowFileError(error, 'open', path);
  }
  return connect(path, { isNew: false, readOnly: whyReadOnly(path) });
}

/** The folder must be writable too, for the journal. */
function whyReadOnly(path: string): string | null {
  if (isOnNetworkShare(path)) return ON_A_SHARE;
  try {
    for (const place of [path, dirname(path)]) accessSync(place, constants.W_OK);
    return null;
  } catch {
    return 'is read-only, or its folder is';
  }
}

function connect(path: string, { isNew, readOnly }: { isNew: boolean; readOnly: string | null }): OpenFile {
  let database: Connection | undefined;
  try {
    database = new Database(path, { fileMustExist: true, readonly: readOnly !== null, timeout: 500 });
    // The lock is held until the project closes. A rollback journal, unlike WAL, leaves every commit in the one file.
    if (!readOnly) database.pragma('locking_mode = EXCLUSIVE');
    database.pragma('synchronous = FULL');
    database.pragma('foreign_keys = ON');
    if (!isNew && database.pragma('application_id', { simple: true }) !== APPLICATION_ID) {
      throw new InputError(`"${path}" is not a Crofton project.`);
    }
    if (!readOnly) database.exec('BEGIN EXCLUSIVE; COMMIT');
    migrate(database, path);
    return { database, readOnly };
  } catch (error) {
    database?.close();
    throw explainDatabaseError(error, path);
  }
}

const FAULTS: Record<string, string> = {
  SQLITE_NOTADB: 'is not a Crofton project',
  SQLITE_CORRUPT: 'is damaged or cut short',
  SQLITE_ERROR: 'lacks a table or column that a Crofton project has',
  SQLITE_BUSY: 'is open in another window or program',
  SQLITE_CANTOPEN: 'cannot be opened',
  SQLITE_READONLY: 'is read-only, so nothing was changed',
  SQLITE_FULL: 'is on a full disk, so the last action was not stored; all before it is safe',
  SQLITE_IOERR: 'is on a disk that is full, failing or gone, so the last action was not stored',
};

/** A fault of the file or its disk becomes a sentence; any other error stays as it is. */
export function explainDatabaseError(error: unknown, path: string): unknown {
  const fault = error instanceof Database.SqliteError && FAULTS[error.code.split('_', 2).join('_')];
  return fault ? new InputError(`"${path}" ${fault}.`) : error;
}

/** Prepares each statement once. */
export function statementCache(database: Connection): (sql: string) => Database.Statement {
  const statements = new Map<string, Database.Statement>();
  return (sql) => {
    if (!database.open) throw new InputError('The project was closed before the work was done.');
    const statement = statements.get(sql) ?? database.prepare(sql);
    statements.set(sql, statement);
    return statement;
  };
}

export type Statements = ReturnType<typeof statementCache>;
