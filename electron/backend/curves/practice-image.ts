import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { withoutCommonFactor, type Exponents } from '../../../src-core/curves/exponential-sum.ts';
import { InputError } from '../../../src-core/errors.ts';
import { micrometreScale } from '../../../src-core/units/scale.ts';
import { rethrowFileError, writeWholeFile } from '../files.ts';
import { addImages } from '../images/add-images.ts';
import { setScale } from '../images/edit-image.ts';
import type { Job } from '../jobs/job.ts';
import { runTask } from '../jobs/pool.ts';
import { refuseIfBlind } from '../record/blinding.ts';
import type { Project } from '../store/project.ts';

/** Draws a test curve into a folder beside the project, and adds it at one micrometre to the curve's unit. */
export async function addPracticeImage(project: Project, exponents: Exponents, { signal }: Job): Promise<string> {
  refuseIfBlind(project);
  const reduced = withoutCommonFactor(exponents).sort((a, b) => a - b);
  const folder = join(project.folder, 'practice-images');
  const path = join(folder, `curve-${reduced.join('-')}.png`);
  const { png, pixelSize } = await runTask('curves', 'drawPracticeImage', { exponents: reduced }, { signal });
  await mkdir(folder, { recursive: true }).catch((error: unknown) => rethrowFileError(error, 'create', folder));
  await writeWholeFile(path, png);
  const { imageIds, problems } = await addImages(project, [path], `Test curve ${reduced.join(', ')}`, { signal });
  if (problems.length > 0) throw new InputError(problems[0]);
  await setScale(project, imageIds[0], micrometreScale(pixelSize), 'as drawn');
  return imageIds[0];
}
