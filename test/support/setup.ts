import * as fc from 'fast-check';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

fc.configureGlobal({ seed: 20261220, numRuns: 100 });

// Each test file gets its own settings folder, so that no test sees the user's recent projects.
const home = mkdtempSync(join(tmpdir(), 'crofton-test-'));
process.env.CROFTON_HOME = home;
afterAll(() => rmSync(home, { recursive: true, force: true }));
