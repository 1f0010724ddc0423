import Database from 'better-sqlite3';
import { closeSync, openSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { InputError } from '../../../src-core/errors.ts';
import { assetPath } from '../assets.ts';
import { rethrowFileError } from '../files.ts';

export type Connection = Database.Database;

const APPLICATION_ID = 0x43524f46;

/** The n-th script takes a project from format n − 1 to format n. */
function readMigrations(): string[] {
  return readdirSync(assetPath('migrations'))
    .filter((name) => name.endsWith('.sql'))
    .sort()
    .map((name) => readFileSync(assetPath('migrations', name), 'utf8'));
}

export function createDatabase(path: string): Connection {
  try {
    closeSync(openSync(path, 'wx'));
  } catch (error) {
    rethrowFileError(error, 'create', path);
  }
  try {
    return connect(path, { isNew: true });
  } catch (error) {
    rmSync(path, { force: true });
    throw error;
  }
}

export function openDatabase(path: string): Connection {
  try {
    if (statSync(path).isDirectory()) throw new InputError(`"${path}" is a folder, not a Crofton project.`);
  } catch (error) {
    rethrowFileError(error, 'open', path);
  }
  return connect(path, { isNew: false });
}

function connect(path: string, { isNew }: { isNew: boolean }): Connection {
  let database: Connection | undefined;
  try {
    database = new Database(path, { fileMustExist: true, timeout: 500 });
    // The lock is held until the project closes. A rollback journal, unlike WAL, leaves every commit in the one file.
    database.pragma('locking_mode = EXCLUSIVE');
    database.pragma('synchronous = FULL');
    database.pragma('foreign_keys = ON');
    if (!isNew && database.pragma('application_id', { simple: true }) !== APPLICATION_ID) {
      throw new InputError(`"${path}" is not a Crofton project.`);
    }
    database.exec('BEGIN EXCLUSIVE; COMMIT');
    migrate(database, path);
    return database;
  } catch (error) {
    database?.close();
    rethrowDatabaseError(error, path);
  }
}

function migrate(database: Connection, path: string): void {
  const migrations = readMigrations();
  const format = database.pragma('user_version', { simple: true }) as number;
  if (format > migrations.length) {
    throw new InputError(
      `"${path}" was saved by a newer version of Crofton (format ${format}), so update Crofton to open it.`,
    );
  }
  migrations.slice(format).forEach((script, i) => {
    database.transaction(() => {
      database.exec(script);
      database.pragma(`user_version = ${format + i + 1}`);
    })();
  });
}

const FAULTS: Record<string, string> = {
  SQLITE_NOTADB: 'is not a Crofton project',
  SQLITE_CORRUPT: 'is damaged or cut short',
  SQLITE_BUSY: 'is open in another window or program',
  SQLITE_CANTOPEN: 'cannot be opened for writing',
  SQLITE_READONLY: 'is read-only, so nothing was changed',
  SQLITE_FULL: 'is on a full disk, so nothing was changed',
};

export function rethrowDatabaseError(error: unknown, path: string): never {
  const fault = error instanceof Database.SqliteError && FAULTS[error.code.split('_', 2).join('_')];
  throw fault ? new InputError(`"${path}" ${fault}.`) : error;
}

/** Prepares each statement once. */
export function statementCache(database: Connection): (sql: string) => Database.Statement {
  const statements = new Map<string, Database.Statement>();
  return (sql) => {
    const statement = statements.get(sql) ?? database.prepare(sql);
    statements.set(sql, statement);
    return statement;
  };
}

export type Statements = ReturnType<typeof statementCache>;
