import { sectionsResultKey, type SampleView } from '../../../src-core/contract/sections.ts';
import { InputError, isInputError } from '../../../src-core/errors.ts';
import { ReviewProgresses } from '../../../src-core/project/records.ts';
import { SectionSamples, type SectionSample } from '../../../src-core/sections/records.ts';
import type { SamplePlan } from '../../../src-core/sections/sample-plan.ts';
import type { Project } from '../store/project.ts';
import { basisOf, liveSeries } from './series.ts';

export function planOf(project: Project, sample: SectionSample): SamplePlan {
  return project.data.get(sample.plan) as SamplePlan;
}

function whyOutdated(project: Project, { specimenId, design, basis }: SectionSample): string | null {
  try {
    return basisOf(project, liveSeries(project, specimenId), design) === basis
      ? null
      : 'The series, or the region, plane or detection of one of its images, has changed since this sample was drawn, so a new sample is needed.';
  } catch (error) {
    if (!isInputError(error)) throw error;
    return error.message;
  }
}

/** The latest sample for each quantity and subject, newest first. Renaming the subject hides no draw from the count. */
export function currentSamples(project: Project, specimenId: string): SampleView[] {
  const all = project.list(SectionSamples, specimenId).sort((a, b) => b.event - a.event);
  return Array.from(Map.groupBy(all, ({ design }) => sectionsResultKey(specimenId, design)).values(), ([sample]) => ({
    ...sample,
    progress: project.get(ReviewProgresses, sample.id),
    outdated: whyOutdated(project, sample),
    drawn: all.filter(({ design }) => design.quantity === sample.design.quantity).length,
  }));
}

/** The sample, provided that it may still be reviewed. */
export function liveSample(project: Project, sampleId: string): SampleView {
  const { specimenId } = project.get(SectionSamples, sampleId);
  const sample = currentSamples(project, specimenId).find(({ id }) => id === sampleId);
  if (!sample) throw new InputError('This sample is no longer in use.');
  if (sample.outdated) throw new InputError(sample.outdated);
  return sample;
}
