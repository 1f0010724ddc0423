import { z } from 'zod';
import { planeSchema } from '../imaging/image-info.ts';
import { defineKind, type RecordOf } from '../project/kind.ts';
import { targetSchema } from '../survey/targets.ts';
import { scaleSchema } from '../units/scale.ts';
import { gridDesignSchema, rayDesignSchema, type Measure } from './probes.ts';

/** One test system drawn over an image. Never changed and never removed. Its review is stored like a grid's. */
export const ProbeSurveys = defineKind(
  'probe survey',
  z.object({
    id: z.string(),
    imageId: z.string(),
    design: z.union([gridDesignSchema, rayDesignSchema]),
    seed: z.int(),
    /** The outlines that give the first marks; null for marking by hand. */
    outlines: z.object({ target: targetSchema, shapes: z.string() }).nullable(),
    plane: planeSchema,
    region: z.string(),
    scale: scaleSchema,
    fields: z.string(),
    fieldCount: z.int(),
    /** The file and the measure, so that removing an image does not hide its earlier draws. */
    subject: z.string(),
  }),
  (survey) => survey.subject,
);
export type ProbeSurvey = RecordOf<typeof ProbeSurveys>;

/** The test system now in use for one measure in one image. */
export const CurrentProbes = defineKind('current probe', z.object({ imageId: z.string(), surveyId: z.string() }));

export const currentProbeId = (imageId: string, measure: Measure): string => `${imageId}/${measure}`;
