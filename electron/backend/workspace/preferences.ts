import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { homedir, userInfo } from 'node:os';
import { join } from 'node:path';
import { z } from 'zod';
import { messageOf } from '../../../src-core/errors.ts';

const preferencesSchema = z.looseObject({ operator: z.string().optional(), recent: z.array(z.string()).default([]) });
type Preferences = z.infer<typeof preferencesSchema>;

/** Where this user's settings and the example project are kept. */
export function settingsFolder(): string {
  const { CROFTON_HOME, APPDATA, XDG_CONFIG_HOME } = process.env;
  if (CROFTON_HOME) return CROFTON_HOME;
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Crofton');
  return join(APPDATA ?? XDG_CONFIG_HOME ?? join(homedir(), '.config'), 'Crofton');
}

const preferencesFile = (): string => join(settingsFolder(), 'preferences.json');

/** Preferences are a convenience: a missing, damaged or unwritable file never stops the work. */
export function readPreferences(): Preferences {
  try {
    return preferencesSchema.parse(JSON.parse(readFileSync(preferencesFile(), 'utf8')));
  } catch {
    return { recent: [] };
  }
}

export function updatePreferences(changes: Partial<Preferences>): void {
  try {
    mkdirSync(settingsFolder(), { recursive: true });
    writeFileSync(preferencesFile(), JSON.stringify({ ...readPreferences(), ...changes }, null, 2));
  } catch (error) {
    console.error(`Preferences were not saved: ${messageOf(error)}`);
  }
}

export function defaultOperator(): string {
  try {
    return readPreferences().operator ?? userInfo().username;
  } catch {
    return 'Unnamed operator';
  }
}
