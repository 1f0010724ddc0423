import { z } from 'zod';
import { InputError } from '../errors.ts';
import type { Point } from '../geometry/box.ts';
import { spaceMeetsBox } from '../geometry/region.ts';
import type { Field, Scene } from '../survey/probe.ts';
import { formatNumber } from '../units/format.ts';

/** Square frames of side `frame`, repeated every `spacing`, both in the scale's unit. */
export const quadratDesignSchema = z
  .object({
    spacing: z.number().positive('The spacing must be greater than zero.'),
    frame: z.number().positive('The frame must be greater than zero.'),
  })
  .refine(({ spacing, frame }) => frame <= spacing, 'The frame is larger than its spacing, so frames would overlap.');
export type QuadratDesign = z.infer<typeof quadratDesignSchema>;

const MOST_FRAMES = 250_000;

/**
 * Every frame that meets the region, in a serpentine order. Frames that overlap it only in part are kept: dropping
 * them, or wrapping the grid around the image, would bias the count. `shift` is the offset as a share of the spacing.
 */
export function layFrames({ space, scale }: Scene, { spacing, frame }: QuadratDesign, shift: Point): Field[] {
  const columns = framesAlong(space.bounds.x, space.bounds.width, spacing / scale.x, frame / scale.x, shift.x);
  const rows = framesAlong(space.bounds.y, space.bounds.height, spacing / scale.y, frame / scale.y, shift.y);
  if (columns.count * rows.count > MOST_FRAMES) {
    throw new InputError(`A spacing of ${spacing} ${scale.unit} gives more than ${formatNumber(MOST_FRAMES)} frames.`);
  }
  const fields: Field[] = [];
  for (let row = 0; row < rows.count; row++) {
    for (let step = 0; step < columns.count; step++) {
      const column = row % 2 ? columns.count - 1 - step : step;
      const bounds = { x: columns.at(column), y: rows.at(row), width: frame / scale.x, height: frame / scale.y };
      if (spaceMeetsBox(space, bounds)) fields.push({ column, row, bounds });
    }
  }
  return fields;
}

function framesAlong(
  start: number,
  length: number,
  period: number,
  side: number,
  shift: number,
): { count: number; at: (index: number) => number } {
  const first = Math.ceil(-side / period - shift);
  const last = Math.floor(length / period - shift);
  return { count: last - first + 1, at: (index) => start + (first + index + shift) * period };
}
