import { quadrats } from '../count/quadrats.ts';
import { centreOf, ringOfBox } from '../geometry/box.ts';
import { pathLength } from '../geometry/path.ts';
import { areaOf, intersectRings } from '../geometry/polygons.ts';
import type { NumberedShape } from '../geometry/shape.ts';
import { sumOf } from '../math/statistics.ts';
import type { Random } from '../random/generator.ts';
import type { Drawing } from '../report/drawing.ts';
import { markDrawings } from '../survey/field-drawings.ts';
import type { Mark, MarkPlace } from '../survey/marks.ts';
import type { Field, Scene } from '../survey/probe.ts';
import type { Target } from '../survey/targets.ts';
import { crossingMarks } from './crossings.ts';
import type { GridDesign } from './probes.ts';
import { placeOnRays, rayEndMarks, rayGuides, type RayField } from './ray-fields.ts';
import { layCurveFields, layGrid, nearestOnCurves, type CurveField } from './test-curves.ts';

interface FrameField extends Field {
  readonly kind: 'frame';
  readonly placement: number;
}
export type GridField = CurveField | FrameField;
export type ProbeField = GridField | RayField;

export function layGridFields(scene: Scene, design: GridDesign, random: Random): GridField[] {
  if (design.probe !== 'frames') return layCurveFields(scene, design, random);
  return layGrid(scene, design, random).map((field) => ({ ...field, kind: 'frame', placement: 0 }));
}

export function fieldNoun(field: ProbeField): string {
  if (field.kind === 'rays') return field.inStack ? 'line' : 'particle';
  return field.kind === 'frame' ? 'frame' : 'field';
}

export function fieldInstructions(field: ProbeField): string {
  if (field.kind === 'frame') return `${quadrats.instructions} Shift+click adds one that the region's edge cuts.`;
  if (field.kind === 'curves') return 'Mark every place where a test line crosses the surface.';
  return field.inStack
    ? 'Focus up and down, following the ring. Mark where it leaves the particle, on both sides of the pivot.'
    : 'Mark where each ray leaves the particle, and where it enters and leaves again. A dashed ray is unfinished.';
}

export function detectedMarksOf(
  field: ProbeField,
  shapes: readonly NumberedShape[],
  target: Target,
  scene: Scene,
): Mark[] {
  if (field.kind === 'frame') return quadrats.detectedMarks(field, shapes, scene);
  return field.kind === 'curves'
    ? crossingMarks(field, shapes, target, scene.space.bounds)
    : rayEndMarks(field, shapes);
}

export function placeMarkIn(field: ProbeField, place: MarkPlace, scene: Scene): MarkPlace | null {
  if (field.kind === 'frame') return quadrats.placeMark(field, { x: place.x, y: place.y }, scene);
  return field.kind === 'curves' ? nearestOnCurves(field, place) : placeOnRays(field, place);
}

/** The test system and the marks. Marks in other planes of a stack are faint. */
export function fieldDrawings(field: ProbeField, marks: readonly Mark[], plane: number): Drawing[] {
  const isHere = ({ depth }: Mark): boolean => depth === undefined || depth === plane;
  const elsewhere = markDrawings(marks.filter((mark) => !isHere(mark))).map((one): Drawing => ({
    ...one,
    colour: 'muted',
  }));
  const guides =
    field.kind === 'frame'
      ? quadrats.guides(field)
      : field.kind === 'curves'
        ? curveGuides(field)
        : rayGuides(field, marks, plane);
  return [...guides, ...elsewhere, ...markDrawings(marks.filter(isHere))];
}

function curveGuides({ bounds, curves, vertical }: CurveField): Drawing[] {
  const guides: Drawing[] = [
    { kind: 'area', rings: [ringOfBox(bounds)], colour: 'muted' },
    ...curves.map((path): Drawing => ({ kind: 'line', path, colour: 'accept' })),
  ];
  if (!vertical) return guides;
  // An arrow beside the field.
  const size = bounds.width / 10 / Math.hypot(vertical.x, vertical.y);
  const [x, y, dx, dy] = [bounds.x - bounds.width / 8, centreOf(bounds).y, size * vertical.x, size * vertical.y];
  const barb = (side: number): number[] => [x + dx / 2 + (side * dy) / 4, y + dy / 2 - (side * dx) / 4];
  const tip = [x + dx, y + dy];
  return [
    ...guides,
    { kind: 'line', path: [x - dx, y - dy, ...tip, ...barb(1), ...tip, ...barb(-1)], colour: 'region' },
  ];
}

/** The count, and the test length or frame area that lies in the region. A profile that the region's edge cuts counts as a half. */
export function tallyField(
  field: GridField,
  marks: readonly Mark[],
  { space, scale }: Scene,
): { count: number; size: number } {
  return {
    count: sumOf(marks, ({ removed, cut }) => (removed ? 0 : cut && field.kind === 'frame' ? 0.5 : 1)),
    size:
      field.kind === 'curves'
        ? sumOf(field.curves, (path) => pathLength(path, scale))
        : areaOf(intersectRings([ringOfBox(field.bounds)], space.rings)) * scale.x * scale.y,
  };
}
