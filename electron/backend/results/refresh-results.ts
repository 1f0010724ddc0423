import { findProbe } from '../../../src-core/features.ts';
import {
  Calibrations,
  Images,
  measurementId,
  Measurements,
  ReviewProgresses,
} from '../../../src-core/project/records.ts';
import type { Dependency, Image, Measurement, StoredResult } from '../../../src-core/project/records.ts';
import { detectionAnalysis } from '../../../src-core/survey/detection-analysis.ts';
import { surveyEstimateSchema } from '../../../src-core/survey/estimate.ts';
import { sceneArea } from '../../../src-core/survey/probe.ts';
import { specimenAnalysis } from '../../../src-core/survey/specimen-analysis.ts';
import { TARGETS, targetSchema, type Target } from '../../../src-core/survey/targets.ts';
import { sceneOf } from '../images/image-access.ts';
import type { Project } from '../store/project.ts';
import { reviewedFields } from '../surveys/field-reviews.ts';
import { fieldsOf, viewSurvey } from '../surveys/survey-state.ts';
import { anyChanged, dependOn, dependOnList, dependOnScene } from './dependencies.ts';
import { currentResult, saveResult, withdrawResult } from './result-store.ts';

export const imageResultKey = (imageId: string, target: Target): string => `image/${imageId}/${target}`;
const specimenResultKey = (specimenId: string, target: Target): string => `specimen/${specimenId}/${target}`;

/** Stores what the image's measurements now give: the reviewed estimate if a review is finished, else the detection. */
export function refreshImageResults(project: Project, imageId: string): void {
  const image = project.get(Images, imageId);
  for (const measurement of project.list(Measurements, imageId)) refreshMeasurement(project, image, measurement);
  refreshSpecimenResults(project, image.specimenId);
}

function refreshMeasurement(
  project: Project,
  image: Image,
  { target, detectionId, detected, surveyId }: Measurement,
): void {
  const scene = sceneOf(project, image);
  const subject = { key: imageResultKey(image.id, target), imageId: image.id, target };
  const dependencies: Dependency[] = [
    dependOn(project, Measurements, measurementId(image.id, target)),
    ...dependOnScene(project, image.id),
  ];
  const survey = surveyId === null ? null : viewSurvey(project, surveyId);
  if (survey && !survey.outdated && survey.progress.accepted === survey.fieldCount) {
    const probe = findProbe(survey.probe);
    const fields = reviewedFields(project, survey.id, fieldsOf(project, survey));
    const byHand = survey.shapes === null;
    const inputs = probe.inputs({
      scene,
      design: survey.currentDesign,
      detected: byHand ? null : detected,
      classes: survey.classes,
      fields,
    });
    saveResult(project, probe.analysis, inputs, probe.analysis.run(inputs), {
      ...subject,
      surveyId,
      detectionId: byHand ? null : detectionId,
      dependencies: [...dependencies, dependOn(project, ReviewProgresses, survey.id)],
    });
  } else if (detected) {
    const inputs = { target, detected, area: sceneArea(scene), unit: scene.scale.unit };
    const title = `Unreviewed detection of ${TARGETS[target].label.toLowerCase()}`;
    saveResult(project, detectionAnalysis, inputs, detectionAnalysis.run(inputs), {
      ...subject,
      title,
      detectionId,
      dependencies,
    });
  }
}

export function refreshSpecimenResults(project: Project, specimenId: string): void {
  const images = project.list(Images, specimenId);
  for (const target of targetSchema.options) poolImages(project, specimenId, images, target);
}

function poolImages(project: Project, specimenId: string, images: readonly Image[], target: Target): void {
  const key = specimenResultKey(specimenId, target);
  const reviewed = images.flatMap((image): { image: Image; result: StoredResult; unit: string }[] => {
    const result = currentResult(project, imageResultKey(image.id, target));
    if (!result?.surveyId || anyChanged(project, result.dependencies)) return [];
    return [{ image, result, unit: project.get(Calibrations, image.id).scale.unit }];
  });
  // Pixels and micrometres do not add, so once one image has a scale, those without are left out.
  const calibrated = reviewed.filter(({ unit }) => unit !== 'px');
  const pooled = calibrated.length > 0 ? calibrated : reviewed;
  if (pooled.length === 0) {
    const current = currentResult(project, key);
    if (current) withdrawResult(project, current);
    return;
  }
  const inputs = {
    target,
    images: pooled.map(({ image, result }) => ({
      name: image.name,
      estimate: surveyEstimateSchema.parse(project.data.get(result.output)),
    })),
    unreviewed: images.length - reviewed.length,
    uncalibrated: reviewed.length - pooled.length,
  };
  saveResult(project, specimenAnalysis, inputs, specimenAnalysis.run(inputs), {
    key,
    title: `${TARGETS[target].label}, ${pooled.length === images.length ? 'all' : `${pooled.length} of ${images.length}`} images`,
    specimenId,
    target,
    dependencies: [dependOnList(project, Images, specimenId), ...pooled.flatMap(({ result }) => result.dependencies)],
  });
}
