import { statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import type { Progress } from '../../../src-core/analysis/analysis.ts';
import { InputError } from '../../../src-core/errors.ts';
import { boxOfSize, pixelsWithin, type Box } from '../../../src-core/geometry/box.ts';
import type { DisplayStatistics } from '../../../src-core/imaging/display-statistics.ts';
import { TILE_SIZE, type DisplayRange, type ImageInfo } from '../../../src-core/imaging/image-info.ts';
import { dataBarRows } from './data-bar.ts';
import * as display from './display.ts';
import { encodeQuickPng } from './encode-png.ts';
import { fingerprint, type Fingerprint } from './fingerprint.ts';
import { cachedImage, openImage } from './open-image.ts';
import type { ImageReader, ImageSource } from './reader.ts';
import { namingFile } from './refusal.ts';
import { seriesPath, splitSeriesPath } from './series.ts';

const STATISTICS_TILE = 2048;

export interface InspectedImage extends Fingerprint {
  /** The path to store. It differs from the one given when that is only a part of a multi-file image. */
  readonly path: string;
  readonly info: ImageInfo;
  /** The paths of the file's other series, each an image of its own. Empty when the path given names a series. */
  readonly otherSeries: readonly string[];
  readonly hasSeveralFiles: boolean;
}

export async function readInfo({ path }: { path: string }): Promise<ImageInfo> {
  return (await cachedImage(path)).info;
}

/** A file that no longer opens still gets a hash, so that it shows as changed. */
export async function fingerprintImage({ path }: { path: string }, progress?: Progress): Promise<Fingerprint> {
  const reader = await openImage(path).catch((error: unknown) => {
    if (statSync(splitSeriesPath(path).file, { throwIfNoEntry: false })?.isFile()) return undefined;
    throw error;
  });
  await reader?.close();
  return namingFile(path, () => fingerprint(path, reader?.stored, progress));
}

/** What must be copied, into one folder and under the same names, for the image to open and keep its hash. */
export async function imageFiles({ path }: { path: string }): Promise<string[]> {
  const { stored } = await cachedImage(path);
  const file = resolve(splitSeriesPath(path).file);
  return statSync(file).isDirectory() ? [file] : [...(stored.files?.() ?? [file])];
}

/** Only a microscope's own tags justify leaving rows out. In any other picture a bar is pointed out. */
async function withDataBarNote({ info, read }: Pick<ImageReader, 'info' | 'read'>): Promise<ImageInfo> {
  const rows = info.specimenArea ? 0 : await dataBarRows({ info, read });
  if (rows === 0) return info;
  const note = `The bottom ${rows} rows look like a data bar: if they are, leave them out of the region.`;
  return { ...info, notes: [...(info.notes ?? []), note] };
}

/** Refuses what is no image, or is not all there. */
export async function inspectImage({ path }: { path: string }, progress?: Progress): Promise<InspectedImage> {
  const part = await openImage(path);
  const whole = part.stored.partOf ?? path;
  const { info, stored, verify, read, close } = whole === path ? part : await openImage(whole);
  try {
    const box = { x: info.width - 1, y: info.height - 1, width: 1, height: 1 };
    const last = { box, z: info.zSlices - 1, time: info.timePoints - 1, channels: [info.channels - 1] };
    await verify();
    await read(last);
    const { file, series } = splitSeriesPath(whole);
    const others = series === undefined ? stored.series?.all.filter(({ index }) => index !== stored.series?.index) : [];
    const otherSeries = (others ?? []).map(({ index }) => seriesPath(file, index));
    const hashed = await namingFile(whole, () => fingerprint(whole, stored, progress));
    const hasSeveralFiles = (stored.files?.().length ?? 1) > 1;
    return { path: whole, hasSeveralFiles, info: await withDataBarNote({ info, read }), otherSeries, ...hashed };
  } finally {
    await close();
  }
}

export interface StoredStatistics {
  /** Null when no pixel holds a number. */
  readonly min: number | null;
  readonly max: number | null;
  readonly sum: number;
}

/** Of the finite stored values of the first plane's first channel. */
export async function imageStatistics({ path, box }: { path: string; box?: Box }): Promise<StoredStatistics> {
  const reader = await cachedImage(path);
  const whole = boxOfSize(reader.info);
  const area = pixelsWithin(box ?? whole, whole);
  if (!(area.width > 0 && area.height > 0)) {
    throw new InputError(
      `The region lies outside ${basename(path)}, which is ${whole.width} × ${whole.height} pixels.`,
    );
  }
  let [min, max, sum] = [Infinity, -Infinity, 0];
  for (let y = area.y; y < area.y + area.height; y += STATISTICS_TILE) {
    for (let x = area.x; x < area.x + area.width; x += STATISTICS_TILE) {
      const tile = pixelsWithin({ x, y, width: STATISTICS_TILE, height: STATISTICS_TILE }, area);
      const [values] = (await reader.read({ box: tile, z: 0, time: 0, channels: [0] })).channels;
      for (let i = 0; i < values.length; i++) {
        const value = values[i];
        if (!Number.isFinite(value)) continue;
        if (value < min) min = value;
        if (value > max) max = value;
        sum += value;
      }
    }
  }
  return min <= max ? { min, max, sum } : { min: null, max: null, sum };
}

export function displayStatistics({ source }: { source: ImageSource }): Promise<DisplayStatistics> {
  return display.displayStatistics(source);
}

export interface TileRequest {
  readonly source: ImageSource;
  /** Image pixels per tile pixel: a power of two. */
  readonly step: number;
  readonly column: number;
  readonly row: number;
  readonly range: DisplayRange;
}

/** A PNG. The one tile that holds the whole image may be a draft, which the finer tiles then cover. */
export async function renderTile({ source, step, column, row, range }: TileRequest): Promise<Uint8Array> {
  const { info } = await cachedImage(source.path);
  const side = TILE_SIZE * step;
  const box = pixelsWithin({ x: column * side, y: row * side, width: side, height: side }, boxOfSize(info));
  if (!(box.width > 0 && box.height > 0)) throw new InputError(`${basename(source.path)} has no such tile.`);
  const isWhole = side >= Math.max(info.width, info.height);
  return encodeQuickPng(await display.renderRgba(source, box, step, range, isWhole));
}
