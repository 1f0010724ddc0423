import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { InputError } from '../../../src-core/errors.ts';
import { Calibrations, Detections, Images } from '../../../src-core/project/records.ts';
import { sourceOf } from '../images/image-access.ts';
import type { Job } from '../jobs/job.ts';
import { runTask } from '../jobs/pool.ts';
import type { Project } from '../store/project.ts';

/** Writes all of a detection, also what lies outside the region. */
export async function exportDetection(project: Project, detectionId: string, path: string, job: Job): Promise<void> {
  const { imageId, target, shapes } = project.get(Detections, detectionId);
  const { name, info } = project.get(Images, imageId);
  await refuseImageOfProject(project, path);
  const frame = { size: { width: info.width, height: info.height }, scale: project.get(Calibrations, imageId).scale };
  await runTask('annotations', 'writeChunks', { path, chunks: project.shapes.chunks(shapes), frame }, job);
  project.commit(
    'detection.export',
    `Exported the detected ${target} of ${name} as "${basename(path)}"`,
    () => undefined,
  );
}

/** Compares the files themselves, since one file may have several names. */
async function refuseImageOfProject(project: Project, path: string): Promise<void> {
  const identityOf = (file: string): Promise<string | null> =>
    stat(file, { bigint: true }).then(
      ({ dev, ino }) => `${dev} ${ino}`,
      () => null,
    );
  const target = await identityOf(path);
  if (target === null) return;
  const images = await Promise.all(project.list(Images).map((image) => identityOf(sourceOf(project, image).path)));
  if (images.includes(target))
    throw new InputError(`"${basename(path)}" is an image of this project; choose another name.`);
}
