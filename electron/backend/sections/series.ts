import { InputError } from '../../../src-core/errors.ts';
import { Calibrations, Images, Regions, Specimens, type Image } from '../../../src-core/project/records.ts';
import { imageIdsOf, sectionNumbers } from '../../../src-core/sections/choose-sections.ts';
import { SectionSeries, type ImageSeries, type SampleDesign, type Series } from '../../../src-core/sections/records.ts';
import { formatCount, formatQuantity } from '../../../src-core/units/format.ts';
import { currentDetection } from '../detections/current-detection.ts';
import { digestOf } from '../store/digest.ts';
import type { Project } from '../store/project.ts';

function checkTissue({ number, top, bottom }: ImageSeries['sections'][number], { name, info }: Image): void {
  if (info.zSlices === 1)
    throw new InputError(`"${name}" is a single plane, so section ${number} cannot be focused through.`);
  if (Math.max(top ?? 0, bottom ?? 0) >= info.zSlices)
    throw new InputError(`Section ${number} has only ${info.zSlices} slices.`);
  if (top !== null && bottom !== null && top > bottom)
    throw new InputError(`The top of section ${number} lies below its bottom.`);
}

function checkImages(project: Project, series: Series): void {
  const imageIds = imageIdsOf(series);
  if (new Set(imageIds).size < imageIds.length) throw new InputError('An image is in the series twice.');
  for (const imageId of imageIds) {
    const image = project.find(Images, imageId);
    if (image?.specimenId !== series.specimenId)
      throw new InputError('An image of the series is no longer in the specimen, so set the series again.');
    if (project.get(Calibrations, imageId).scale.unit === 'px')
      throw new InputError(`"${image.name}" has no scale; set it on the Measure page.`);
  }
}

export function setSeries(project: Project, series: Series): void {
  const { name } = project.get(Specimens, series.specimenId);
  checkImages(project, series);
  let description: string;
  if (series.kind === 'stack') {
    const image = project.get(Images, series.imageId);
    if (image.info.zSlices === 1)
      throw new InputError(`Too few sections: "${image.name}" is a single plane, not a stack.`);
    description = `the ${image.info.zSlices} slices of ${image.name}, ${formatQuantity(series.step, 'µm', 5)} apart`;
  } else {
    sectionNumbers(series);
    if (series.step !== null)
      for (const section of series.sections) checkTissue(section, project.get(Images, section.imageId));
    description = `${formatCount(series.sections.length, 'section')}, cut at ${formatQuantity(series.cutThickness, 'µm', 5)} with an interval of ${series.interval}`;
  }
  if (digestOf(project.find(SectionSeries, series.specimenId)) === digestOf(series)) return;
  project.commit('series.set', `Set the series of ${name} to ${description}`, (editor) =>
    editor.put(SectionSeries, series.specimenId, series),
  );
}

/** The series, provided that its images are still the specimen's and have a scale. */
export function liveSeries(project: Project, specimenId: string): Series {
  const series = project.find(SectionSeries, specimenId);
  if (!series) throw new InputError('This specimen has no series of sections yet.');
  checkImages(project, series);
  return series;
}

/** Whether the areas are the detections of the Measure page, with no review to correct them. */
export function restsOnMeasurePage(design: SampleDesign): boolean {
  return design.quantity === 'volume' && design.areas.from === 'detection' && design.areas.marking === 'measure';
}

/**
 * The digest of what a sample's sections and grids rest on. Distances and the size of a pixel are not part of it, so
 * correcting those keeps the review.
 */
export function basisOf(project: Project, series: Series, design: SampleDesign): string {
  const outlinedLater = design.quantity === 'volume' && design.areas.from === 'regions';
  const optical = series.kind === 'images' && design.quantity === 'number' && series.step !== null;
  const pictures = imageIdsOf(series).map((imageId, i) => {
    const { z, time } = project.get(Images, imageId).plane;
    const { scale } = project.get(Calibrations, imageId);
    const { outlines, holes } = project.get(Regions, imageId);
    const section = series.kind === 'images' ? series.sections[i] : null;
    const place = section && [section.number, optical ? section.top : z];
    const detection = restsOnMeasurePage(design) ? [currentDetection(project, imageId, 'phase')?.id ?? null] : [];
    return [
      imageId,
      place,
      time,
      (scale.y / scale.x).toPrecision(9),
      outlinedLater ? null : [outlines, holes],
      ...detection,
    ];
  });
  return digestOf([series.kind === 'images' ? series.interval : null, optical, pictures]);
}
