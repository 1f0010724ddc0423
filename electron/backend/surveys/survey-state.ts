import { rescaleSettings } from '../../../src-core/analysis/controls.ts';
import { InputError } from '../../../src-core/errors.ts';
import { findProbe } from '../../../src-core/features.ts';
import {
  Calibrations,
  Detections,
  measurementId,
  Measurements,
  Regions,
  ReviewProgresses,
  Surveys,
} from '../../../src-core/project/records.ts';
import type { Image, Survey } from '../../../src-core/project/records.ts';
import type { SurveyView } from '../../../src-core/project/view.ts';
import type { Field } from '../../../src-core/survey/probe.ts';
import type { Target } from '../../../src-core/survey/targets.ts';
import type { Scale } from '../../../src-core/units/scale.ts';
import { haveSameShape } from '../../../src-core/units/scale.ts';
import { digestOf } from '../store/digest.ts';
import type { Project } from '../store/project.ts';

export function surveySubject({ sha256, plane }: Image, target: Target): string {
  return `${sha256}/${plane.z}/${plane.time}/${target}`;
}

export function fieldsOf(project: Project, survey: Survey): Field[] {
  return project.data.get(survey.fields) as Field[];
}

export function viewSurvey(project: Project, surveyId: string): SurveyView {
  const survey = project.get(Surveys, surveyId);
  const { scale } = project.get(Calibrations, survey.imageId);
  return {
    ...survey,
    currentDesign: rescaleSettings(survey.design, findProbe(survey.probe).controls, scale.x / survey.scale.x),
    progress: project.get(ReviewProgresses, surveyId),
    outdated: whyOutdated(project, survey, scale),
  };
}

/** The survey, provided that it may still be reviewed. */
export function liveSurvey(project: Project, surveyId: string): SurveyView {
  const survey = viewSurvey(project, surveyId);
  if (survey.outdated) throw new InputError(survey.outdated);
  return survey;
}

/** The estimate is unbiased only if the detection and the region were fixed before the grid was drawn. */
function whyOutdated(project: Project, survey: Survey, scale: Scale): string | null {
  const measurement = project.find(Measurements, measurementId(survey.imageId, survey.target));
  const changed = (what: string): string => `${what} has changed since this grid was drawn, so a new grid is needed.`;
  if (measurement?.surveyId !== survey.id) return 'This grid is no longer in use.';
  if (digestOf(project.get(Regions, survey.imageId)) !== survey.region) return changed('The region');
  const shapes = measurement.detectionId && project.get(Detections, measurement.detectionId).shapes;
  if (survey.shapes !== null && shapes !== survey.shapes) return changed('The detection');
  // A corrected pixel size keeps the review; a corrected pixel shape would distort the grid.
  return haveSameShape(scale, survey.scale) ? null : changed('The shape of the pixels');
}
