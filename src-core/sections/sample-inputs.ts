import { InputError } from '../errors.ts';
import { sumOf } from '../math/statistics.ts';
import type { PointField } from '../phase/point-grid.ts';
import type { Mark } from '../survey/marks.ts';
import { sceneArea, type Scene } from '../survey/probe.ts';
import { opticalSlab, sectionFraction, seriesSpacing, tissueDepth, type ImageFinder } from './choose-sections.ts';
import type { NumberInputs } from './estimate-number.ts';
import type { VolumeInputs } from './estimate-volume.ts';
import type { Origin } from './origin.ts';
import type { NumberDesign, Series, VolumeDesign } from './records.ts';
import type { SamplePlan } from './sample-plan.ts';

/** A sample whose review is finished, with the series and the scales as they are now. */
export interface FinishedSample<Design> {
  readonly series: Series;
  readonly design: Design;
  /** Its fields hold the reviewed marks. */
  readonly plan: SamplePlan;
  readonly imageOf: ImageFinder;
  readonly sceneOf: (imageId: string) => Scene;
}

const isKept = ({ removed }: Mark): boolean => !removed;

/** By how much the scale has been corrected since the sample was drawn. */
export function stretchOf({ pixelSizes }: SamplePlan, sceneOf: (imageId: string) => Scene): number {
  const [first, ...others] = Object.entries(pixelSizes).map(([imageId, size]) => sceneOf(imageId).scale.x / size);
  if (others.some((other) => Math.abs(other / first - 1) > 1e-9)) {
    throw new InputError(
      'The scale has changed for only some of the sampled images; correct the others alike, or draw a new sample.',
    );
  }
  return first;
}

function correctionTable(fields: SamplePlan['fields']): number[][] {
  const table: number[][] = [];
  for (const field of fields) {
    for (const { x, y, detected, removed } of field.marks) {
      const point = (field as PointField).points.find((candidate) => candidate.x === x && candidate.y === y);
      if (point && detected === removed) (table[point.row] ??= [])[point.column] = removed ? -1 : 1;
    }
  }
  const columns = table.reduce((most, row) => Math.max(most, row.length), 0);
  return Array.from(table, (row = []) => Array.from({ length: columns }, (_, column) => row[column] ?? 0));
}

export function volumeInputs(
  { series, design, plan, sceneOf }: FinishedSample<VolumeDesign>,
  origin: Origin,
): VolumeInputs {
  const { areas, subject, every, overProjection } = design;
  const areaPerPoint = areas.from === 'points' ? (areas.spacing * stretchOf(plan, sceneOf)) ** 2 : null;
  const fieldsBySection = Map.groupBy(plan.fields, ({ section }) => section);
  const sections = plan.sections.map(({ name, slab, area }, i): VolumeInputs['sections'][number] => {
    if (!slab) return { name, value: null };
    const scene = sceneOf(slab.imageId);
    const measured = areas.from === 'regions' ? sceneArea(scene) : (area ?? 0) * scene.scale.x * scene.scale.y;
    if (areaPerPoint === null) return { name, value: measured };
    const fields = fieldsBySection.get(i) ?? [];
    const marks = fields.flatMap((field) => field.marks);
    const adjustment = measured - areaPerPoint * marks.filter(({ detected }) => detected).length;
    return { name, value: marks.filter(isKept).length, adjustment, corrections: correctionTable(fields) };
  });
  return {
    subject,
    unit: 'µm',
    spacing: seriesSpacing(series) * every,
    thickness: overProjection && series.kind === 'images' ? { value: series.cutThickness, seenAs: 'projection' } : null,
    grid: areaPerPoint === null ? null : { areaPerPoint, shapeFactor: null },
    sections,
    origin,
  };
}

function heightOf(
  { series, design, plan }: FinishedSample<NumberDesign>,
  kept: readonly Mark[][],
): NumberInputs['height'] {
  if (series.kind === 'stack' || series.step === null) return 1;
  const { step } = series;
  const sites = plan.sections.flatMap(({ slab }, i) => {
    const section = series.sections.find(({ imageId }) => imageId === slab?.imageId);
    if (!section) return [];
    // The bottom may have been corrected since the draw, and must still leave room for the guard zone.
    opticalSlab(section, design);
    return [{ thickness: tissueDepth(section) * step, count: kept[i].length }];
  });
  return { disector: design.height * step, weighted: true, sites };
}

export function numberInputs(sample: FinishedSample<NumberDesign>, origin: Origin): NumberInputs {
  const { series, design, plan, imageOf, sceneOf } = sample;
  const { subject, classes, frames, guard } = design;
  const kept = plan.sections.map((): Mark[] => []);
  for (const { section, marks } of plan.fields) kept[section].push(...marks.filter(isKept));
  // With no guard zone, particles that begin above the stack count too, which suits a total but not a density.
  const referenceVolume =
    series.kind === 'stack' && guard > 0
      ? sceneArea(sceneOf(series.imageId)) * (imageOf(series.imageId).info.zSlices - 2 * guard) * series.step
      : null;
  return {
    subject,
    unit: 'µm',
    sectionFraction: sectionFraction(series, design),
    areaFraction: (frames.frame / frames.spacing) ** 2,
    height: heightOf(sample, kept),
    classes,
    sections: plan.sections.map(({ name, slab }, i) => ({
      name,
      counts: slab && classes.map((_, chosen) => sumOf(kept[i], ({ markerClass }) => Number(markerClass === chosen))),
      cut: kept[i].filter(({ cut }) => cut).length,
    })),
    referenceVolume,
    origin,
  };
}
