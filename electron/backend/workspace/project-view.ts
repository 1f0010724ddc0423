import {
  Calibrations,
  Detections,
  Images,
  Measurements,
  Regions,
  Specimens,
  Surveys,
} from '../../../src-core/project/records.ts';
import type { Image, Measurement } from '../../../src-core/project/records.ts';
import type { ImageView, MeasurementView, ProjectView } from '../../../src-core/project/view.ts';
import { BLINDING_ID, Blindings, Protocols, SignOffs } from '../../../src-core/record/records.ts';
import { isMissing, sceneOf } from '../images/image-access.ts';
import { currentResults } from '../results/result-store.ts';
import type { Project } from '../store/project.ts';
import { surveySubject, viewSurvey } from '../surveys/survey-state.ts';

export function viewProject(project: Project): ProjectView {
  const { seq, hash } = project.events.head();
  const specimens = project.list(Specimens);
  return {
    name: project.name,
    path: project.path,
    specimens,
    images: project.list(Images).map((image) => viewImage(project, image)),
    results: currentResults(project),
    events: seq,
    head: hash,
    readOnly: project.readOnly,
    blind: project.find(Blindings, BLINDING_ID) !== null,
    signOffs: specimens.flatMap(({ id }) => {
      const signOff = project.find(SignOffs, id);
      return signOff
        ? [{ specimenId: id, operator: signOff.operator, time: project.events.at(signOff.event).time }]
        : [];
    }),
    protocols: project.list(Protocols),
  };
}

export function viewImage(project: Project, image: Image): ImageView {
  return {
    ...image,
    missing: isMissing(project, image),
    calibration: project.get(Calibrations, image.id),
    region: project.get(Regions, image.id),
    scene: sceneOf(project, image),
    measurements: project
      .list(Measurements, image.id)
      .map((measurement) => viewMeasurement(project, image, measurement)),
  };
}

function viewMeasurement(
  project: Project,
  image: Image,
  { target, detectionId, detected, surveyId }: Measurement,
): MeasurementView {
  return {
    target,
    detection: detectionId === null ? null : project.get(Detections, detectionId),
    detected,
    survey: surveyId === null ? null : viewSurvey(project, surveyId),
    gridsDrawn: project.list(Surveys, surveySubject(image, target)).length,
  };
}
