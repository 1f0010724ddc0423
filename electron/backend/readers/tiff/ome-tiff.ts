import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { BinaryFile } from '../binary-file.ts';
import { damaged, Unreadable, unsupported } from '../refusal.ts';
import { chooseSeries, seriesPath } from '../series.ts';
import type { StoredImage } from '../stored-image.ts';
import { decodeText } from '../text.ts';
import { select } from '../xml.ts';
import { directoriesFrom, firstDirectory, TAG, type Directory } from './directory.ts';
import { omeCalibration, omeShape, parseOmeXml, type OmeImage, type PlaneRun } from './ome-xml.ts';
import { stackOfPages } from './page-stack.ts';
import { parsePlainTiff } from './plain-tiff.ts';

const MOST_OPEN_MEMBERS = 16;

/** A name in a file's metadata never leads out of its folder. */
function sibling(path: string, name: string): string {
  return join(dirname(resolve(path)), basename(name.replaceAll('\\', '/')));
}

function openMember(path: string): BinaryFile {
  if (!existsSync(path) || !statSync(path).isFile()) {
    throw new Unreadable(`is one of several files of an image, and ${basename(path)} is missing from its folder`);
  }
  return new BinaryFile(path);
}

/** The directories of each file of a set, read when first needed. Few of the files are open at a time. */
function memberFiles(
  own: string,
  ownDirectories: readonly Directory[],
): { of(path: string): readonly Directory[]; release(): void } {
  const known = new Map([[own, ownDirectories]]);
  const used = new Set<BinaryFile>();
  const release = (): void => {
    for (const file of used) file.close();
    used.clear();
  };
  const load = (path: string): readonly Directory[] => {
    const file = openMember(path);
    used.add(file);
    return directoriesFrom(firstDirectory(file));
  };
  return {
    release() {
      release();
      // A page that was kept from an earlier read opens its file again without asking here.
      for (const directories of known.values()) directories.at(0)?.tiff.file.close();
    },
    of(path) {
      if (used.size > MOST_OPEN_MEMBERS) release();
      const directories = known.get(path) ?? load(path);
      known.set(path, directories);
      if (directories.length > 0) used.add(directories[0].tiff.file);
      return directories;
    },
  };
}

/** `directories` are those of the file at `path`; a companion file has none. */
function parseImages(
  path: string,
  directories: readonly Directory[],
  images: readonly OmeImage[],
  wanted?: number,
): StoredImage {
  const own = resolve(path);
  const names = new Set(images.flatMap(({ runs }) => runs.map(({ fileName }) => fileName)));
  // A file that names only one file means itself, whatever it is called now.
  const isAlone = names.size === 1 && directories.length > 0;
  const pathOf = ({ fileName }: PlaneRun): string => (fileName === undefined || isAlone ? own : sibling(own, fileName));

  // Each file of a set of stage positions describes them all. It stands only for those that it holds.
  const { all } = chooseSeries(
    images.map(({ name }) => name),
    wanted,
  );
  const held = all.filter(({ index }) => images[index].runs.some((run) => pathOf(run) === own));
  const listed = held.length > 0 ? held : all;
  const series = { index: wanted ?? listed[0].index, all: listed };
  const image = images[series.index];
  if (image.runs.length === 0) throw unsupported('is OME-XML that points to no TIFF pages');

  const members = memberFiles(own, directories);
  try {
    const samples = members.of(pathOf(image.runs[0])).at(image.runs[0].directory)?.number(TAG.samplesPerPixel, 1) ?? 1;
    const { sizes, rank } = omeShape(image, samples);
    const runs = image.runs.map((run) => ({ ...run, start: rank(run.first) })).sort((a, b) => a.start - b.start);
    const runAt = new Map(runs.map((run) => [run.start, run]));
    const directoryAt = (index: number): Directory => {
      const [C, plane] = [index % sizes.C, Math.floor(index / sizes.C)];
      const place = rank({ C, Z: plane % sizes.Z, T: Math.floor(plane / sizes.Z) });
      const run = runAt.get(place) ?? runs.findLast(({ start }) => start <= place);
      const within = run && place - run.start < (run.count ?? Infinity);
      const directory = within && members.of(pathOf(run))[run.directory + place - run.start];
      if (!directory) throw damaged('some of the planes that its OME-XML lists are missing');
      return directory;
    };
    const stack = stackOfPages({ pagesPerPlane: sizes.C, zSlices: sizes.Z, timePoints: sizes.T, directoryAt });
    const { SizeX, SizeY } = image.pixels.attributes;
    const isResized = stack.width !== Number(SizeX) || stack.height !== Number(SizeY);
    return {
      format: 'OME-TIFF',
      ...stack,
      channelNames: samples === 1 ? select(image.pixels, 'Channel').map(({ attributes }) => attributes.Name) : [],
      calibration: isResized ? null : omeCalibration(image),
      notes: isResized
        ? ["The picture's size is not the one in its OME-XML, so the scale given there is not used."]
        : [],
      series,
      files: () => [...new Set([...runs.map(pathOf), own])],
      release: members.release,
    };
  } finally {
    members.release();
  }
}

function readMetadataFile(path: string): string {
  const file = openMember(path);
  try {
    const isTiff = /^(II|MM)/.test(file.head(2).toString('latin1'));
    return isTiff ? firstDirectory(file).text(TAG.description) : decodeText(file.metadata(0, file.size));
  } finally {
    file.close();
  }
}

/** A file with pixels only shows its own pages, and points to the whole. */
function parsePart(directories: readonly Directory[], metadataFile: string): StoredImage {
  const { path } = directories[0].tiff.file;
  const whole = sibling(path, metadataFile);
  const part = { ...parsePlainTiff(directories), format: 'OME-TIFF', calibration: null };
  if (!existsSync(whole)) {
    return {
      ...part,
      notes: [`This is only a part of an image: ${basename(whole)}, which describes the whole, is missing.`],
    };
  }
  const { images } = parseOmeXml(readMetadataFile(whole));
  const index = images.findIndex(({ runs }) => runs.some(({ fileName }) => fileName === basename(path)));
  if (index < 0)
    return { ...part, notes: [`This is a part of an image, but ${basename(whole)} does not list it by this name.`] };
  return {
    ...part,
    calibration: omeCalibration(images[index]),
    notes: [`This is a part of the image that ${basename(whole)} describes.`],
    partOf: images.length > 1 ? seriesPath(whole, index) : whole,
  };
}

export function parseOmeTiff(directories: readonly Directory[], xml: string, series?: number): StoredImage {
  const { images, metadataFile } = parseOmeXml(xml);
  if (metadataFile) return parsePart(directories, metadataFile);
  return parseImages(directories[0].tiff.file.path, directories, images, series);
}

/** OME-XML in a file of its own, beside the TIFFs that it describes. */
export function parseOmeCompanion(file: BinaryFile, series?: number): StoredImage {
  return parseImages(file.path, [], parseOmeXml(decodeText(file.metadata(0, file.size))).images, series);
}
