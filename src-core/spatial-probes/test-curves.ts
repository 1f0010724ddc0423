import { layFrames } from '../count/quadrat-grid.ts';
import { InputError } from '../errors.ts';
import { boxesMeet, centreOf, ringOfBox, type Box, type Point } from '../geometry/box.ts';
import { boundsOf } from '../geometry/path.ts';
import { boundaryMeetsBox, clipCurve } from '../geometry/region.ts';
import { clamp } from '../math/statistics.ts';
import type { Random } from '../random/generator.ts';
import { sequence } from '../sampling/designs.ts';
import type { Field, Scene } from '../survey/probe.ts';
import type { GridDesign } from './probes.ts';

/** A square field with the parts of its test lines or cycloids that lie in it and in the region. */
export interface CurveField extends Field {
  readonly kind: 'curves';
  readonly curves: readonly number[][];
  /** The direction of the vertical axis in pixels, for cycloids. */
  readonly vertical: Point | null;
}

const MOST = { fields: 2000, lines: 16, pixels: 4096 };
const SEGMENTS_PER_ARC = 16;
/** Turning by this from field to field spreads the directions evenly, and leaves each one uniform. */
const GOLDEN_TURN = (Math.PI * (Math.sqrt(5) - 1)) / 2;

export function layGrid(scene: Scene, design: GridDesign, random: Random): Field[] {
  const fields = layFrames(scene, design, [{ x: random.uniform(), y: random.uniform() }]);
  if (fields.length > MOST.fields)
    throw new InputError(`This spacing gives ${fields.length} fields to review; widen it.`);
  return fields.map(({ column, row, bounds }) => ({ column, row, bounds }));
}

export function layCurveFields(scene: Scene, design: GridDesign, random: Random): CurveField[] {
  const { frame, lineSpacing, probe, verticalAxis } = design;
  const { scale, space } = scene;
  if (frame > MOST.lines * lineSpacing)
    throw new InputError(
      `A field can hold at most ${MOST.lines} test lines; widen the line spacing, or shrink the field.`,
    );
  if (frame > MOST.pixels * Math.min(scale.x, scale.y))
    throw new InputError(`A field wider than ${MOST.pixels} pixels cannot be reviewed on screen.`);
  const firstAngle = Math.PI * random.uniform();
  return layGrid(scene, design, random)
    .map((field, i): CurveField => {
      const angle = probe === 'cycloids' ? ((verticalAxis ?? 0) * Math.PI) / 180 : firstAngle + i * GOLDEN_TURN;
      const [cos, sin, centre] = [Math.cos(angle), Math.sin(angle), centreOf(field.bounds)];
      const pattern = (probe === 'cycloids' ? cycloids : lines)(frame / Math.SQRT2, lineSpacing, random);
      const inField = pattern
        .map((curve) =>
          curve.flatMap(({ x, y }) => [
            centre.x + (x * cos - y * sin) / scale.x,
            centre.y + (x * sin + y * cos) / scale.y,
          ]),
        )
        .flatMap((path) => clipToBox(path, field.bounds));
      return {
        ...field,
        kind: 'curves',
        curves: boundaryMeetsBox(space, field.bounds) ? inField.flatMap((path) => clipCurve(path, space)) : inField,
        vertical: probe === 'cycloids' ? { x: sin / scale.x, y: -cos / scale.y } : null,
      };
    })
    .filter(({ curves }) => curves.length > 0);
}

function clipToBox(path: number[], bounds: Box): number[][] {
  if (!boxesMeet(boundsOf([path]), bounds)) return [];
  return clipCurve(path, { rings: [ringOfBox(bounds)], bounds, area: bounds.width * bounds.height });
}

/** A row of places with a uniform start, from at least one period before −reach to past +reach. */
function places(reach: number, period: number, random: Random): number[] {
  const start = -reach - period * (1 + random.uniform());
  return sequence(Math.ceil((reach - start) / period) + 1, (i) => start + i * period);
}

function lines(reach: number, spacing: number, random: Random): Point[][] {
  return places(reach, spacing, random).map((y) => [-reach, reach].map((x) => ({ x, y })));
}

/**
 * Half arches with the minor axis along y, rising and falling in turn. An arch's length in each direction goes as the
 * sine of its angle to that axis. Each is 4r long and has a cell 4r wide, so there is as much test line as with lines.
 */
function cycloids(reach: number, spacing: number, random: Random): Point[][] {
  const radius = 0.4 * spacing;
  const arch = sequence(SEGMENTS_PER_ARC + 1, (i) => (Math.PI * i) / SEGMENTS_PER_ARC).map((t) => ({
    x: radius * (t - Math.sin(t)),
    y: radius * (1 - Math.cos(t)),
  }));
  const lefts = places(reach, 8 * radius, random);
  return places(reach, spacing, random).flatMap((top) =>
    lefts.flatMap((left) => [
      arch.map(({ x, y }) => ({ x: left + x, y: top + y })),
      arch.map(({ x, y }) => ({ x: left + 4 * radius + x, y: top + 2 * radius - y })),
    ]),
  );
}

/** The nearest point on a test curve, unless that is far for the field's size. */
export function nearestOnCurves({ curves, bounds }: CurveField, { x, y }: Point): Point | null {
  let [nearest, least]: [Point | null, number] = [null, bounds.width / 20];
  for (const path of curves) {
    for (let i = 2; i < path.length; i += 2) {
      const [dx, dy] = [path[i] - path[i - 2], path[i + 1] - path[i - 1]];
      const along = clamp(((x - path[i - 2]) * dx + (y - path[i - 1]) * dy) / (dx * dx + dy * dy), 0, 1);
      const point = { x: path[i - 2] + along * dx, y: path[i - 1] + along * dy };
      const distance = Math.hypot(point.x - x, point.y - y);
      if (distance <= least) [nearest, least] = [point, distance];
    }
  }
  return nearest;
}
