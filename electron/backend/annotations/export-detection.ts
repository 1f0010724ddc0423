import { basename } from 'node:path';
import { Calibrations, Detections, Images } from '../../../src-core/project/records.ts';
import { refuseImageOfProject } from '../images/protect-images.ts';
import type { Job } from '../jobs/job.ts';
import { runTask } from '../jobs/pool.ts';
import type { Project } from '../store/project.ts';

/** Writes all of a detection, also what lies outside the region. */
export async function exportDetection(project: Project, detectionId: string, path: string, job: Job): Promise<void> {
  const { imageId, target, shapes, detector } = project.get(Detections, detectionId);
  const { name, info } = project.get(Images, imageId);
  await refuseImageOfProject(project, path);
  const frame = { size: { width: info.width, height: info.height }, scale: project.get(Calibrations, imageId).scale };
  const inPieces = target === 'phase' && detector !== null;
  await runTask('annotations', 'writeChunks', { path, chunks: project.shapes.chunks(shapes), inPieces, frame }, job);
  project.commit(
    'detection.export',
    `Exported the detected ${target} of ${name} as "${basename(path)}"`,
    () => undefined,
  );
}
