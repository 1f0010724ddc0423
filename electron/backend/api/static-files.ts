import { readFile } from 'node:fs/promises';
import { extname, join, sep } from 'node:path';
import { assetPath } from '../assets.ts';

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

/** A file of the built renderer, or null. Nothing outside that folder can be reached. */
export async function rendererFile(urlPath: string): Promise<Response | null> {
  const folder = assetPath('dist', 'renderer');
  try {
    const path = join(folder, urlPath === '/' ? 'index.html' : decodeURIComponent(urlPath));
    const type = CONTENT_TYPES[extname(path)];
    if (!path.startsWith(folder + sep) || !type) return null;
    return new Response(await readFile(path), { headers: { 'Content-Type': type } });
  } catch {
    return null;
  }
}
