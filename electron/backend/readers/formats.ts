import type { BinaryFile } from './binary-file.ts';
import { parseJpeg } from './formats/jpeg.ts';
import { parsePng } from './formats/png.ts';
import { Unreadable } from './refusal.ts';
import type { StoredImage } from './stored-image.ts';
import { parseTiff } from './tiff/tiff.ts';

export function parseImage(file: BinaryFile): StoredImage {
  if (file.size === 0) throw new Unreadable('is empty');
  const head = file.head(1024).toString('latin1');
  if (head.startsWith('\x89PNG')) return parsePng(file);
  if (head.startsWith('\xff\xd8\xff')) return parseJpeg(file);
  if (/^(II[*+]|MM.[*+])/.test(head)) return parseTiff(file);
  throw new Unreadable('is not an image in a format that Crofton knows');
}
