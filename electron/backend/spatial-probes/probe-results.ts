import { Images, ReviewProgresses, type Image } from '../../../src-core/project/records.ts';
import { densityAnalysis } from '../../../src-core/spatial-probes/density-analysis.ts';
import { poolDensity, poolRays, type FinishedProbe } from '../../../src-core/spatial-probes/pool-surveys.ts';
import { measureSchema, QUANTITIES, type Measure } from '../../../src-core/spatial-probes/probes.ts';
import { rayAnalysis } from '../../../src-core/spatial-probes/ray-analysis.ts';
import {
  currentProbeId,
  CurrentProbes,
  ProbeSurveys,
  type ProbeSurvey,
} from '../../../src-core/spatial-probes/records.ts';
import { sceneOf } from '../images/image-access.ts';
import { dependOn, dependOnList, dependOnScene } from '../results/dependencies.ts';
import { currentResult, saveResult, withdrawResult } from '../results/result-store.ts';
import type { Project } from '../store/project.ts';
import { reviewedFields } from '../surveys/field-reviews.ts';
import { currentProbe, probeFields, whyOutdated } from './probe-surveys.ts';

export function refreshProbeResults(project: Project, specimenId: string): void {
  project.transaction(() =>
    measureSchema.options.forEach((measure) => refreshProbeResult(project, specimenId, measure)),
  );
}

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
      // Also those that are left out, since a scale or a restored region would bring them in.
      ...begun
        .filter(({ survey }) => isReviewed(project, survey))
        .flatMap(({ survey: { id, imageId } }) => [
          dependOn(project, ReviewProgresses, id),
          dependOn(project, Images, imageId),
          ...dependOnScene(project, imageId),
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

function isReviewed(project: Project, { id, fieldCount }: ProbeSurvey): boolean {
  return project.get(ReviewProgresses, id).accepted === fieldCount;
}

function finishedProbe(project: Project, image: Image, survey: ProbeSurvey): FinishedProbe | null {
  if (whyOutdated(project, survey) || !isReviewed(project, survey)) return null;
  return {
    name: image.name,
    survey,
    scene: sceneOf(project, image),
    fields: reviewedFields(project, survey.id, probeFields(project, survey)),
    draws: project.list(ProbeSurveys, survey.subject).length,
  };
}
