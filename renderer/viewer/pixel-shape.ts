import type { Scale } from '../../src-core/units/scale.ts';

/** To the eye: files often give sides that differ in their last digits. */
export function hasSquarePixels({ x, y }: Scale): boolean {
  return Math.abs(x / y - 1) < 0.005;
}

/** As strict as the backend is when it decides whether a grid still fits the image. */
export function haveSameShape(a: Scale, b: Scale): boolean {
  return Math.abs(a.x / b.x / (a.y / b.y) - 1) <= 1e-9;
}
