import type { Box, Point } from '../geometry/box.ts';
import { clamp } from '../math/statistics.ts';
import type { PictureRaster } from '../report/blocks.ts';
import { createBitmap, hasPixel, nextPixel, setRun, type Bitmap } from './bitmap.ts';
import { packBitmap, unpackBitmap, type PackedBitmap } from './run-lengths.ts';

const RADII_ACROSS = 60;
const MOST_SIDE = 640;
const [PORE, GRAIN, OUTSIDE] = [
  [16, 20, 24, 255],
  [240, 240, 240, 255],
  [110, 120, 130, 255],
];

/** A box in which single grains can be made out. It lies about the region's first pixel from the middle on. */
export function previewBox(region: Bitmap, pixel: Point, radius: number): Box {
  const width = Math.min(region.width, Math.ceil((RADII_ACROSS * radius) / pixel.x));
  const height = Math.min(region.height, Math.ceil((RADII_ACROSS * radius) / pixel.y));
  let [x, y] = [region.width >> 1, region.height >> 1];
  while (y < region.height - 1 && nextPixel(region, 0, y, true) === region.width) y++;
  if (!hasPixel(region, x, y)) x = nextPixel(region, 0, y, true);
  return {
    x: clamp(x - (width >> 1), 0, region.width - width),
    y: clamp(y - (height >> 1), 0, region.height - height),
    width,
    height,
  };
}

export function cropPreview(bitmap: Bitmap, box: Box): PackedBitmap {
  const step = Math.ceil(Math.max(box.width, box.height) / MOST_SIDE);
  const part = createBitmap(Math.ceil(box.width / step), Math.ceil(box.height / step));
  for (let y = 0; y < part.height; y++) {
    for (let x = 0; x < part.width; x++) {
      if (hasPixel(bitmap, box.x + x * step, box.y + y * step)) setRun(part, y, x, x + 1);
    }
  }
  return packBitmap(part);
}

export function previewRaster(packedPores: PackedBitmap, packedRegion: PackedBitmap, bounds: Box): PictureRaster {
  const [pores, region] = [unpackBitmap(packedPores), unpackBitmap(packedRegion)];
  const { width, height } = pores;
  const rgba = new Uint8Array(4 * width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      rgba.set(hasPixel(pores, x, y) ? PORE : hasPixel(region, x, y) ? GRAIN : OUTSIDE, 4 * (y * width + x));
    }
  }
  return { bounds, width, height, rgba };
}
