import { z } from 'zod';
import { InputError } from '../errors.ts';
import type { Point } from '../geometry/box.ts';
import { spaceMeetsBox } from '../geometry/region.ts';
import type { Pose } from '../placement/placements.ts';
import { wrap } from '../placement/point-set.ts';
import { repeatedDesignShape } from '../placement/repeated-design.ts';
import type { Field, Scene } from '../survey/probe.ts';
import { formatNumber } from '../units/format.ts';
import { frameShares } from './frame-shares.ts';
import type { FrameTable } from './predictors.ts';

/** Square frames of side `frame`, repeated every `spacing`, both in the scale's unit. */
export const quadratDesignSchema = z
  .object({
    spacing: z.number().positive('The spacing must be greater than zero.'),
    frame: z.number().positive('The frame must be greater than zero.'),
    ...repeatedDesignShape,
  })
  .refine(({ spacing, frame }) => frame <= spacing, 'The frame is larger than its spacing, so frames would overlap.');
export type QuadratDesign = z.infer<typeof quadratDesignSchema>;

export interface Frame extends Field {
  /** Which placement of the grid it belongs to, from 0. */
  readonly placement: number;
}

const MOST_FRAMES = 250_000;

/**
 * Every frame that meets the region, in a serpentine order. Frames that overlap it only in part are kept: dropping
 * them, or wrapping the grid around the image, would bias the count. Each shift is the offset of one placement, as a share of the spacing.
 */
export function layFrames(
  { space, scale }: Scene,
  { spacing, frame }: Pick<QuadratDesign, 'spacing' | 'frame'>,
  shifts: readonly Point[],
): Frame[] {
  return shifts.flatMap((shift, placement) => {
    const columns = framesAlong(space.bounds.x, space.bounds.width, spacing / scale.x, frame / scale.x, shift.x);
    const rows = framesAlong(space.bounds.y, space.bounds.height, spacing / scale.y, frame / scale.y, shift.y);
    if (columns.count * rows.count * shifts.length > MOST_FRAMES) {
      throw new InputError(
        `A spacing of ${spacing} ${scale.unit} gives more than ${formatNumber(MOST_FRAMES)} frames.`,
      );
    }
    const frames: Frame[] = [];
    for (let row = 0; row < rows.count; row++) {
      for (let step = 0; step < columns.count; step++) {
        const column = row % 2 ? columns.count - 1 - step : step;
        const bounds = { x: columns.at(column), y: rows.at(row), width: frame / scale.x, height: frame / scale.y };
        if (spaceMeetsBox(space, bounds)) frames.push({ placement, column, row, bounds });
      }
    }
    return frames;
  });
}

/** Reads one placement back from its frames: its pose, and the share of each frame that lies in the region. */
export function measureFrames(
  { space, scale }: Scene,
  { spacing, frame }: QuadratDesign,
  frames: readonly Frame[],
): { pose: Pose | null; shares: FrameTable } {
  if (frames.length === 0) return { pose: null, shares: [] };
  const [{ bounds, column, row }] = frames;
  const [across, down] = [scale.x / spacing, scale.y / spacing];
  const [left, top] = [bounds.x * across - column, bounds.y * down - row];
  const rings = space.rings.map((ring) => ring.map((value, i) => (i % 2 ? value * down - top : value * across - left)));
  return {
    pose: { x: wrap(left), y: wrap(top), angle: 0 },
    shares: frameShares(rings, frame / spacing, ...tableSize(frames)),
  };
}

/** The columns and rows of a table that holds all the frames. */
export function tableSize(frames: readonly Pick<Frame, 'column' | 'row'>[]): [number, number] {
  return [
    frames.reduce((most, { column }) => Math.max(most, column + 1), 0),
    frames.reduce((most, { row }) => Math.max(most, row + 1), 0),
  ];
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
