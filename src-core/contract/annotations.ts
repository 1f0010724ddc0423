import { z } from 'zod';
import { targetSchema } from '../survey/targets.ts';
import type { ShapesInView } from './detections.ts';
import { oneImage, someImages, type BatchOutcome } from './images.ts';
import { operation } from './operation.ts';
import { TABLE_EXTENSIONS } from './tables.ts';
import { pathSchema } from './workspace.ts';

/** Of files that hold only annotations, without the dot. A label image can be read as annotations too. */
export const ANNOTATION_EXTENSIONS: readonly string[] = [
  ...TABLE_EXTENSIONS,
  'geojson',
  'json',
  'roi',
  'zip',
  'xml',
  'swc',
  'ndf',
];
export const LABEL_EXTENSIONS: readonly string[] = ['png', 'tif', 'tiff', 'bmp'];

export const EXPORT_FORMATS = [
  { value: 'geojson', label: 'GeoJSON (QuPath)' },
  { value: 'zip', label: 'RoiSet (ImageJ)' },
  { value: 'csv', label: 'CSV table' },
  { value: 'tif', label: 'Label image, TIFF' },
  { value: 'png', label: 'Label image, PNG' },
] as const;

/** A file, and which of its objects are meant. */
const selectionSchema = z.object({
  path: pathSchema,
  withoutClasses: z.array(z.string()).default([]),
  /** Null takes all slices as one plane. */
  slice: z.number().nullable().default(null),
  /** Needed for a table that does not name its unit, on an image with a scale. */
  unit: z.enum(['px', 'µm']).nullable().default(null),
});
export type Selection = z.infer<typeof selectionSchema>;

const purposeSchema = z.enum([...targetSchema.options, 'region']);
export type Purpose = z.infer<typeof purposeSchema>;

export interface ImportPreview extends ShapesInView {
  readonly format: string;
  readonly classes: readonly { readonly name: string; readonly count: number }[];
  readonly slices: readonly number[];
  readonly asksUnit: boolean;
  readonly count: number;
  readonly warnings: readonly string[];
  /** Why this selection cannot be imported, when another might. */
  readonly problem: string | null;
}

const selection = { selection: selectionSchema };

export const annotationsApi = {
  preview: operation(
    'annotations.preview',
    oneImage.extend({ ...selection, purpose: purposeSchema }),
  ).gives<ImportPreview>(),
  importDetection: operation(
    'annotations.importDetection',
    oneImage.extend({ ...selection, target: targetSchema }),
  ).givesAsJob(),
  importFolder: operation(
    'annotations.importFolder',
    someImages.extend({ folder: pathSchema, target: targetSchema }),
  ).givesAsJob<BatchOutcome>(),
  importRegion: operation('annotations.importRegion', oneImage.extend(selection)).givesAsJob(),
  reviewByReference: operation(
    'annotations.reviewByReference',
    z.object({ surveyId: z.string(), ...selection }),
  ).givesAsJob(),
  exportDetection: operation(
    'annotations.exportDetection',
    z.object({ detectionId: z.string(), path: pathSchema }),
  ).givesAsJob(),
};
