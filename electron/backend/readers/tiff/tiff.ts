import type { BinaryFile } from '../binary-file.ts';
import { unsupported } from '../refusal.ts';
import type { StoredImage } from '../stored-image.ts';
import { directoriesFrom, firstDirectory, TAG } from './directory.ts';
import { parseImageJ, parseMetaMorphStack } from './hyperstack.ts';
import { LSM_TAG, parseLsm } from './lsm.ts';
import { parseOmeTiff } from './ome-tiff.ts';
import { parsePlainTiff } from './plain-tiff.ts';

const NDPI_TAG = 65420;

/** Picks the convention that says what the pages of a TIFF mean. */
export function parseTiff(file: BinaryFile, series?: number): StoredImage {
  const first = firstDirectory(file);
  if (first.has(NDPI_TAG)) throw unsupported('is a Hamamatsu slide');
  const directories = directoriesFrom(first);
  const description = first.text(TAG.description);
  if (description.startsWith('ImageJ=')) return parseImageJ(directories, description);
  if (/<(\w+:)?OME[\s>]/.test(description)) return parseOmeTiff(directories, description, series);
  if (first.has(LSM_TAG)) return parseLsm(directories, series);
  return parseMetaMorphStack(directories) ?? parsePlainTiff(directories, series);
}
