import { encode as encodePng } from 'fast-png';
import { readFileSync } from 'node:fs';
import type { Box } from '../../../src-core/geometry/box.ts';
import { requirePackage } from '../assets.ts';
import { element } from './markup.ts';
import { DENSITY } from './picture-view.ts';

export interface Bitmap {
  readonly width: number;
  readonly height: number;
  readonly rgba: Uint8Array | Uint8ClampedArray;
}

/** Repeats or drops pixels. Viewers blur a small bitmap when they enlarge it, and not all can be told not to. */
function resized(bitmap: Bitmap, place: Box): Bitmap {
  const sideFor = (side: number, units: number): number => {
    const wanted = Math.max(1, Math.min(2000, Math.round(units * DENSITY)));
    return side > wanted ? wanted : side * Math.floor(wanted / side);
  };
  const [width, height] = [sideFor(bitmap.width, place.width), sideFor(bitmap.height, place.height)];
  const from = new Uint32Array(new Uint8Array(bitmap.rgba).buffer);
  const to = new Uint32Array(width * height);
  for (let y = 0; y < height; y++) {
    const row = Math.floor(((y + 0.5) * bitmap.height) / height) * bitmap.width;
    for (let x = 0; x < width; x++) to[y * width + x] = from[row + Math.floor(((x + 0.5) * bitmap.width) / width)];
  }
  return { width, height, rgba: new Uint8Array(to.buffer) };
}

function imageElement(type: string, bytes: Uint8Array, place: Box): string {
  const href = `data:image/${type};base64,${Buffer.from(bytes).toString('base64')}`;
  return element('image', { ...place, preserveAspectRatio: 'none', href });
}

/** Lossless, with alpha, and with sharp pixels. */
export function pngElement(bitmap: Bitmap, place: Box): string {
  const { width, height, rgba } = resized(bitmap, place);
  return imageElement('png', encodePng({ width, height, data: rgba, channels: 4 }), place);
}

let encoderReady: Promise<void> | undefined;

export async function jpegElement({ width, height, rgba }: Bitmap, place: Box): Promise<string> {
  // A static import would lose the default export where a CommonJS bundle leaves this package outside.
  const { default: encodeJpeg, init } = await import('@jsquash/jpeg/encode.js');
  // The package's types leave out the form of `init` that takes a compiled module.
  encoderReady ??= (init as (module: WebAssembly.Module) => Promise<void>)(
    new WebAssembly.Module(readFileSync(requirePackage.resolve('@jsquash/jpeg/codec/enc/mozjpeg_enc.wasm'))),
  );
  await encoderReady;
  const data = new Uint8ClampedArray(rgba);
  const bytes = await encodeJpeg({ width, height, data, colorSpace: 'srgb' }, { quality: 85, progressive: false });
  return imageElement('jpeg', new Uint8Array(bytes), place);
}
