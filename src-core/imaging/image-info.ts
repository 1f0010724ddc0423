import { z } from 'zod';
import { boxSchema } from '../geometry/box.ts';

const size = z.int().positive();

/** What a file says about itself. */
export const imageInfoSchema = z.object({
  format: z.string(),
  width: size,
  height: size,
  /** Stored samples per pixel, alpha included. */
  channels: size,
  channelNames: z.array(z.string()),
  /** `rgb` and `palette` images are pictures in colour; the channels of a `grey` one are separate signals. */
  colour: z.enum(['grey', 'rgb', 'palette']),
  zSlices: size,
  timePoints: size,
  /** Such as `uint8`, `int16` or `float32`. */
  dtype: z.string(),
  /** Null when the file has no calibration of the specimen: a dpi value is none. */
  pixelSizeUm: z.object({ x: z.number().positive(), y: z.number().positive() }).nullable(),
  zStepUm: z.number().positive().nullable(),
  calibrationSource: z.string().nullable(),
  /** The part that shows the specimen, when a data bar takes up the rest. */
  specimenArea: boxSchema.nullable(),
  /** Sentences that the user must see, such as that the file holds further series. Absent when there are none. */
  notes: z.array(z.string()).optional(),
});
export type ImageInfo = z.infer<typeof imageInfoSchema>;

/** Which part of a file is looked at. A null channel means the colour picture, or else the first channel. */
export const planeSchema = z.object({
  channel: z.int().nonnegative().nullable(),
  z: z.int().nonnegative(),
  time: z.int().nonnegative(),
});
export type Plane = z.infer<typeof planeSchema>;

export const FIRST_PLANE: Plane = { channel: null, z: 0, time: 0 };

/** The values shown as black and as white. */
export interface DisplayRange {
  readonly low: number;
  readonly high: number;
}

export const TILE_SIZE = 512;
