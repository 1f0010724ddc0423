import { z } from 'zod';
import type { Control } from '../analysis/controls.ts';
import { centreOf, type Point } from '../geometry/box.ts';
import { createPlacer, randomPose, type Pose } from '../placement/placements.ts';
import { wrap } from '../placement/point-set.ts';
import { repeatedDesignShape, repetitionControls, repetitionOf } from '../placement/repeated-design.ts';
import type { Random } from '../random/generator.ts';
import type { Scene } from '../survey/probe.ts';
import { positionOf, type Lattice } from './lattice.ts';

/** Test lines `spacing` apart. With a `frame`, only that much of a line is kept around each node of the grid. */
export const lineDesignSchema = z
  .object({
    spacing: z.number().positive('The spacing must be greater than zero.'),
    frame: z.number().positive('The frame must be greater than zero.').nullable().default(null),
    ...repeatedDesignShape,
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
  ...repetitionControls('Each is laid at another angle. Three remove nearly all of the error from directional curves.'),
];

/** One way of laying the grid. `shift` is a share of the spacing along the grid's own axes; `angle` is in radians. */
export interface LinePlacement {
  readonly shift: Point;
  readonly angle: number;
}

/** How many times the grid is laid in one review. */
export function placementCount(design: LineDesign): number {
  return repetitionOf(design, 'x-angle').placements;
}

/** Each placement is uniform in offset and in angle. The point set moves the angle: on both offsets it would only make a finer grid. */
export function drawPlacements(design: LineDesign, random: Random): LinePlacement[] {
  return createPlacer(repetitionOf(design, 'x-angle'))(randomPose(random), random).map(linePlacement);
}

/** A pose's x is the offset across the lines of family 0, which every line grid has. */
export function linePlacement({ x, y, angle }: Pose): LinePlacement {
  return { shift: { x: y, y: x }, angle };
}

/** Reads each placement's pose back from its fields; null if it has none. */
export function posesOf(
  { space, scale }: Scene,
  design: LineDesign,
  fields: readonly { placement: number; lattice: Lattice }[],
): (Pose | null)[] {
  const centre = centreOf(space.bounds);
  return Array.from({ length: placementCount(design) }, (_, placement) => {
    const lattice = fields.find((field) => field.placement === placement)?.lattice;
    if (!lattice) return null;
    const { across, along } = positionOf(lattice, 0, centre.x, centre.y);
    const [step] = lattice.steps;
    return { x: wrap(-across), y: wrap(-along), angle: Math.atan2(step.y * scale.y, step.x * scale.x) };
  });
}
