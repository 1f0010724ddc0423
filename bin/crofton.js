#!/usr/bin/env node
// Runs the command under Node 24 or later: the system's, or else the one that the `node` package brings.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const require = createRequire(import.meta.url);
const bundle = fileURLToPath(new URL('../dist/cli.cjs', import.meta.url));

function fail(message) {
  console.error(message);
  process.exit(1);
}

function packagedNode() {
  const folder = join(dirname(require.resolve('node/package.json')), 'bin');
  const path = [join(folder, 'node.exe'), join(folder, 'node')].find((candidate) => existsSync(candidate));
  return path ?? fail('Crofton needs Node 24 or later. Update Node, or run "npm rebuild node" to fetch it.');
}

if (!existsSync(bundle)) fail('Crofton has not been built: run "npm run build".');

if (parseInt(process.versions.node) >= 24) {
  require(bundle);
} else {
  // The channel closes if this process is killed, and the command then stops too instead of keeping a project locked.
  const child = spawn(packagedNode(), [bundle, ...process.argv.slice(2)], {
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
  });
  // A Windows console tells the child itself, and `kill` there would end it before it has closed its project.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
    process.on(signal, () => process.platform === 'win32' || child.kill(signal));
  child.on('exit', (code) => process.exit(code ?? 1));
}
