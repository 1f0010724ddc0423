import { z } from 'zod';
import { nameSchema } from '../project/kind.ts';
import type { ReviewProgress } from '../project/records.ts';
import { sampleDesignSchema, seriesSchema, type SectionSample, type Series } from '../sections/records.ts';
import type { SamplePlan } from '../sections/sample-plan.ts';
import { numberTableSchema, volumeTableSchema } from '../sections/table-inputs.ts';
import { tableSchema } from '../tables/table.ts';
import { operation } from './operation.ts';
import { reviewOperations, type GridView } from './surveys.ts';
import { pathSchema } from './workspace.ts';

const oneSpecimen = z.object({ specimenId: z.string() });
const oneSample = z.object({ sampleId: z.string() });
/** A specimen that is given by its name is made if there is none. */
const entered = z.object({
  specimen: z.union([oneSpecimen, z.object({ name: nameSchema })]),
  table: tableSchema,
});

export interface SampleView extends SectionSample {
  readonly progress: ReviewProgress;
  /** Why this sample no longer gives a valid estimate, if so. */
  readonly outdated: string | null;
  readonly drawn: number;
}

export interface SpecimenSections {
  readonly specimenId: string;
  readonly series: Series | null;
  /** The latest for each quantity and subject, newest first. */
  readonly samples: readonly SampleView[];
}

export type PlanView = Omit<GridView, 'fields'> & Pick<SamplePlan, 'sections' | 'fields'>;

export function sectionsResultKey(
  specimenId: string,
  { quantity, subject }: { quantity: string; subject: string },
): string {
  return `sections/${specimenId}/${quantity}/${subject}`;
}

export const sectionsApi = {
  /** `events` is not read: a caller passes the project's count, so that the answer is asked for again after a change. */
  view: operation('sections.view', oneSpecimen.extend({ events: z.int().optional() })).gives<SpecimenSections>(),
  setSeries: operation('sections.setSeries', seriesSchema).gives(),
  /** The backend draws the seed: a user who could choose it could choose the sample. */
  draw: operation('sections.draw', oneSpecimen.extend({ design: sampleDesignSchema })).givesAsJob(),
  plan: operation('sections.plan', oneSample).gives<PlanView>(),
  /** Stores the result of a finished sample, from the outlines, scales and thicknesses as they are now. */
  compute: operation('sections.compute', oneSample).gives(),
  reviewByMask: operation('sections.reviewByMask', oneSample.extend({ path: pathSchema })).givesAsJob(),
  enterVolume: operation('sections.enterVolume', entered.extend({ request: volumeTableSchema })).gives<{
    specimenId: string;
  }>(),
  enterNumber: operation('sections.enterNumber', entered.extend({ request: numberTableSchema })).gives<{
    specimenId: string;
  }>(),
  ...reviewOperations('sections.review'),
};
