import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { electronRuntime } from '../../../electron/cli/desktop.ts';
import { scratchFolder } from '../../support/scratch.ts';

test("Electron's runtime counts as present only when its executable is there", () => {
  const folder = scratchFolder();
  expect(electronRuntime(folder)).toBeNull();
  writeFileSync(join(folder, 'path.txt'), 'electron');
  expect(electronRuntime(folder)).toBeNull();
  mkdirSync(join(folder, 'dist'));
  writeFileSync(join(folder, 'dist', 'electron'), '');
  expect(electronRuntime(folder)).toBe(join(folder, 'dist', 'electron'));
});
