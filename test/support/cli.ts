import { execFile } from 'node:child_process';
import { join } from 'node:path';

const entry = join(import.meta.dirname, '../../electron/cli/main.ts');
// Saves stripping the types anew at every start.
const compileCache = join(import.meta.dirname, '../../.cache/node');

/** Runs the command from its source, as a script would. */
export function crofton(...args) {
  const env = { ...process.env, NODE_COMPILE_CACHE: compileCache };
  return new Promise((resolve) => {
    execFile(process.execPath, [entry, ...args.map(String)], { maxBuffer: 2 ** 28, env }, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    );
  });
}

/** The JSON of a command that must succeed. */
export async function croftonJson(...args) {
  const { code, stdout, stderr } = await crofton(...args, '--json');
  if (code !== 0) throw new Error(`crofton ${args.join(' ')} exited with ${code}: ${stderr}`);
  return JSON.parse(stdout);
}
