import type { Purpose, Selection } from '../../../src-core/contract/annotations.ts';
import { InputError } from '../../../src-core/errors.ts';
import { shapesOf } from '../../../src-core/geometry/shape-chunks.ts';
import { indexShapes } from '../../../src-core/geometry/shape-index.ts';
import { Calibrations, Images } from '../../../src-core/project/records.ts';
import type { Target } from '../../../src-core/survey/targets.ts';
import { saveDetection } from '../detections/detect.ts';
import { setRegion } from '../images/edit-image.ts';
import type { Job } from '../jobs/job.ts';
import { runTask } from '../jobs/pool.ts';
import type { Project } from '../store/project.ts';
import { Review } from '../surveys/review.ts';
import { liveSurvey } from '../surveys/survey-state.ts';
import type { ImportRequest, Provenance } from './tasks.ts';

export function importRequest(
  project: Project,
  imageId: string,
  purpose: Purpose,
  selection: Selection,
): ImportRequest {
  const { info, plane } = project.get(Images, imageId);
  const { scale } = project.get(Calibrations, imageId);
  return { selection, purpose, size: { width: info.width, height: info.height }, scale, z: plane.z };
}

/** How the audit trail and the report name a file. */
function describe({ file, format, choices }: Provenance, ...more: string[]): string {
  return `"${file}" (${[format, ...choices, ...more].join('; ')})`;
}

function identify(provenance: Provenance): string {
  return describe(provenance, `SHA-256 ${provenance.sha256}`);
}

export async function importDetection(
  project: Project,
  { imageId, target, selection }: { imageId: string; target: Target; selection: Selection },
  job: Job,
): Promise<void> {
  const image = project.get(Images, imageId);
  const request = importRequest(project, imageId, target, selection);
  const { chunks, provenance } = await runTask('annotations', 'loadShapes', request, job);
  const origin = {
    target,
    detector: null,
    parameters: { file: provenance.file, sha256: provenance.sha256 },
    method: `The detection was imported from ${describe(provenance)}.`,
    warnings: [...provenance.warnings],
  };
  await saveDetection(project, image, chunks, origin, `Imported "${provenance.file}" as`);
}

export async function importRegion(project: Project, imageId: string, selection: Selection, job: Job): Promise<void> {
  const request = importRequest(project, imageId, 'region', selection);
  const { region, provenance } = await runTask('annotations', 'loadRegion', request, job);
  await setRegion(project, imageId, region, identify(provenance));
}

export async function reviewAgainstFile(
  project: Project,
  surveyId: string,
  selection: Selection,
  job: Job,
): Promise<void> {
  const { imageId, target, classes } = liveSurvey(project, surveyId);
  if (classes.length > 1) {
    throw new InputError('A reference cannot sort marks into marker classes, so it needs a grid with one class.');
  }
  const request = importRequest(project, imageId, target, selection);
  const { chunks, provenance } = await runTask('annotations', 'loadShapes', request, job);
  const name = `the annotation ${identify(provenance)}`;
  new Review(project, surveyId).completeByReference(indexShapes([...shapesOf(chunks)]), name);
}
