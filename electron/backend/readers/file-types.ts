import { basename, extname } from 'node:path';
import { splitSeriesPath } from './series.ts';

/** Of the formats that are read, without the dot, as file dialogs want them. */
const IMAGE_EXTENSIONS: readonly string[] = [
  ...['tif', 'tiff', 'tf2', 'tf8', 'btf', 'svs', 'lsm', 'qptiff', 'stk', 'png', 'jpg', 'jpeg', 'jpe', 'jfif', 'bmp'],
  ...['zarr', 'mrc', 'mrcs', 'map', 'rec', 'st', 'dm3', 'dm4', 'spm', 'gwy', 'czi', 'nd2', 'lif'],
];

/** Formats that are only named, so that the user can be told to convert them. */
const FOREIGN_FORMATS = new Map(
  Object.entries({
    'an Olympus FluoView file': ['oib', 'oif', 'oir'],
    'an Olympus cellSens file': ['vsi', 'ets'],
    'a Hamamatsu slide': ['ndpi', 'ndpis', 'vms', 'vmu'],
    'a Ventana slide': ['bif'],
    'a MIRAX slide': ['mrxs'],
    'a Philips iSyntax slide': ['isyntax'],
    'a Zeiss AxioVision file': ['zvi'],
    'a Leica file of another kind than LIF': ['lei', 'lof', 'xlef'],
    'an Imaris file': ['ims'],
    'a DeltaVision file': ['dv', 'r3d'],
    'an Image Cytometry Standard file': ['ics', 'ids'],
    'a Bio-Rad PIC file': ['pic'],
    'a SlideBook file': ['sld'],
    'an FEI TIA or Velox file': ['ser', 'emi', 'emd'],
    'an Igor binary wave': ['ibw'],
    'a DICOM file': ['dcm', 'dicom'],
    'a NIfTI file': ['nii'],
    'an NRRD file': ['nrrd'],
    'a FITS file': ['fits'],
    'a JPEG 2000 picture': ['jp2', 'j2k', 'jpx'],
    'a GIF picture': ['gif'],
    'a WebP picture': ['webp'],
    'a HEIF or AVIF picture': ['heic', 'heif', 'avif'],
    'a Photoshop file': ['psd'],
    'a Netpbm picture': ['pbm', 'pgm', 'ppm'],
  }).flatMap(([name, extensions]) => extensions.map((extension) => [extension, name] as const)),
);

function extensionOf(path: string): string {
  return extname(path).slice(1).toLowerCase();
}

/** Such as "an Imaris file", if the name is that of a format that is known but not read. */
export function foreignFormatOf(path: string): string | undefined {
  return FOREIGN_FORMATS.get(extensionOf(path));
}

/** Goes by name, not content. True also for an OME-Zarr folder, and for formats that are refused with advice. */
export function isImagePath(pathOrSeries: string): boolean {
  const path = splitSeriesPath(pathOrSeries).file;
  // macOS leaves a "._" file of attributes beside each file that it copies to another kind of disk.
  if (basename(path).startsWith('._')) return false;
  // Nanoscope numbers its scans .000, .001, …
  if (/\.(\d{3}|zarr\.zip|companion\.ome)$/i.test(path)) return true;
  return IMAGE_EXTENSIONS.includes(extensionOf(path)) || foreignFormatOf(path) !== undefined;
}
