import { booleanAnalysis } from '../../../src-core/boolean-model/boolean-analysis.ts';
import type { FitOptions } from '../../../src-core/boolean-model/options.ts';
import type { BooleanInputs } from '../../../src-core/boolean-model/schemas.ts';
import type { SetSource } from '../../../src-core/contract/boolean-model.ts';
import { InputError } from '../../../src-core/errors.ts';
import { Images } from '../../../src-core/project/records.ts';
import type { Detection, Image, StoredResult } from '../../../src-core/project/records.ts';
import { currentDetection } from '../detections/current-detection.ts';
import { checkImageFile, sceneOf, sourceOf } from '../images/image-access.ts';
import { partOf, type Job } from '../jobs/job.ts';
import { runTask } from '../jobs/pool.ts';
import { dependOn, dependOnDetection, dependOnScene } from '../results/dependencies.ts';
import { runAndSave } from '../results/result-store.ts';
import { digestOf } from '../store/digest.ts';
import type { Project } from '../store/project.ts';
import type { Window } from './tasks.ts';
import { windowsToPool } from './windows.ts';

export interface FitRequest {
  readonly imageIds: readonly string[];
  readonly source: SetSource;
  readonly options: FitOptions;
  readonly seed: number;
}

const READING_SHARE = 0.05;

async function readSet(
  project: Project,
  image: Image,
  window: Window,
  from: Detection | 'white' | 'black',
  { signal }: Job,
): Promise<BooleanInputs['images'][number]> {
  const about = { name: image.name, imageId: image.id };
  if (typeof from === 'object') {
    const chunks = project.shapes.chunksMeeting(from.shapes, window.box);
    const mask = await runTask('booleanModel', 'maskOfShapes', { ...window, chunks }, { signal });
    return { ...mask, ...about, detected: true, source: from.method };
  }
  await checkImageFile(project, image, { signal });
  const request = { ...window, source: sourceOf(project, image), invert: from === 'black' };
  const { mask, values } = await runTask('booleanModel', 'maskOfPixels', request, { signal });
  if (values.length > 2) {
    throw new InputError(
      `"${image.name}" has more than two values, so detect its phase on the Measure page and use that.`,
    );
  }
  return { ...mask, ...about, detected: false, source: `The set was the ${from} pixels of a two-valued image.` };
}

/** Fitting the same images again takes the place of the earlier result, which stays on record. */
export async function fitImages(
  project: Project,
  { imageIds, source, options, seed }: FitRequest,
  job: Job,
): Promise<StoredResult> {
  const images = [...new Set(imageIds)].map((id) => project.get(Images, id));
  const scenes = images.map((image) => ({ ...sceneOf(project, image), name: image.name, size: image.info }));
  const windows = windowsToPool(scenes);
  const detections = images.map(({ id }) => (source === 'detected' ? currentDetection(project, id, 'phase') : null));
  const dependencies = images.flatMap(({ id }) => [
    dependOn(project, Images, id),
    ...dependOnScene(project, id),
    ...(source === 'detected' ? [dependOnDetection(project, id, 'phase')] : []),
  ]);
  const sets = [];
  for (const [i, image] of images.entries()) {
    job.progress?.((READING_SHARE * i) / images.length, `Reading ${image.name}`);
    sets.push(await readSet(project, image, windows[i], detections[i] ?? (source === 'black' ? source : 'white'), job));
  }
  const [{ id: imageId, specimenId }] = images;
  const about =
    images.length === 1
      ? { imageId, detectionId: detections[0]?.id ?? null }
      : {
          title: `Boolean model of ${images.length} images`,
          specimenId: images.every((image) => image.specimenId === specimenId) ? specimenId : null,
        };
  const key = `boolean/${digestOf(images.map(({ id }) => id).sort())}`;
  const inputs = { images: sets, scale: scenes[0].scale, options, seed };
  return runAndSave(project, booleanAnalysis, inputs, { key, dependencies, ...about }, partOf(job, READING_SHARE, 1));
}
