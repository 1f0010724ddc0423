import { z } from 'zod';
import { gridRequestSchema } from '../contract/surveys.ts';
import { defineKind, type RecordOf } from '../project/kind.ts';

const id = z.string();

export function positiveSchema(what: string): z.ZodNumber {
  return z
    .number(`${what} is missing.`)
    .positive(`${what} must be greater than zero.`)
    .max(1e30, `${what} is too large.`);
}

function wholeSchema(what: string, least: number): z.ZodInt {
  const rule = `${what} must be a whole number from ${least}.`;
  return z.int(rule).min(least, rule);
}

/** What is measured, such as "cortex"; it may be empty. It tells apart the results of one specimen. */
export const subjectSchema = z.string().trim().max(80, 'The name of what is measured can have at most 80 characters.');

const slice = wholeSchema('A slice', 0).nullable();

/** Lengths are in micrometres, and slices count from 0. */
export const seriesSchema = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('stack'),
    specimenId: id,
    imageId: id,
    step: positiveSchema('The distance between slices'),
  }),
  z.object({
    kind: z.literal('images'),
    specimenId: id,
    cutThickness: positiveSchema('The cut thickness'),
    /** Every so many sections were imaged. The section after each may be there too, as its look-up. */
    interval: wholeSchema('The section interval', 1),
    /** Between the slices, when each image is a stack through its section. */
    step: positiveSchema('The distance between slices').nullable(),
    /** `top` and `bottom` are the first and last slices that show tissue. */
    sections: z
      .array(z.object({ imageId: id, number: wholeSchema('A section number', 0), top: slice, bottom: slice }))
      .min(1, 'Too few sections: give the images their section numbers.'),
  }),
]);

/** Under the id of its specimen. */
export const SectionSeries = defineKind('section series', seriesSchema);
export type Series = RecordOf<typeof SectionSeries>;
export type ImageSeries = Extract<Series, { kind: 'images' }>;

/** `measure` takes the detection, or its settings, from the Measure page. */
const markingSchema = z.union([z.literal('measure'), z.object({ preset: z.string() })]);
export type Marking = z.infer<typeof markingSchema>;

const common = {
  subject: subjectSchema,
  /** Every so many sections of the series are sampled. */
  every: wholeSchema('The sampling period', 1),
  fillGaps: z.boolean(),
};

const volumeDesignSchema = z.object({
  ...common,
  quantity: z.literal('volume'),
  overProjection: z.boolean(),
  areas: z.discriminatedUnion('from', [
    z.object({
      from: z.literal('points'),
      spacing: positiveSchema('The spacing of the points'),
      marking: markingSchema.nullable(),
    }),
    z.object({ from: z.literal('detection'), marking: markingSchema }),
    z.object({ from: z.literal('regions') }),
    z.object({ from: z.literal('mask'), path: z.string('Choose the mask file.') }),
  ]),
});
export type VolumeDesign = z.infer<typeof volumeDesignSchema>;

const numberDesignSchema = z.object({
  ...common,
  quantity: z.literal('number'),
  frames: z
    .object({ spacing: positiveSchema('The spacing of the frames'), frame: positiveSchema('The side of the frame') })
    .refine(
      ({ spacing, frame }) => frame <= spacing,
      'The side of the frame exceeds its spacing, so frames would overlap.',
    ),
  /** Both in slices. A physical disector uses neither. */
  height: wholeSchema('The disector height', 1),
  guard: wholeSchema('The guard zone', 0),
  marking: markingSchema.nullable(),
  classes: gridRequestSchema.shape.classes,
});
export type NumberDesign = z.infer<typeof numberDesignSchema>;

export const sampleDesignSchema = z.discriminatedUnion('quantity', [volumeDesignSchema, numberDesignSchema]);
export type SampleDesign = z.infer<typeof sampleDesignSchema>;

/** One drawn sample of sections. Never changed and never removed. Its review is stored under its id, as a grid's is. */
export const SectionSamples = defineKind(
  'section sample',
  z.object({
    id,
    specimenId: id,
    design: sampleDesignSchema,
    seed: z.int(),
    /** The digest of all that must stay as it is for the sample to hold. */
    basis: z.string(),
    /** The digest of its `SamplePlan`. */
    plan: z.string(),
    fieldCount: z.int(),
    event: z.int(),
  }),
  (sample) => sample.specimenId,
);
export type SectionSample = RecordOf<typeof SectionSamples>;

/** Under the key of a result: the sample last drawn for it. */
export const LatestSamples = defineKind('latest section sample', z.object({ specimenId: id, sampleId: id }));
