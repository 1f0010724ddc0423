import { chooseSeries } from '../series.ts';
import type { StoredImage } from '../stored-image.ts';
import { readCalibration } from './calibration.ts';
import { TAG, type Directory } from './directory.ts';
import { isReductionOf, mayBeCopyOf, pixelKind, sizeOf, subLevels } from './page-image.ts';
import { stackOfPages } from './page-stack.ts';

/** Bits of the subfile type. */
const [REDUCED, MASK] = [1, 4];

const hasFlag = (directory: Directory, flags: number): boolean => (directory.number(TAG.subfileType, 0) & flags) !== 0;
const isTiled = (directory: Directory): boolean => directory.has(TAG.tileWidth);

function sizeText(directory: Directory): string {
  const { width, height } = sizeOf(directory);
  return `${width} × ${height}`;
}

/**
 * Pages of one size and kind are the slices of one image. Smaller copies of them are its pyramid. Any other pages
 * are further series, except for a slide's thumbnail, label and overview.
 */
export function parsePlainTiff(directories: readonly Directory[], wanted?: number): StoredImage {
  const isAperio = directories[0].text(TAG.description).startsWith('Aperio');
  const isQptiff = directories[0].text(TAG.software).startsWith('PerkinElmer-QPI');
  const groups = [
    ...Map.groupBy(
      directories,
      (page) => `${sizeText(page)} ${pixelKind(page)} ${hasFlag(page, REDUCED | MASK)}`,
    ).values(),
  ];
  const isLevelOf = (pages: Directory[], [other, ...rest]: Directory[]): boolean =>
    rest.length + 1 === pages.length &&
    (isTiled(other) || (hasFlag(other, REDUCED) && !isAperio)) &&
    isReductionOf(pages[0], other);
  const unflagged = groups.filter(([page]) => !hasFlag(page, REDUCED | MASK));
  const [main = groups[0], ...others] = unflagged;
  const further = isAperio || isQptiff ? [] : others.filter((group) => !isLevelOf(main, group));
  const images = [main, ...further];
  const series = chooseSeries(
    images.map(([page]) => sizeText(page)),
    wanted,
  );
  const pages = images[series.index];
  const levels = (pages === main ? groups : [])
    .filter((group) => isLevelOf(pages, group))
    .sort(([a], [b]) => sizeOf(b).width - sizeOf(a).width);
  // A preview or another rendering shows the same field, which must not be counted twice.
  const copies = [...images.keys()].filter((index) => index > 0 && mayBeCopyOf(main[0], images[index][0]));
  const leftOut = (pages === main ? copies : []).map(
    (index) =>
      `A further picture of ${sizeText(images[index][0])} pixels is taken for a copy and left out; it is series ${index + 1}.`,
  );
  // A vendor may put its tags on another rendering of the same picture.
  const sameSize = groups.map(([page]) => page).filter((page) => sizeText(page) === sizeText(pages[0]));
  const findings = readCalibration(pages[0], sameSize);
  return {
    format: isAperio ? 'Aperio SVS' : isQptiff ? 'QPTIFF' : 'TIFF',
    ...stackOfPages({
      ...(isQptiff ? { pagesPerPlane: pages.length } : { zSlices: pages.length }),
      directoryAt: (index) => pages[index],
      levelsAt: (index) => (levels.length > 0 ? levels.map((group) => group[index]) : subLevels(pages[index])),
    }),
    channelNames: isQptiff ? pages.map((page) => /<Name>([^<]*)/.exec(page.text(TAG.description))?.[1]) : [],
    ...findings,
    notes: [...leftOut, ...(findings.notes ?? [])],
    series: { ...series, all: series.all.filter(({ index }) => !copies.includes(index)) },
  };
}
