import type { Progress } from '../../../src-core/analysis/analysis.ts';
import type { Box } from '../../../src-core/geometry/box.ts';
import { packShapes, shapesOf, type ShapeChunk } from '../../../src-core/geometry/shape-chunks.ts';
import { firstProfiles } from '../../../src-core/sections/first-profiles.ts';
import { markFields } from '../../../src-core/sections/mark-fields.ts';
import type { SampleDesign } from '../../../src-core/sections/records.ts';
import { probeOf } from '../../../src-core/sections/sample-plan.ts';
import type { Mark } from '../../../src-core/survey/marks.ts';
import type { Field, Scene } from '../../../src-core/survey/probe.ts';
import type { ImageSource } from '../readers/reader.ts';
import { contrastOf } from './contrast.ts';
import { readMaskStack, type StackSize } from './read-mask.ts';

/** The shapes of one slice. */
export type PackedPlane = readonly ShapeChunk[];

/** Detected profiles that merely graze each other in neighbouring slices are of two particles. */
const LEAST_OVERLAP = 0.4;

export async function readMask(
  { path, size, wanted }: { path: string; size: StackSize; wanted: 'profiles' | 'tops' },
  progress: Progress,
): Promise<PackedPlane[]> {
  return (await readMaskStack(path, size, wanted, progress)).map(packShapes);
}

/** The profiles with at least the `least` contrast, and the contrast of every profile. */
export async function dropFaint(request: {
  plane: PackedPlane;
  source: ImageSource;
  box: Box;
  least: number;
}): Promise<{ plane: PackedPlane; contrasts: number[] }> {
  const shapes = [...shapesOf(request.plane)];
  const contrasts: number[] = [];
  for (const shape of shapes) contrasts.push(await contrastOf(shape, request.source, request.box));
  return { plane: packShapes(shapes.filter((_, i) => contrasts[i] >= request.least)), contrasts };
}

/** For each plane, the profiles that no earlier plane leads to. */
export function findTops({ planes, box }: { planes: readonly PackedPlane[]; box: Box }): PackedPlane[] {
  return firstProfiles(
    planes.map((chunks) => [...shapesOf(chunks)]),
    box,
    LEAST_OVERLAP,
  ).map(packShapes);
}

export function markSection(request: {
  design: SampleDesign;
  fields: readonly Field[];
  scene: Scene;
  planes: readonly PackedPlane[];
  first: number;
}): Mark[][] {
  const { design, fields, scene, planes, first } = request;
  return markFields(
    probeOf(design),
    fields,
    scene,
    planes.map((chunks) => [...shapesOf(chunks)]),
    first,
  );
}
