import { z } from 'zod';
import { headlineSchema } from '../analysis/analysis.ts';
import { settingsSchema } from '../analysis/controls.ts';
import { regionSchema } from '../geometry/region.ts';
import { imageInfoSchema, planeSchema } from '../imaging/image-info.ts';
import { markSchema } from '../survey/marks.ts';
import { detectedTotalSchema, targetSchema, type Target } from '../survey/targets.ts';
import { scaleSchema } from '../units/scale.ts';
import { defineKind, type RecordOf } from './kind.ts';

const id = z.string();
/** The SHA-256 of a stored value, a set of shapes or a file. */
const digest = z.string();

export const Specimens = defineKind('specimen', z.object({ id, name: z.string(), group: z.string() }));
export type Specimen = RecordOf<typeof Specimens>;

export const Images = defineKind(
  'image',
  z.object({
    id,
    name: z.string(),
    specimenId: id,
    /** Relative to the project's folder, with forward slashes. */
    path: z.string(),
    sha256: digest,
    bytes: z.number(),
    info: imageInfoSchema,
    plane: planeSchema,
  }),
  (image) => image.specimenId,
);
export type Image = RecordOf<typeof Images>;

/** Under the id of its image, as is a region. */
export const Calibrations = defineKind(
  'calibration',
  z.object({ scale: scaleSchema, source: z.string(), confirmed: z.boolean() }),
);
export type Calibration = RecordOf<typeof Calibrations>;

export const Regions = defineKind('region', regionSchema);

/** Never changed: detecting again makes another one. */
export const Detections = defineKind(
  'detection',
  z.object({
    id,
    imageId: id,
    target: targetSchema,
    plane: planeSchema,
    /** Null for shapes that were imported or drawn. */
    detector: z.object({ name: z.string(), version: z.int(), settings: settingsSchema }).nullable(),
    parameters: settingsSchema,
    /** The scale when the detector ran, in which its settings and `method` give lengths. */
    scale: scaleSchema.optional(),
    /** How the shapes were made, as a sentence for the methods paragraph. */
    method: z.string(),
    warnings: z.array(z.string()),
    shapes: digest,
    count: z.int(),
  }),
  (detection) => detection.imageId,
);
export type Detection = RecordOf<typeof Detections>;

/** The detection and the grid now in use for one target in one image. */
export const Measurements = defineKind(
  'measurement',
  z.object({
    imageId: id,
    target: targetSchema,
    detectionId: id.nullable(),
    /** In the present region, at the present scale. */
    detected: detectedTotalSchema.nullable(),
    surveyId: id.nullable(),
  }),
  (measurement) => measurement.imageId,
);
export type Measurement = RecordOf<typeof Measurements>;

export function measurementId(imageId: string, target: Target): string {
  return `${imageId}/${target}`;
}

/** One drawn grid, with all that it was drawn for. Never changed and never removed. */
export const Surveys = defineKind(
  'survey',
  z.object({
    id,
    imageId: id,
    target: targetSchema,
    probe: z.string(),
    design: settingsSchema,
    seed: z.int(),
    wantedCe: z.number().nullable(),
    classes: z.array(z.string()),
    /** The shapes under review; null for counting by hand. */
    shapes: digest.nullable(),
    region: digest,
    scale: scaleSchema,
    /** With the design and the seed, this lays the fields again. */
    scene: digest,
    fields: digest,
    fieldCount: z.int(),
    /** The file, plane and target. Grids are listed under it, so that removing an image does not hide them. */
    subject: z.string(),
  }),
  (survey) => survey.subject,
);
export type Survey = RecordOf<typeof Surveys>;

/** Stored from the reviewer's first action in a field. */
export const FieldReviews = defineKind(
  'field',
  z.object({ surveyId: id, index: z.int(), marks: z.array(markSchema), accepted: z.boolean() }),
  (field) => field.surveyId,
);
export type FieldReview = RecordOf<typeof FieldReviews>;

/** Under the id of its survey. Every review action changes it, so undoing that event also restores the step before. */
export const ReviewProgresses = defineKind(
  'review',
  z.object({
    /** The field at which to resume. */
    cursor: z.int(),
    accepted: z.int(),
    /** Reviewed minus detected, over the accepted fields. */
    netCorrection: z.int(),
    /** The event that undo would take back. */
    lastEvent: z.int().nullable(),
    /** The annotation that stood in for the reviewer, if one did. */
    reference: z.string().nullable(),
  }),
);
export type ReviewProgress = RecordOf<typeof ReviewProgresses>;

/**
 * A record, the list of records under a parent, the specimens' results of an analysis, or a measurement's detection, as
 * it was when a result was computed from it.
 */
const dependencySchema = z.object({
  kind: z.string(),
  id,
  of: z.enum(['record', 'children', 'analysis', 'detection']),
  digest,
});
export type Dependency = z.infer<typeof dependencySchema>;

/** Never changed. The newest with a given key is the current one, and the others stay on record. */
export const Results = defineKind(
  'result',
  z.object({
    id,
    key: z.string(),
    analysis: z.string(),
    version: z.int(),
    title: z.string(),
    specimenId: id.nullable(),
    imageId: id.nullable(),
    target: targetSchema.nullable(),
    detectionId: id.nullable(),
    surveyId: id.nullable(),
    inputs: digest,
    output: digest,
    headlines: z.array(headlineSchema),
    dependencies: z.array(dependencySchema),
    event: z.int(),
  }),
  (result) => result.key,
);
export type StoredResult = RecordOf<typeof Results>;

/** Under a result's key: the result in use. Withdrawing a result removes only this. */
export const CurrentResults = defineKind('current result', z.object({ resultId: id }));
