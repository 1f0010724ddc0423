import { randomUUID } from 'node:crypto';
import type { GridRequest } from '../../../src-core/contract/surveys.ts';
import { InputError } from '../../../src-core/errors.ts';
import { findProbe } from '../../../src-core/features.ts';
import { shapesOf } from '../../../src-core/geometry/shape-chunks.ts';
import {
  Detections,
  Images,
  measurementId,
  Measurements,
  Regions,
  Surveys,
} from '../../../src-core/project/records.ts';
import type { Survey } from '../../../src-core/project/records.ts';
import { createRandom } from '../../../src-core/random/generator.ts';
import type { Probe } from '../../../src-core/survey/probe.ts';
import { typicalSize } from '../../../src-core/survey/proposal.ts';
import { formatCount } from '../../../src-core/units/format.ts';
import { parseInput } from '../../../src-core/validation.ts';
import { sceneOf } from '../images/image-access.ts';
import { refreshImageResults } from '../results/refresh-results.ts';
import { digestOf } from '../store/digest.ts';
import type { Project } from '../store/project.ts';
import { startReview } from './field-reviews.ts';
import { surveySubject } from './survey-state.ts';

/** A grid that misses the region is stored like any other: drawing again until one hits would bias the estimate. */
export function drawGrid(project: Project, request: GridRequest, seed: number): Survey {
  const { imageId, byHand, wantedCe, classes } = request;
  const image = project.get(Images, imageId);
  const probe = findProbe(request.probe);
  const { target } = probe;
  const design = parseInput(probe.design, request.design, 'The grid');
  const id = measurementId(imageId, target);
  const measurement = project.find(Measurements, id) ?? { imageId, target, detectionId: null, detected: null };
  const detectionId = byHand ? null : measurement.detectionId;
  if (!byHand && detectionId === null) throw new InputError(`"${image.name}" has no detection to review yet.`);
  const scene = sceneOf(project, image);
  const fields = probe.layFields(scene, design, createRandom(seed));

  return project.transaction(() => {
    const survey = {
      id: randomUUID(),
      imageId,
      target,
      probe: probe.name,
      design,
      seed,
      wantedCe,
      classes,
      shapes: detectionId && project.get(Detections, detectionId).shapes,
      region: digestOf(project.get(Regions, imageId)),
      scale: scene.scale,
      scene: project.data.put(scene),
      fields: project.data.put(fields),
      fieldCount: fields.length,
      subject: surveySubject(image, target),
    };
    const summary = `Drew a grid of ${formatCount(fields.length, probe.fieldNoun)} on ${image.name} from seed ${seed}`;
    project.commit('grid.draw', summary, (editor) => {
      editor.put(Surveys, survey.id, survey);
      startReview(editor, survey.id);
      editor.put(Measurements, id, { ...measurement, surveyId: survey.id });
    });
    refreshImageResults(project, imageId);
    return survey;
  });
}

/** The grid that the Sample step would propose, with one marker class. */
export function proposedGrid(project: Project, imageId: string, probe: Probe, wantedCe: number): GridRequest {
  const { detected = null, detectionId } = project.find(Measurements, measurementId(imageId, probe.target)) ?? {};
  const scene = sceneOf(project, project.get(Images, imageId));
  const particles =
    detectionId && probe.target === 'particles'
      ? project.shapes.chunks(project.get(Detections, detectionId).shapes)
      : [];
  const { design } = probe.propose({
    scene,
    detected,
    wantedCe,
    particleSize: typicalSize(shapesOf(particles), scene.scale),
  });
  return { imageId, probe: probe.name, design, byHand: !detected, wantedCe, classes: ['All'] };
}

export function drawProposedGrid(
  project: Project,
  imageId: string,
  probe: Probe,
  wantedCe: number,
  seed: number,
): Survey {
  return drawGrid(project, proposedGrid(project, imageId, probe, wantedCe), seed);
}
