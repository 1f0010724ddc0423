import { z } from 'zod';
import type { Control } from '../analysis/controls.ts';
import type { Point } from '../geometry/box.ts';
import type { Random } from '../random/generator.ts';

/** Test lines `spacing` apart. With a `frame`, only that much of a line is kept around each node of the grid. */
export const lineDesignSchema = z
  .object({
    spacing: z.number().positive('The spacing must be greater than zero.'),
    frame: z.number().positive('The frame must be greater than zero.').nullable().default(null),
  })
  .refine(
    ({ spacing, frame }) => frame === null || frame <= spacing,
    'The frame is larger than its spacing, so frames would overlap.',
  );
export type LineDesign = z.infer<typeof lineDesignSchema>;

export const LINE_CONTROLS: readonly Control[] = [
  { key: 'spacing', label: 'Spacing', kind: 'length', help: 'From one test line to the next.' },
  {
    key: 'frame',
    label: 'Frame side',
    kind: 'length',
    automatic: true,
    help: 'Leave it empty for lines across the whole region.',
  },
];

/** One way of laying the grid. `shift` is a share of the spacing along the grid's own axes; `angle` is in radians. */
export interface LinePlacement {
  readonly shift: Point;
  readonly angle: number;
}

/** How many times the grid is laid in one review. */
export const placementCount: (design: LineDesign) => number = () => 1;

/** Each placement must be uniform, in offset and in angle, for the length to be unbiased. */
export function drawPlacements(design: LineDesign, random: Random): LinePlacement[] {
  return Array.from({ length: placementCount(design) }, () => ({
    shift: { x: random.uniform(), y: random.uniform() },
    angle: Math.PI * random.uniform(),
  }));
}
