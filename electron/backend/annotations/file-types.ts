import { ANNOTATION_EXTENSIONS } from '../../../src-core/contract/annotations.ts';

/** `counts.xlsx#Left` names one sheet of a workbook. */
export function splitSheetPath(path: string): { file: string; sheet?: string } {
  const [, file = path, sheet] = /^(.*\.xls[xm])#([^/\\]+)$/i.exec(path) ?? [];
  return { file, sheet };
}

/** In lower case and without the dot; null for any other file, a zipped OME-Zarr image included. */
export function annotationExtension(path: string): string | null {
  const name = splitSheetPath(path).file.toLowerCase();
  if (name.endsWith('.zarr.zip')) return null;
  return ANNOTATION_EXTENSIONS.find((extension) => name.endsWith(`.${extension}`)) ?? null;
}

export function isAnnotationFile(path: string): boolean {
  return annotationExtension(path) !== null;
}
