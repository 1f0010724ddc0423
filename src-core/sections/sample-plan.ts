import { layFrames } from '../count/quadrat-grid.ts';
import { quadrats } from '../count/quadrats.ts';
import { inflate, pixelsWithin, type Box } from '../geometry/box.ts';
import { ringsContain } from '../geometry/path.ts';
import type { PointField } from '../phase/point-grid.ts';
import { points } from '../phase/points.ts';
import type { Random } from '../random/generator.ts';
import { fieldView } from '../survey/field-drawings.ts';
import type { Mark, MarkPlace } from '../survey/marks.ts';
import type { Field, Probe, Scene } from '../survey/probe.ts';
import { chooseSections, type ChosenSection, type ImageFinder, type Slab } from './choose-sections.ts';
import type { SampleDesign, Series } from './records.ts';

export interface PlannedSection extends ChosenSection {
  /** What the detector or the mask gave in the region, in square pixels. */
  readonly area: number | null;
}

/** A field of the review, with the place of its section in the sample and the marks that the detector gave it. */
export type SectionField = (Field | PointField) & { readonly section: number; readonly marks: readonly Mark[] };

/** All that was drawn, in pixels, so that it outlives a corrected scale. */
export interface SamplePlan {
  readonly sections: readonly PlannedSection[];
  readonly fields: readonly SectionField[];
  /** The pixel width of each image when the sample was drawn. */
  readonly pixelSizes: Readonly<Record<string, number>>;
  /** How the areas or the first marks were made, as sentences for the methods paragraph. */
  readonly detection: string | null;
}

const POINTS_ACROSS = 8;

export function probeOf({ quantity }: SampleDesign): Probe {
  return quantity === 'volume' ? points : quadrats;
}

/** The part of the field that lies in the region's bounds. A frame gets a guard area around it, which points do not need. */
export function viewOf({ quantity }: SampleDesign, field: Field, { space }: Scene): Box {
  const margin = quantity === 'volume' ? field.bounds.width / 25 : field.bounds.x - fieldView(field).x;
  return inflate(pixelsWithin(field.bounds, space.bounds), margin);
}

export function classesOf(design: SampleDesign): readonly string[] {
  return design.quantity === 'number' ? design.classes : ['All'];
}

export function fieldNoun({ quantity }: SampleDesign): string {
  return quantity === 'volume' ? 'field' : 'disector';
}

export function layFields(design: SampleDesign, scene: Scene, random: Random): Field[] {
  if (design.quantity === 'number')
    return layFrames(scene, design.frames, [{ x: random.uniform(), y: random.uniform() }]);
  if (design.areas.from !== 'points') return [];
  return points.layFields(scene, { spacing: design.areas.spacing, across: POINTS_ACROSS }, random);
}

/**
 * Draws the start, and then a grid of its own for each section. Nothing is marked or measured yet. Once released, it
 * must keep giving the same plan, since `project verify` draws it again.
 */
export function drawPlan(
  series: Series,
  design: SampleDesign,
  imageOf: ImageFinder,
  sceneOf: (imageId: string) => Scene,
  random: Random,
): SamplePlan {
  const chosen = chooseSections(series, design, imageOf, random.integer(design.every));
  const imageIds = chosen.flatMap(({ slab }) => slab?.imageId ?? []);
  return {
    sections: chosen.map((section) => ({ ...section, area: null })),
    fields: chosen.flatMap(({ slab }, section) =>
      slab ? layFields(design, sceneOf(slab.imageId), random).map((field) => ({ ...field, section, marks: [] })) : [],
    ),
    pixelSizes: Object.fromEntries(imageIds.map((imageId) => [imageId, sceneOf(imageId).scale.x])),
    detection: null,
  };
}

export function slabOf({ sections }: Pick<SamplePlan, 'sections'>, { section }: SectionField): Slab {
  const { slab } = sections[section];
  if (!slab) throw new Error('A field lies on a missing section.');
  return slab;
}

/** A mark's depth is its slice. None can lie above or below the disector, or outside the region. */
export function placeInSlab(
  probe: Probe,
  field: Field,
  slab: Slab,
  scene: Scene,
  { x, y, depth }: MarkPlace,
): MarkPlace | null {
  if (depth === undefined || depth < slab.first || depth > slab.last) return null;
  const placed = probe.placeMark(field, { x, y }, scene);
  return placed && ringsContain(scene.space.rings, placed) ? { ...placed, depth } : null;
}
