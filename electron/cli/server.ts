import { serve } from '@hono/node-server';
import { randomBytes, timingSafeEqual } from 'node:crypto';
import type { Server } from 'node:http';
import { InputError } from '../../src-core/errors.ts';
import type { Backend } from '../backend/api/backend.ts';

const LOOPBACK = '127.0.0.1';

export interface RunningServer {
  /** The address to open. Its path is the token of this launch. */
  readonly url: string;
  close(): Promise<void>;
}

/** Mounts the backend on loopback. Other users of the machine lack the token, and web pages fail the Host or Origin check. */
export function startServer(backend: Backend, port: number): Promise<RunningServer> {
  const prefix = `/${randomBytes(24).toString('base64url')}/`;
  let hosts: string[] = [];

  const fetch = (request: Request): Response | Promise<Response> => {
    const [host, origin] = [request.headers.get('Host') ?? '', request.headers.get('Origin')];
    if (!hosts.includes(host)) return new Response('Crofton answers only to its own address.', { status: 403 });
    if (origin !== null && origin !== `http://${host}`)
      return new Response('Crofton answers only to its own pages.', { status: 403 });
    const { pathname, search } = new URL(request.url);
    if (!startsWithSecret(pathname, prefix))
      return new Response('Open the full address that Crofton printed.', { status: 401 });
    const { method, headers, body, signal } = request;
    const inner = `http://${host}/${pathname.slice(prefix.length)}${search}`;
    return backend.fetch(new Request(inner, { method, headers, body, signal, duplex: 'half' } as RequestInit));
  };

  return new Promise((resolve, reject) => {
    const server = serve({ fetch, port, hostname: LOOPBACK, overrideGlobalObjects: false }, (address) => {
      hosts = [`${LOOPBACK}:${address.port}`, `localhost:${address.port}`];
      const close = (): Promise<void> => new Promise((done) => server.close(() => done()).closeAllConnections());
      resolve({ url: `http://${hosts[0]}${prefix}`, close });
    }) as Server;
    server.once('error', ({ code }: NodeJS.ErrnoException) => {
      reject(
        new InputError(
          `Port ${port} ${code === 'EADDRINUSE' ? 'is in use' : `cannot be opened (${code})`}; port 0 picks a free one.`,
        ),
      );
    });
  });
}

function startsWithSecret(text: string, secret: string): boolean {
  const [given, expected] = [Buffer.from(text.slice(0, secret.length)), Buffer.from(secret)];
  return given.length === expected.length && timingSafeEqual(given, expected);
}
