import { sectionsResultKey } from '../../../src-core/contract/sections.ts';
import { InputError } from '../../../src-core/errors.ts';
import { Images, Regions, ReviewProgresses } from '../../../src-core/project/records.ts';
import { imageIdsOf } from '../../../src-core/sections/choose-sections.ts';
import { listNames } from '../../../src-core/sections/gaps.ts';
import { numberAnalysis } from '../../../src-core/sections/number-analysis.ts';
import { LatestSamples, SectionSeries, type SampleDesign } from '../../../src-core/sections/records.ts';
import { numberInputs, volumeInputs, type FinishedSample } from '../../../src-core/sections/sample-inputs.ts';
import { sampleOrigin } from '../../../src-core/sections/sample-origin.ts';
import type { SamplePlan } from '../../../src-core/sections/sample-plan.ts';
import { volumeAnalysis } from '../../../src-core/sections/volume-analysis.ts';
import type { Analysis } from '../../../src-core/analysis/analysis.ts';
import { sceneOf } from '../images/image-access.ts';
import { dependOn, dependOnDetection, dependOnList, dependOnScene } from '../results/dependencies.ts';
import { saveResult, type ResultSubject } from '../results/result-store.ts';
import type { Project } from '../store/project.ts';
import { reviewedFields } from '../surveys/field-reviews.ts';
import { liveSample, planOf } from './sample-state.ts';
import { liveSeries, restsOnMeasurePage } from './series.ts';

export function imageAccess(project: Pick<Project, 'get'>): Pick<FinishedSample<SampleDesign>, 'imageOf' | 'sceneOf'> {
  return { imageOf: (id) => project.get(Images, id), sceneOf: (id) => sceneOf(project, project.get(Images, id)) };
}

/** The sampled sections whose area waits for an outline. */
export function lacksOutlines(project: Project, design: SampleDesign, { sections }: SamplePlan): string[] {
  if (design.quantity !== 'volume' || design.areas.from !== 'regions') return [];
  return sections
    .filter(({ slab }) => slab && project.get(Regions, slab.imageId).outlines.length === 0)
    .map(({ name }) => name);
}

/** Both analyses are quick, so they run in the transaction that calls for them. */
export function saveSectionsResult<Inputs extends { subject: string }, Output>(
  project: Project,
  analysis: Analysis<Inputs, Output>,
  inputs: Inputs,
  {
    quantity,
    specimenId,
    dependencies,
  }: { quantity: SampleDesign['quantity']; specimenId: string } & Pick<ResultSubject, 'dependencies'>,
): void {
  const { subject } = inputs;
  saveResult(project, analysis, inputs, analysis.run(inputs), {
    key: sectionsResultKey(specimenId, { quantity, subject }),
    title: subject ? `${analysis.title}: ${subject}` : analysis.title,
    specimenId,
    dependencies,
  });
}

/** Stores what a finished sample gives with the outlines, scales and distances as they are now. */
export function finishSample(project: Project, sampleId: string): void {
  const sample = liveSample(project, sampleId);
  const { specimenId, design, progress, fieldCount } = sample;
  if (progress.accepted < fieldCount)
    throw new InputError(`The review is unfinished: ${progress.accepted} of ${fieldCount} are accepted.`);
  const drawn = planOf(project, sample);
  const lacking = lacksOutlines(project, design, drawn);
  if (lacking.length > 0) throw new InputError(`There is no outline yet on ${listNames(lacking)}.`);

  const fields = reviewedFields(project, sampleId, drawn.fields).map(({ field, marks }) => ({ ...field, marks }));
  const plan = { ...drawn, fields };
  const series = liveSeries(project, specimenId);
  const finished = { series, plan, ...imageAccess(project) };
  const origin = sampleOrigin({ ...finished, design }, { ...sample, reference: progress.reference });
  const dependencies = [
    dependOn(project, SectionSeries, specimenId),
    dependOn(project, ReviewProgresses, sampleId),
    dependOn(project, LatestSamples, sectionsResultKey(specimenId, design)),
    dependOnList(project, Images, specimenId),
    ...imageIdsOf(series).flatMap((id) => dependOnScene(project, id)),
    ...(restsOnMeasurePage(design) ? imageIdsOf(series).map((id) => dependOnDetection(project, id, 'phase')) : []),
    // For the plane chosen. Which slice of a stack is shown has no bearing on its sample.
    ...imageIdsOf(series)
      .filter((id) => series.kind === 'images' || project.get(Images, id).info.timePoints > 1)
      .map((id) => dependOn(project, Images, id)),
  ];
  const about = { quantity: design.quantity, specimenId, dependencies };
  if (design.quantity === 'volume')
    saveSectionsResult(project, volumeAnalysis, volumeInputs({ ...finished, design }, origin), about);
  else saveSectionsResult(project, numberAnalysis, numberInputs({ ...finished, design }, origin), about);
}
