import {
  Calibrations,
  FieldReviews,
  Images,
  Regions,
  ReviewProgresses,
  type Image,
} from '../../../src-core/project/records.ts';
import { densityAnalysis } from '../../../src-core/spatial-probes/density-analysis.ts';
import { poolDensity, poolRays, type FinishedProbe } from '../../../src-core/spatial-probes/pool-surveys.ts';
import { QUANTITIES, type Measure } from '../../../src-core/spatial-probes/probes.ts';
import { rayAnalysis } from '../../../src-core/spatial-probes/ray-analysis.ts';
import {
  currentProbeId,
  CurrentProbes,
  ProbeSurveys,
  type ProbeSurvey,
} from '../../../src-core/spatial-probes/records.ts';
import { sceneOf } from '../images/image-access.ts';
import { dependOn, dependOnList } from '../results/dependencies.ts';
import { currentResult, saveResult, withdrawResult } from '../results/result-store.ts';
import type { Project } from '../store/project.ts';
import { currentProbe, probeFields, whyOutdated } from './probe-surveys.ts';

/** Stores the specimen's one result for a measure, pooled over its images whose review is finished. */
export function refreshProbeResult(project: Project, specimenId: string, measure: Measure): void {
  const key = `probe/${specimenId}/${measure}`;
  const images = project.list(Images, specimenId);
  const begun = images.flatMap((image) => {
    const survey = currentProbe(project, image.id, measure);
    return survey ? [{ image, survey }] : [];
  });
  const finished = begun.flatMap(({ image, survey }) => finishedProbe(project, image, survey) ?? []);
  // Pixels and micrometres do not add, so once one image has a scale, those without are left out.
  const calibrated = finished.filter(({ scene }) => scene.scale.unit !== 'px');
  const used = calibrated.length > 0 ? calibrated : finished;
  if (used.length === 0) {
    const current = currentResult(project, key);
    if (current) withdrawResult(project, current);
    return;
  }
  const leftOut = begun
    .filter(({ survey }) => !used.some((one) => one.survey === survey))
    .map(({ image, survey }) => {
      const reason = finished.some((one) => one.survey === survey)
        ? 'it has no scale'
        : 'it has no finished, current review';
      return `${image.name} is left out: ${reason}.`;
    });
  const subject = {
    key,
    specimenId,
    title: QUANTITIES[measure],
    dependencies: [
      dependOnList(project, Images, specimenId),
      ...images.map(({ id }) => dependOn(project, CurrentProbes, currentProbeId(id, measure))),
      ...used.flatMap(({ survey: { id, imageId } }) => [
        dependOn(project, ReviewProgresses, id),
        dependOn(project, Images, imageId),
        dependOn(project, Regions, imageId),
        dependOn(project, Calibrations, imageId),
      ]),
    ],
  };
  if (measure === 'surface' || measure === 'length') {
    const inputs = poolDensity(used, leftOut);
    saveResult(project, densityAnalysis, inputs, densityAnalysis.run(inputs), subject);
  } else {
    const inputs = poolRays(used, leftOut);
    saveResult(project, rayAnalysis, inputs, rayAnalysis.run(inputs), subject);
  }
}

function finishedProbe(project: Project, image: Image, survey: ProbeSurvey): FinishedProbe | null {
  if (whyOutdated(project, survey) || project.get(ReviewProgresses, survey.id).accepted < survey.fieldCount)
    return null;
  const marks = new Map(project.list(FieldReviews, survey.id).map((review) => [review.index, review.marks]));
  return {
    name: image.name,
    survey,
    scene: sceneOf(project, image),
    fields: probeFields(project, survey).map((field, index) => ({ field, marks: marks.get(index) ?? [] })),
    draws: project.list(ProbeSurveys, survey.subject).length,
  };
}
