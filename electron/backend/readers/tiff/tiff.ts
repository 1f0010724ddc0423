import type { BinaryFile } from '../binary-file.ts';
import type { StoredImage } from '../stored-image.ts';
import { firstDirectory } from './directory.ts';
import { pagePlane, readPage, verifyPage } from './page.ts';

export function parseTiff(file: BinaryFile): StoredImage {
  const page = readPage(firstDirectory(file));
  verifyPage(page);
  const { width, height, dtype, samples, photometric } = page;
  return {
    format: 'TIFF',
    width,
    height,
    dtype,
    channels: samples,
    colour: samples >= 3 && photometric >= 2 ? 'rgb' : 'grey',
    invertFrom: photometric === 0 ? 2 ** page.bits - 1 : undefined,
    plane: ({ channel }) => pagePlane(page, channel),
  };
}
