import type { BinaryFile } from './binary-file.ts';
import { foreignFormatOf } from './file-types.ts';
import { parseBmp } from './formats/bmp.ts';
import { parseCzi } from './formats/czi.ts';
import { parseDigitalMicrograph } from './formats/digital-micrograph.ts';
import { parseGwyddion } from './formats/gwyddion.ts';
import { parseJpeg } from './formats/jpeg.ts';
import { parseLif } from './formats/lif.ts';
import { isUnmarkedMrc, parseMrc } from './formats/mrc.ts';
import { parseNanoscope } from './formats/nanoscope.ts';
import { parseNd2 } from './formats/nd2.ts';
import { parsePng } from './formats/png.ts';
import { Unreadable, unsupported } from './refusal.ts';
import type { StoredImage } from './stored-image.ts';
import { parseOmeCompanion } from './tiff/ome-tiff.ts';
import { parseTiff } from './tiff/tiff.ts';
import { parseOmeZarr } from './zarr/ome-zarr.ts';
import { zipStore } from './zarr/store.ts';

type Parser = (file: BinaryFile, series?: number) => StoredImage;

/** Bytes in hexadecimal at the start of a file, as a pattern. */
const startsWith = (pattern: string): RegExp => new RegExp(`^(${pattern})`);

const PARSERS: readonly (readonly [RegExp, Parser])[] = [
  [startsWith('89504e47'), parsePng],
  [startsWith('ffd8ff'), parseJpeg],
  [startsWith('49492[ab]00|4d4d002[ab]'), parseTiff],
  [startsWith('424d.{26}000000'), parseBmp],
  [startsWith('5a495352415746494c45'), parseCzi],
  [startsWith('dacebe0a'), parseNd2],
  [startsWith('70000000.{8}2a'), parseLif],
  [startsWith('47575950'), parseGwyddion],
  [startsWith('5c2a.{0,12}[46]6696c65206c697374'), parseNanoscope],
  [startsWith('.{416}4d4150(20|00)'), parseMrc],
  [startsWith('(00000003.{8}|00000004.{16})0000000[01]0[01]0[01]'), parseDigitalMicrograph],
];

/** Formats that are not read, by their first bytes. Others are known by their extension. */
const FOREIGN_SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [startsWith('47494638'), 'a GIF picture'],
  [startsWith('52494646.{8}57454250'), 'a WebP picture'],
  [startsWith('0000000c6a502020|ff4fff51'), 'a JPEG 2000 file'],
  [startsWith('.{8}66747970(68656963|6d696631|61766966)'), 'a HEIF or AVIF picture'],
  [startsWith('.{8}66747970|52494646.{8}41564920'), 'a video'],
  [startsWith('89484446'), 'an HDF5 file'],
  [startsWith('.{256}4449434d'), 'a DICOM file'],
  [startsWith('25504446'), 'a PDF document'],
];

/** Formats that Bio-Formats does not convert, and what to do instead. */
const OTHER_ADVICE: readonly (readonly [RegExp, string])[] = [
  [/WebP|HEIF|PDF|video/, 'export the picture as TIFF or PNG from the program that shows it'],
  [/Igor/, 'open it in Gwyddion and save it as a .gwy file'],
  [/MIRAX|Philips/, "export it as OME-TIFF or SVS with the scanner's own converter"],
];

/** These start like a TIFF, but their pages are not the image. */
const TIFF_LOOKALIKES = /\.(ndpi|vsi|bif)$/i;

export function parseFile(file: BinaryFile, series?: number): StoredImage {
  if (file.size === 0) throw new Unreadable('is empty');
  const head = file.head(1024);
  const hex = head.toString('hex');
  const parse = PARSERS.find(([signature]) => signature.test(hex))?.[1];
  if (parse && !TIFF_LOOKALIKES.test(file.path)) return parse(file, series);
  if (hex.startsWith('504b0304')) return parseOmeZarr(zipStore(file), series);
  if (/<(\w+:)?OME\s/.test(head.toString('latin1'))) return parseOmeCompanion(file, series);
  if (isUnmarkedMrc(file)) return parseMrc(file);
  const name = foreignFormatOf(file.path) ?? FOREIGN_SIGNATURES.find(([signature]) => signature.test(hex))?.[1];
  if (name) throw unsupported(`is ${name}`, OTHER_ADVICE.find(([pattern]) => pattern.test(name))?.[1]);
  throw new Unreadable('is not an image in a format that Crofton knows: if it is one, convert it to OME-TIFF');
}
