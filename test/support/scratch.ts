import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';

/** An empty folder that is removed when the test file ends. */
export const scratchFolder = () => mkdtempSync(join(process.env.CROFTON_HOME, 'scratch-'));
