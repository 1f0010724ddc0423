import { boxContains, inflate, ringOfBox, type Point } from '../geometry/box.ts';
import { boundsOf, ringsContain } from '../geometry/path.ts';
import type { Drawing } from '../report/drawing.ts';
import { detectedMark } from '../survey/marks.ts';
import { sceneArea, type Probe, type ReviewedField } from '../survey/probe.ts';
import { formatQuantity } from '../units/format.ts';
import { unitToPower } from '../units/scale.ts';
import { areaAnalysis, type PointTally } from './area-analysis.ts';
import { layPoints, pointDesignSchema, type PointDesign, type PointField } from './point-grid.ts';
import { proposePoints } from './propose-points.ts';

/** In spacings: a click that is nearest to a point lies no further from it than half a diagonal. */
const CLICK_REACH = Math.SQRT1_2;
const REACH_FROM_OUTSIDE = 0.5;
const [ARM_START, ARM_END] = [0.04, 0.17];
const ARMS = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];
/** Any angle is unbiased. These stay clear of the axes and diagonals, along which specimens are usually mounted. */
const [LEAST_DEGREES, MOST_DEGREES] = [15, 35];

function tallyPoints(fields: readonly ReviewedField<PointField>[]): PointTally[] {
  return fields.flatMap(({ field: { points }, marks }, field) =>
    points.map(({ x, y, column, row }) => {
      const mark = marks.find((candidate) => candidate.x === x && candidate.y === y);
      const markerClass = mark && !mark.removed ? mark.markerClass : null;
      return { field, column, row, detected: mark?.detected ?? false, markerClass };
    }),
  );
}

/** Open in the middle, so that what the point lies on can be seen. */
function crossAt({ x, y }: Point, pitch: Point): Drawing[] {
  return ARMS.map(([dx, dy]) => {
    const at = (reach: number): number[] => [x + dx * reach * pitch.x, y + dy * reach * pitch.y];
    return { kind: 'line', path: [...at(ARM_START), ...at(ARM_END)], colour: '#ffffff', thin: true };
  });
}

export const points: Probe<PointDesign, PointField> = {
  name: 'points',
  label: 'Point grid',
  target: 'phase',
  fieldNoun: 'field',
  instructions: 'A point needs a ring if the centre of its cross lies on the phase.',
  design: pointDesignSchema,
  controls: [
    { key: 'spacing', label: 'Spacing', kind: 'length', help: 'From one point to the next.' },
    { key: 'across', label: 'Points across a field', kind: 'number', min: 1, max: 10, step: 1, expert: true },
  ],
  analysis: areaAnalysis,
  propose: proposePoints,

  describe: ({ spacing }, unit) =>
    `Points every ${formatQuantity(spacing, unit)}, each standing for ${formatQuantity(spacing ** 2, unitToPower(unit, 2))}`,

  layFields: (scene, design, random) =>
    layPoints(scene, design, {
      shift: { x: random.uniform(), y: random.uniform() },
      angle: ((LEAST_DEGREES + random.uniform() * (MOST_DEGREES - LEAST_DEGREES)) * Math.PI) / 180,
    }),

  guides: (field) => [
    { kind: 'area', rings: [ringOfBox(field.bounds)], colour: 'accept' },
    ...field.points.flatMap((point) => crossAt(point, field.pitch)),
  ],

  detectedMarks(field, shapes) {
    // The bounds are widened so that rounding in them decides nothing.
    const bounded = shapes.map((shape) => ({ shape, bounds: inflate(boundsOf(shape.paths), 1) }));
    return field.points.flatMap((point) => {
      const hit = bounded.find(({ shape, bounds }) => boxContains(bounds, point) && ringsContain(shape.paths, point));
      return hit ? [detectedMark(point, hit.shape.id)] : [];
    });
  },

  cellOf: (_, { x, y }) => `${x} ${y}`,

  placeMark({ points: candidates, pitch, bounds }, click) {
    const distances = candidates.map(({ x, y }) => Math.hypot((x - click.x) / pitch.x, (y - click.y) / pitch.y));
    const least = Math.min(...distances);
    const { x, y } = candidates[distances.indexOf(least)];
    return least <= (boxContains(bounds, click) ? CLICK_REACH : REACH_FROM_OUTSIDE) ? { x, y } : null;
  },

  amountPerMark: ({ spacing }) => spacing ** 2,

  inputs: ({ scene, design, detected, classes, fields }) => ({
    spacing: design.spacing,
    unit: scene.scale.unit,
    area: sceneArea(scene),
    detected,
    classes,
    points: tallyPoints(fields),
  }),
};
