import { randomUUID } from 'node:crypto';
import type { BatchOutcome } from '../../../src-core/contract/images.ts';
import { InputError } from '../../../src-core/errors.ts';
import type { Box } from '../../../src-core/geometry/box.ts';
import type { ShapeChunk } from '../../../src-core/geometry/shape-chunks.ts';
import { sumOf } from '../../../src-core/math/statistics.ts';
import { Calibrations, Detections, Images, measurementId, Measurements } from '../../../src-core/project/records.ts';
import type { Detection, Image } from '../../../src-core/project/records.ts';
import { describeDetected } from '../../../src-core/survey/targets.ts';
import { formatCount } from '../../../src-core/units/format.ts';
import { checkImageFile, sceneOf, sourceOf } from '../images/image-access.ts';
import { forEachItem } from '../jobs/batch.ts';
import type { Job } from '../jobs/job.ts';
import { refreshImageResults } from '../results/refresh-results.ts';
import type { Segmentation } from '../segmentation/segmenter.ts';
import type { Project } from '../store/project.ts';
import { measureDetection } from './measure-detection.ts';
import { segment, type DetectorChoice } from './segment.ts';

export function segmentImage(
  project: Project,
  image: Image,
  choice: DetectorChoice,
  job: Job,
  window?: Box,
): Promise<Segmentation> {
  const { scale } = project.get(Calibrations, image.id);
  const readData = (digest: string): unknown => project.data.get(digest);
  return segment(choice, { source: sourceOf(project, image), info: image.info, scale, window, readData }, job);
}

export async function detect(project: Project, imageId: string, choice: DetectorChoice, job: Job): Promise<Detection> {
  const image = project.get(Images, imageId);
  const { detector, settings } = choice;
  await checkImageFile(project, image, job);
  const { scale } = project.get(Calibrations, imageId);
  const { chunks, parameters, warnings } = await segmentImage(project, image, choice, job);
  return saveDetection(project, image, chunks, {
    target: detector.target,
    detector: { name: detector.name, version: detector.version, settings },
    parameters,
    scale,
    method: detector.methods(parameters),
    warnings: [...warnings],
  });
}

export async function detectAll(
  project: Project,
  imageIds: readonly string[],
  choice: DetectorChoice,
  job: Job,
): Promise<BatchOutcome> {
  const done: string[] = [];
  const label = (id: string): string => `Detecting in ${project.get(Images, id).name}`;
  const problems = await forEachItem(imageIds, label, job, async (id, part) => {
    done.push((await detect(project, id, choice, part)).imageId);
  });
  return { imageIds: done, problems };
}

export type DetectionOrigin = Pick<Detection, 'target' | 'detector' | 'parameters' | 'scale' | 'method' | 'warnings'>;

/** Makes these shapes the image's detection, whether they were detected, imported or drawn. `verb` starts the summary. */
export function saveDetection(
  project: Project,
  { id: imageId, plane }: Image,
  chunks: readonly ShapeChunk[],
  origin: DetectionOrigin,
  verb: string = 'Detected',
): Promise<Detection> {
  return project.inTurn(async () => {
    const image = project.get(Images, imageId);
    if (image.plane.z !== plane.z || image.plane.time !== plane.time) {
      throw new InputError(`Another plane of "${image.name}" was chosen during the detection, so it was not stored.`);
    }
    const { target } = origin;
    const scene = sceneOf(project, image);
    const detected = await measureDetection(target, chunks, scene);
    const count = sumOf(chunks, (chunk) => chunk.count);
    const found = target === 'phase' ? describeDetected(target, detected, scene) : formatCount(count, 'object');
    return project.transaction(() => {
      const detection = { ...origin, id: randomUUID(), imageId, plane, shapes: project.shapes.put(chunks), count };
      project.commit('detection.save', `${verb} ${target} in ${image.name}: ${found}`, (editor) => {
        const id = measurementId(imageId, target);
        const surveyId = project.find(Measurements, id)?.surveyId ?? null;
        editor.put(Detections, detection.id, detection);
        editor.put(Measurements, id, { imageId, target, detectionId: detection.id, detected, surveyId });
      });
      refreshImageResults(project, imageId);
      return detection;
    });
  });
}
