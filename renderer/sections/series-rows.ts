import type { ImageView } from '../../src-core/project/view.ts';
import type { Series } from '../../src-core/sections/records.ts';

/** An image in the form. Empty fields are `''`, and slices count from 1. */
export interface SeriesRow {
  readonly imageId: string;
  number: number | '';
  top: number | '';
  bottom: number | '';
}

/** The last run of digits that tells all the names apart, or else the place of each name in their natural order. */
export function guessSectionNumbers(names: readonly string[]): number[] {
  const runs = names.map((name) => (name.replace(/\.[a-z]\w*$/i, '').match(/\d+/g) ?? []).map(Number));
  for (let fromEnd = 1; runs.length > 0 && runs.every((numbers) => numbers.length >= fromEnd); fromEnd++) {
    const numbers = runs.map((own) => own[own.length - fromEnd]);
    if (new Set(numbers).size === names.length) return numbers;
  }
  const order = [...names.keys()].sort((a, b) => names[a].localeCompare(names[b], 'en', { numeric: true }));
  return names.map((_, i) => order.indexOf(i) + 1);
}

/** In the order of the sections. The codes of blind mode say nothing of that order, so nothing is guessed from them. */
export function seriesRows(images: readonly ImageView[], series: Series | null, blind: boolean): SeriesRow[] {
  const guesses = series?.kind === 'images' || blind ? [] : guessSectionNumbers(images.map(({ name }) => name));
  const counted = (slice?: number | null): number | '' => (typeof slice === 'number' ? slice + 1 : '');
  const place = ({ number }: SeriesRow): number => (number === '' ? Number.MAX_SAFE_INTEGER : number);
  return images
    .map(({ id }, i): SeriesRow => {
      const section = series?.kind === 'images' ? series.sections.find(({ imageId }) => imageId === id) : undefined;
      return {
        imageId: id,
        number: section?.number ?? guesses.at(i) ?? '',
        top: counted(section?.top),
        bottom: counted(section?.bottom),
      };
    })
    .sort((a, b) => place(a) - place(b));
}
