import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { InputError } from '../../../src-core/errors.ts';
import { Images } from '../../../src-core/project/records.ts';
import type { Project } from '../store/project.ts';
import { sourceOf } from './image-access.ts';

/** Compares the files themselves, since one file may have several names. */
export async function refuseImageOfProject(project: Project, path: string): Promise<void> {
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
