import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { scratchFolder } from '../support/scratch.ts';
import { startServe } from './support/server.ts';

/** Sends the path exactly as given, which `fetch` would tidy first. */
function statusOf(url, path, headers = {}) {
  const { port } = new URL(url);
  return new Promise((resolve, reject) => {
    request({ host: '127.0.0.1', port, path, headers }, (response) => resolve(response.resume().statusCode))
      .on('error', reject)
      .end();
  });
}

test('serve refuses a missing token, a foreign Host or Origin, and paths outside the app', async () => {
  const { url, stop } = await startServe();
  onTestFinished(() => stop());
  const { pathname: token, origin, port } = new URL(url);
  expect(await statusOf(url, token, { Origin: origin })).toBe(200);
  expect((await fetch(url)).headers.get('Content-Security-Policy')).toContain("default-src 'none'");

  for (const path of ['/', '/api/tile', `/${'x'.repeat(token.length - 2)}/`, `${token}../cli.cjs`])
    expect(await statusOf(url, path), path).toBe(401);
  expect(await statusOf(url, token, { Host: `elsewhere.invalid:${port}` })).toBe(403);
  for (const Origin of ['http://elsewhere.invalid', 'http://127.0.0.1:1', 'null'])
    expect(await statusOf(url, token, { Origin }), Origin).toBe(403);
  // Both files exist and are of a type that is served.
  for (const path of [
    '..%2f..%2fbin%2fcrofton.js',
    '%2e%2e%2f%2e%2e%2fexamples%2fihc.png',
    'assets%2f..%2f..%2f..%2fbin%2fcrofton.js',
    '%00.js',
    '%',
  ]) {
    expect(await statusOf(url, token + path), path).toBe(404);
  }
});

test.runIf(process.platform === 'linux')(
  'without a desktop, the command says why and opens the app in the browser',
  async () => {
    const folder = scratchFolder();
    const browser = join(folder, 'browser');
    writeFileSync(browser, `#!/bin/sh\ncp "\${1#file://}" "${folder}/opened.html"\n`, { mode: 0o755 });
    const env = { ...process.env, BROWSER: browser, DISPLAY: '', WAYLAND_DISPLAY: '' };
    const child = spawn(process.execPath, [join(import.meta.dirname, '../../bin/crofton.js')], { env });
    onTestFinished(() => void child.kill());
    const [[reason], [url]] = await Promise.all([once(child.stderr, 'data'), once(child.stdout, 'data')]);
    expect(String(reason)).toContain('because there is no display');
    expect(await (await fetch(String(url))).text()).toContain('<title>Crofton</title>');
    await vi.waitFor(() => expect(readFileSync(join(folder, 'opened.html'), 'utf8')).toContain(String(url).trim()), {
      timeout: 30_000,
    });
  },
);
