import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';

const bundle = join(import.meta.dirname, '../../../dist/cli.cjs');

/** Starts `crofton serve` from the built bundle. */
export async function startServe(...args) {
  const child = spawn(process.execPath, [bundle, 'serve', ...args, '--port', '0'], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  const [line] = await Promise.race([
    once(child.stdout, 'data'),
    exited.then(() => Promise.reject(new Error('serve did not start'))),
  ]);
  return {
    url: String(line).trim(),
    async stop(signal = 'SIGTERM') {
      child.kill(signal);
      await exited;
    },
  };
}
