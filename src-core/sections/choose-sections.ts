import { InputError } from '../errors.ts';
import { formatCount } from '../units/format.ts';
import { evenSeries, listNames } from './gaps.ts';
import type { ImageSeries, NumberDesign, SampleDesign, Series } from './records.ts';

export interface SeriesImage {
  readonly name: string;
  readonly info: { readonly zSlices: number };
  readonly plane: { readonly z: number };
}
export type ImageFinder = (imageId: string) => SeriesImage;

/** The slices of one image in which to count, from `first` to `last`. */
export interface Slab {
  readonly imageId: string;
  readonly first: number;
  readonly last: number;
  /** A particle that shows on this plane does not count. */
  readonly lookUp: { readonly imageId: string; readonly z: number } | null;
}

export interface ChosenSection {
  readonly name: string;
  /** Null for a section that is missing. */
  readonly slab: Slab | null;
}

/** Within one `stack`; in `thick` sections, each a stack; or between `pairs` of thin sections. */
export type DisectorKind = 'stack' | 'thick' | 'pairs';

export function disectorKind(series: Series): DisectorKind {
  if (series.kind === 'stack') return 'stack';
  return series.step === null ? 'pairs' : 'thick';
}

export function imageIdsOf(series: Series): string[] {
  return series.kind === 'stack' ? [series.imageId] : series.sections.map(({ imageId }) => imageId);
}

/** From one section of the series to the next. */
export function seriesSpacing(series: Series): number {
  return series.kind === 'stack' ? series.step : series.cutThickness * series.interval;
}

/** The numbers of the sections that the series should have, missing ones included and look-up sections left out. */
export function sectionNumbers({ sections, interval }: Pick<ImageSeries, 'sections' | 'interval'>): number[] {
  const numbers = sections.map(({ number }) => number).sort((a, b) => a - b);
  const twice = numbers.find((number, i) => number === numbers[i - 1]);
  if (twice !== undefined) throw new InputError(`Two images are both given as section ${twice}.`);
  const isLookUp = (number: number): boolean => (number - numbers[0]) % interval === 1 && numbers.includes(number - 1);
  return evenSeries(
    numbers.filter((number) => !isLookUp(number)),
    interval,
    'The series',
  );
}

function slabsOfStack(imageId: string, slices: number, design: SampleDesign, start: number): ChosenSection[] {
  const { height, guard } = design.quantity === 'number' ? design : { height: 1, guard: 0 };
  if (height > design.every)
    throw new InputError(`Disectors of ${height} slices would overlap if one starts every ${design.every}.`);
  if (2 * guard >= slices)
    throw new InputError(`Guard zones of ${formatCount(guard, 'slice')} leave nothing of the ${slices} slices.`);
  const chosen: ChosenSection[] = [];
  // Disectors that the guard zones cut short are kept, so that every slice between them has the same chance.
  for (let top = guard + start - design.every; top < slices - guard; top += design.every) {
    const [first, last] = [Math.max(top, guard), Math.min(top + height, slices - guard) - 1];
    if (first > last) continue;
    const lookUp = design.quantity === 'number' && first > 0 ? { imageId, z: first - 1 } : null;
    const name = first === last ? `slice ${first + 1}` : `slices ${first + 1}–${last + 1}`;
    chosen.push({ name, slab: { imageId, first, last, lookUp } });
  }
  return chosen;
}

type SeriesSection = ImageSeries['sections'][number];

/** In slices. */
export function tissueDepth({ number, top, bottom }: SeriesSection): number {
  if (top === null || bottom === null) {
    throw new InputError(
      `The thickness of section ${number} is missing: give its top and bottom slices in the series.`,
    );
  }
  return bottom - top + 1;
}

export function opticalSlab(section: SeriesSection, { guard, height }: NumberDesign): Slab {
  const { imageId, number, top } = section;
  const depth = tissueDepth(section);
  if (guard < 1)
    throw new InputError('A disector in a cut section needs a guard zone of at least one slice, to look up in.');
  if (height + 2 * guard > depth) {
    throw new InputError(
      `Section ${number} is ${formatCount(depth, 'slice')} thick, too thin for a disector of ${height} between guard zones of ${guard}.`,
    );
  }
  const first = (top ?? 0) + guard;
  return { imageId, first, last: first + height - 1, lookUp: { imageId, z: first - 1 } };
}

function slabsOfImages(series: ImageSeries, design: SampleDesign, imageOf: ImageFinder): ChosenSection[] {
  const byNumber = new Map(series.sections.map((section) => [section.number, section]));
  const numbers = sectionNumbers(series);
  const shown = ({ imageId }: SeriesSection): { imageId: string; z: number } => ({
    imageId,
    z: imageOf(imageId).plane.z,
  });
  const absent: string[] = [];
  const all = numbers.map((number): ChosenSection => {
    const [name, section, next] = [`section ${number}`, byNumber.get(number), byNumber.get(number + 1)];
    if (section && design.quantity === 'number' && series.step !== null)
      return { name, slab: opticalSlab(section, design) };
    // After the last of consecutive sections the specimen ends, so there is nothing to look up in.
    const needsLookUp = design.quantity === 'number' && !(series.interval === 1 && number === numbers.at(-1));
    if (!section || (needsLookUp && !next)) {
      absent.push(section ? `section ${number + 1} (the look-up for ${number})` : name);
      return { name, slab: null };
    }
    const { imageId, z } = shown(section);
    if (z < (section.top ?? z) || z > (section.bottom ?? z)) {
      throw new InputError(
        `Slice ${z + 1}, the one chosen for ${name}, lies outside its tissue; choose another in the Images step of the Measure page.`,
      );
    }
    return { name, slab: { imageId, first: z, last: z, lookUp: needsLookUp && next ? shown(next) : null } };
  });
  if (absent.length > 0 && !design.fillGaps) {
    throw new InputError(
      `The series has a gap, with no image of ${listNames(absent)}; add what is missing, or choose to fill gaps from the neighbouring sections.`,
    );
  }
  return all;
}

/**
 * Every `design.every`-th section from `start`, which is uniform on 0 … every − 1. What is refused is refused for every
 * start: if only some starts could be drawn, the estimate would be biased.
 */
export function chooseSections(
  series: Series,
  design: SampleDesign,
  imageOf: ImageFinder,
  start: number,
): ChosenSection[] {
  const { every } = design;
  const refuseTooFew = (count: number): void => {
    if (every > count)
      throw new InputError(`Too few sections: the series has ${count}, so one in ${every} could miss them all.`);
  };
  if (series.kind === 'stack') {
    const slices = imageOf(series.imageId).info.zSlices;
    refuseTooFew(design.quantity === 'number' ? Math.max(1, slices - 2 * design.guard) : slices);
    return slabsOfStack(series.imageId, slices, design, start);
  }
  const all = slabsOfImages(series, design, imageOf);
  refuseTooFew(all.length);
  const measured = new Set(all.flatMap(({ slab }, i) => (slab ? [i % every] : [])));
  if (measured.size < every)
    throw new InputError('Too few sections: so many are missing that a sample could hold none that has an image.');
  return all.filter((_, i) => i % every === start);
}

export function sectionFraction(series: Series, { every, height }: NumberDesign): number {
  return series.kind === 'stack' ? height / every : 1 / (series.interval * every);
}
