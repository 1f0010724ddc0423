import { crc32, deflateSync } from 'node:zlib';
import type { RgbaPicture } from './display.ts';

function chunk(type: string, data: Uint8Array): Buffer {
  const bytes = Buffer.alloc(data.length + 12);
  bytes.writeUInt32BE(data.length);
  bytes.write(type, 4, 'latin1');
  bytes.set(data, 8);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), data.length + 8);
  return bytes;
}

function isGrey(rgba: Uint8Array): boolean {
  for (let i = 0; i < rgba.length; i += 4) if (rgba[i] !== rgba[i + 1] || rgba[i] !== rgba[i + 2]) return false;
  return true;
}

/** An opaque PNG, made for speed with Node's own zlib: a tile travels no further than to the window. */
export function encodeQuickPng({ width, height, rgba }: RgbaPicture): Uint8Array {
  const channels = isGrey(rgba) ? 1 : 3;
  const rows = new Uint8Array((width * channels + 1) * height);
  for (let y = 0, from = 0, to = 0; y < height; y++) {
    to++;
    for (let x = 0; x < width; x++, from += 4) for (let c = 0; c < channels; c++) rows[to++] = rgba[from + c];
  }
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, channels - 1, 0, 0, 0]);
  header.writeUInt32BE(width, 0);
  header.writeUInt32BE(height, 4);
  const signature = Buffer.from('\x89PNG\r\n\x1a\n', 'latin1');
  const data = chunk('IDAT', deflateSync(rows, { level: 1 }));
  return new Uint8Array(Buffer.concat([signature, chunk('IHDR', header), data, chunk('IEND', Buffer.alloc(0))]));
}
