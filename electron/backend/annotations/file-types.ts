export const TABLE_EXTENSIONS: readonly string[] = ['.csv', '.tsv', '.tab', '.txt', '.xlsx', '.xlsm', '.xls'];

/** Files that hold only annotations. A label image can be read as annotations too, but is not listed. */
export const ANNOTATION_EXTENSIONS: readonly string[] = [
  ...TABLE_EXTENSIONS,
  ...['.geojson', '.json', '.roi', '.zip', '.xml', '.swc', '.ndf'],
];

/** The extension in lower case, or null for any other file, a zipped OME-Zarr image included. */
export function annotationExtension(path: string): string | null {
  const name = path.toLowerCase().replace(/(?<=\.xls[xm])#[^/\\]+$/, '');
  if (name.endsWith('.zarr.zip')) return null;
  return ANNOTATION_EXTENSIONS.find((extension) => name.endsWith(extension)) ?? null;
}

export function isAnnotationFile(path: string): boolean {
  return annotationExtension(path) !== null;
}
