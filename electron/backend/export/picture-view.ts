import type { Box } from '../../../src-core/geometry/box.ts';
import type { Picture } from '../../../src-core/report/blocks.ts';

/** The longer side in SVG units, for one, two and three pictures to a row: lines and lettering then print alike. */
const SIDES = [600, 400, 270];
/** Bitmap pixels to one SVG unit. */
export const DENSITY = 1000 / SIDES[0];

/** From a picture's units to the SVG's. Places are mapped here, as viewers lose digits of large coordinates. */
export interface View {
  readonly width: number;
  readonly height: number;
  x(value: number): number;
  y(value: number): number;
  box(box: Box): Box;
}

export function viewOf({ bounds, scale }: Picture, perRow: number): View {
  const side = SIDES[perRow - 1];
  const [spanX, spanY] = [bounds.width || bounds.height || 1, bounds.height || bounds.width || 1];
  const aspect = (spanX * (scale?.x ?? 1)) / (spanY * (scale?.y ?? 1));
  const [width, height] = aspect >= 1 ? [side, side / aspect] : [side * aspect, side];
  const x = (value: number): number => ((value - bounds.x) * width) / spanX;
  const y = (value: number): number => ((value - bounds.y) * height) / spanY;
  return {
    width,
    height,
    x,
    y,
    box: (box) => ({
      x: x(box.x),
      y: y(box.y),
      width: (box.width * width) / spanX,
      height: (box.height * height) / spanY,
    }),
  };
}

/** Four pictures make a square; more go three to a row. */
export function picturesPerRow(count: number): number {
  return count === 4 ? 2 : Math.max(1, Math.min(3, count));
}
