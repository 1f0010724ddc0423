import { randomUUID } from 'node:crypto';
import { basename, resolve } from 'node:path';
import type { BatchOutcome } from '../../../src-core/contract/images.ts';
import { InputError } from '../../../src-core/errors.ts';
import { ringOfBox } from '../../../src-core/geometry/box.ts';
import { FIRST_PLANE, type ImageInfo } from '../../../src-core/imaging/image-info.ts';
import { Calibrations, Images, Regions, type Calibration, type Image } from '../../../src-core/project/records.ts';
import { micrometreScale, UNCALIBRATED } from '../../../src-core/units/scale.ts';
import { forEachItem } from '../jobs/batch.ts';
import type { Job } from '../jobs/job.ts';
import { runTask } from '../jobs/pool.ts';
import type { InspectedImage } from '../readers/tasks.ts';
import { refreshSpecimenResults } from '../results/refresh-results.ts';
import type { Project } from '../store/project.ts';
import { findImages, type FoundImage } from './find-images.ts';
import { linkTo } from './image-access.ts';
import { specimenNamed } from './specimens.ts';

const DEFAULT_SPECIMEN = 'Specimen 1';

/** Adds files with all their series, and the images inside folders. With no specimen named, each folder becomes one. */
export async function addImages(
  project: Project,
  paths: readonly string[],
  specimen: string | undefined,
  job: Job,
): Promise<BatchOutcome> {
  const queue: FoundImage[] = [];
  const problems: string[] = [];
  for (const path of paths) {
    const found = await findImages(resolve(path));
    if (found.length === 0) problems.push(`The folder "${path}" holds no images.`);
    queue.push(...found);
  }
  const known = new Map(project.list(Images).map((image) => [image.sha256, image]));
  const added: Image[] = [];
  const add = async ({ path, folderName }: FoundImage, part: Job): Promise<void> => {
    const inspected = await runTask('readers', 'inspectImage', { path }, part);
    const twin = known.get(inspected.sha256);
    // Each file of a multi-file image leads to the same whole.
    if (twin && added.includes(twin) && inspected.hasSeveralFiles) return;
    queue.push(...inspected.otherSeries.map((series) => ({ path: series, folderName })));
    if (twin) throw new InputError(`"${path}" is already in the project, as "${twin.name}".`);
    const image = storeImage(project, inspected, specimen ?? folderName ?? DEFAULT_SPECIMEN);
    known.set(image.sha256, image);
    added.push(image);
  };
  try {
    problems.push(...(await forEachItem(queue, ({ path }) => `Adding ${basename(path)}`, job, add)));
  } finally {
    for (const specimenId of new Set(added.map((image) => image.specimenId)))
      refreshSpecimenResults(project, specimenId);
  }
  return { imageIds: added.map(({ id }) => id), problems };
}

function storeImage(project: Project, { path, info, sha256, bytes }: InspectedImage, specimen: string): Image {
  const [id, name] = [randomUUID(), basename(path)];
  return project.commit('image.add', `Added the image ${name}`, (editor) => {
    const specimenId = specimenNamed(project, editor, specimen);
    const image = { id, name, specimenId, path: linkTo(project, path), sha256, bytes, info, plane: FIRST_PLANE };
    editor.put(Images, id, image);
    editor.put(Calibrations, id, calibrationOf(info));
    editor.put(Regions, id, { outlines: info.specimenArea ? [ringOfBox(info.specimenArea)] : [], holes: [] });
    return image;
  });
}

function calibrationOf({ pixelSizeUm, calibrationSource }: ImageInfo): Calibration {
  if (!pixelSizeUm) return { scale: UNCALIBRATED, source: 'none', confirmed: false };
  return {
    scale: micrometreScale(pixelSizeUm.x, pixelSizeUm.y),
    source: calibrationSource ?? 'the file',
    confirmed: false,
  };
}
