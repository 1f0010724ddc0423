import { z } from 'zod';
import { createBitmap, forEachRunOfRow, setRun, type Bitmap } from './bitmap.ts';

/** Lengths are written in base 26, lowest digit first. The last digit is a small letter, and the others capitals. */
const BASE = 26;
const [MORE, LAST] = ['A'.charCodeAt(0), 'a'.charCodeAt(0)];

/** A bitmap as text: the lengths of its clear and set runs in turn, in reading order. No run spans two rows. */
export const packedBitmapSchema = z.object({
  width: z.int().positive(),
  height: z.int().positive(),
  runs: z.string(),
});
export type PackedBitmap = z.infer<typeof packedBitmapSchema>;

function lengthAsText(length: number): string {
  if (length < BASE) return String.fromCharCode(LAST + length);
  return String.fromCharCode(MORE + (length % BASE)) + lengthAsText(Math.floor(length / BASE));
}

export function packBitmap(bitmap: Bitmap): PackedBitmap {
  const { width, height } = bitmap;
  const parts: string[] = [];
  let position = 0;
  for (let y = 0; y < height; y++) {
    forEachRunOfRow(bitmap, y, (start, end) => {
      parts.push(lengthAsText(y * width + start - position), lengthAsText(end - start));
      position = y * width + end;
    });
  }
  return { width, height, runs: parts.join('') };
}

export function unpackBitmap({ width, height, runs }: PackedBitmap): Bitmap {
  const bitmap = createBitmap(width, height);
  let read = 0;
  function nextLength(): number {
    const code = runs.charCodeAt(read++);
    return code < LAST ? code - MORE + BASE * nextLength() : code - LAST;
  }
  for (let position = 0; read < runs.length;) {
    position += nextLength();
    const length = nextLength();
    setRun(bitmap, Math.floor(position / width), position % width, (position % width) + length);
    position += length;
  }
  return bitmap;
}
