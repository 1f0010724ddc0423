import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { InputError } from '../../../src-core/errors.ts';
import { assetPath } from '../assets.ts';
import type { Connection } from './database.ts';

let shipped: readonly string[] | undefined;

/** The n-th script takes a project from format n − 1 to format n. */
export function shippedMigrations(): readonly string[] {
  return (shipped ??= readdirSync(assetPath('migrations'))
    .filter((name) => name.endsWith('.sql'))
    .sort()
    .map((name) => readFileSync(assetPath('migrations', name), 'utf8')));
}

/** Brings the file to the newest format, one transaction to a step, after copying it as it was. */
export function migrate(database: Connection, path: string, migrations: readonly string[] = shippedMigrations()): void {
  const format = database.pragma('user_version', { simple: true }) as number;
  if (format > migrations.length) {
    throw new InputError(
      `"${path}" was saved by a newer version of Crofton (format ${format}), so update Crofton to open it.`,
    );
  }
  if (format > 0 && format < migrations.length) database.prepare('VACUUM INTO ?').run(unusedBackupPath(path, format));
  migrations.slice(format).forEach((script, i) => {
    database.transaction(() => {
      database.exec(script);
      database.pragma(`user_version = ${format + i + 1}`);
    })();
  });
}

function unusedBackupPath(path: string, format: number): string {
  for (let attempt = 1; ; attempt++) {
    const backup = `${path}.format-${format}${attempt > 1 ? `-${attempt}` : ''}.backup`;
    if (!existsSync(backup)) return backup;
  }
}
