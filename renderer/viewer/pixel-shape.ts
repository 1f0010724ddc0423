import type { Scale } from '../../src-core/units/scale.ts';

/** To the eye: files often give sides that differ in their last digits. */
export function hasSquarePixels({ x, y }: Scale): boolean {
  return Math.abs(x / y - 1) < 0.005;
}
