import type { Box } from '../../../../src-core/geometry/box.ts';
import { STEP } from './roi-layout.ts';

const MAX_OVAL_ROWS = 1_000_000;
const CURVE_PIECES = 32;

/**
 * The outline of the pixels whose centres lie in a box with elliptical corners, which is what ImageJ measures
 * for an oval or a rounded rectangle.
 */
export function roundedOutline({ x, y, width, height }: Box, cornerWidth: number, cornerHeight: number): number[] {
  if (!(height <= MAX_OVAL_ROWS)) throw new RangeError('An oval larger than any image');
  const [radiusX, radiusY] = [Math.min(cornerWidth, width) / 2, Math.min(cornerHeight, height) / 2];
  const [leftSide, rightSide]: number[][][] = [[], []];
  for (let row = Math.ceil(y - 0.5), count = 0; row + 0.5 < y + height && count <= height; row++, count++) {
    const rise = Math.max(0, y + radiusY - (row + 0.5), row + 0.5 - (y + height - radiusY));
    const inset = radiusX * (1 - Math.sqrt(1 - (rise / radiusY) ** 2));
    const [start, end] = [Math.ceil(x + inset - 0.5), Math.floor(x + width - inset + 0.5)];
    if (start >= end) continue;
    extendSide(leftSide, start, row);
    extendSide(rightSide, end, row);
  }
  return [...rightSide, ...leftSide.reverse()].flat();
}

function extendSide(side: number[][], column: number, row: number): void {
  if (side.at(-1)?.[0] === column) side.pop();
  else side.push([column, row]);
  side.push([column, row + 1]);
}

/** The rings of a composite ROI, with its Bézier curves as short straight pieces. */
export function compositeRings(values: readonly number[]): number[][] {
  const rings: number[][] = [];
  for (let i = 0; i < values.length;) {
    const step = values[i++];
    if (step === STEP.close) continue;
    const count = step === STEP.move ? 2 : 2 * step;
    if (step === STEP.move) rings.push([]);
    const ring = rings.at(-1);
    if (!ring || ![2, 4, 6].includes(count) || i + count > values.length) throw new RangeError('A broken outline');
    const given = values.slice(i, (i += count));
    if (count === 2) ring.push(...given);
    else {
      const controls = [...ring.slice(-2), ...given];
      for (let piece = 1; piece <= CURVE_PIECES; piece++) ring.push(...bezierAt(controls, piece / CURVE_PIECES));
    }
  }
  return rings.filter((ring) => ring.length >= 6);
}

/** De Casteljau's construction. */
function bezierAt(controls: number[], fraction: number): number[] {
  if (controls.length === 2) return controls;
  return bezierAt(
    controls.slice(2).map((value, i) => controls[i] + fraction * (value - controls[i])),
    fraction,
  );
}
