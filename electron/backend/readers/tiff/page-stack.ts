import { checkCounts, checkLimit, LIMITS } from '../limits.ts';
import { damaged } from '../refusal.ts';
import type { StoredImage } from '../stored-image.ts';
import type { Directory } from './directory.ts';
import { describePage, sizeOf, subLevels } from './page-image.ts';
import { pagePlane, readPage, verifyPage, type Page } from './page.ts';

export interface PageStack {
  /** Pages that make up the channels of one plane. */
  readonly pagesPerPlane?: number;
  readonly zSlices?: number;
  readonly timePoints?: number;
  /** The directory of each page, counted by channel, then slice, then time point. */
  readonly directoryAt: (index: number) => Directory;
  /** The pyramid of a page, from large to small. By default its sub-directories. */
  readonly levelsAt?: (index: number) => readonly Directory[];
  readonly read?: (directory: Directory) => Page;
}

/** An image whose planes each have a TIFF directory. */
export function stackOfPages(stack: PageStack): Omit<StoredImage, 'format'> {
  const { pagesPerPlane = 1, zSlices = 1, timePoints = 1, directoryAt, read = readPage } = stack;
  const levelsAt = stack.levelsAt ?? ((index) => subLevels(directoryAt(index)));
  const count = pagesPerPlane * zSlices * timePoints;
  checkCounts(pagesPerPlane, zSlices, timePoints);
  checkLimit(count, LIMITS.planes, 'planes');
  const first = read(directoryAt(0));
  verifyPage(first);
  const reductions = levelsAt(0).map(sizeOf);

  const checkedPage = (index: number, level: number): Page => {
    const directory = level === 0 ? directoryAt(index) : levelsAt(index).at(level - 1);
    const page = directory && read(directory);
    const { width, height } = level === 0 ? first : reductions[level - 1];
    if (
      page?.width !== width ||
      page.height !== height ||
      page.dtype !== first.dtype ||
      page.samples !== first.samples
    ) {
      throw damaged('its planes differ in size or in kind');
    }
    return page;
  };
  const pages = new Map([['0 0', first]]);
  return {
    ...describePage(first, pagesPerPlane),
    zSlices,
    timePoints,
    reductions,
    plane({ level, channel, z, time }) {
      const index = (time * zSlices + z) * pagesPerPlane + Math.floor(channel / first.samples);
      const key = `${index} ${level}`;
      const page = pages.get(key) ?? checkedPage(index, level);
      if (pages.size > 256) pages.clear();
      pages.set(key, page);
      return pagePlane(page, channel % first.samples);
    },
    verify() {
      for (let index = 0; index < count; index++) verifyPage(checkedPage(index, 0));
      for (let level = 1; level <= reductions.length; level++) verifyPage(checkedPage(count - 1, level));
    },
  };
}
