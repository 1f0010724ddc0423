import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { InputError } from '../../../src-core/errors.ts';
import { Images } from '../../../src-core/project/records.ts';
import { splitSeriesPath } from '../readers/series.ts';
import type { Project } from '../store/project.ts';
import { sourceOf } from './image-access.ts';

/** Compares the files themselves, since one file may have several names. */
export async function isOneOf(path: string, files: readonly string[]): Promise<boolean> {
  const identityOf = (file: string): Promise<string | null> =>
    stat(splitSeriesPath(file).file, { bigint: true }).then(
      ({ dev, ino }) => `${dev} ${ino}`,
      () => null,
    );
  const target = await identityOf(path);
  return target !== null && (await Promise.all(files.map(identityOf))).includes(target);
}

export async function refuseImageOfProject(project: Project, path: string): Promise<void> {
  const images = project.list(Images).map((image) => sourceOf(project, image).path);
  if (await isOneOf(path, images))
    throw new InputError(`"${basename(path)}" is an image of this project; choose another name.`);
}
