import { stat } from 'node:fs/promises';
import { basename, resolve } from 'node:path';
import type { BatchOutcome } from '../../../src-core/contract/images.ts';
import { InputError } from '../../../src-core/errors.ts';
import { Images, type Image } from '../../../src-core/project/records.ts';
import { findImages } from '../images/find-images.ts';
import { isMissing, linkTo, sourceOf } from '../images/image-access.ts';
import { forEachItem } from '../jobs/batch.ts';
import type { Job } from '../jobs/job.ts';
import { runTask } from '../jobs/pool.ts';
import { seriesPath, splitSeriesPath } from '../readers/series.ts';
import type { Project } from '../store/project.ts';

/** Finds the missing images under the folder by their hashes. Name and size only choose which files are worth hashing. */
export async function relinkImages(project: Project, folder: string, job: Job): Promise<BatchOutcome> {
  const found = await findImages(resolve(folder));
  const files = await Promise.all(
    found.map(async ({ path }) => ({ path, bytes: (await stat(path).catch(() => null))?.size })),
  );
  const missing = project.list(Images).filter((image) => isMissing(project, image));
  const hashes = new Map<string, string | null>();
  const imageIds: string[] = [];
  const problems = await forEachItem(
    missing,
    ({ name }) => `Looking for ${name}`,
    job,
    async (image, { signal }) => {
      const { file, series } = splitSeriesPath(sourceOf(project, image).path);
      const likely = [
        ...files.filter(({ path }) => basename(path) === basename(file)),
        ...files.filter(({ bytes }) => bytes === image.bytes),
      ];
      for (const path of likely.map((entry) => (series === undefined ? entry.path : seriesPath(entry.path, series)))) {
        if (!hashes.has(path))
          hashes.set(
            path,
            await runTask('readers', 'fingerprintImage', { path }, { signal }).then(
              ({ sha256 }) => sha256,
              () => null,
            ),
          );
        signal?.throwIfAborted();
        if (hashes.get(path) !== image.sha256) continue;
        relink(project, project.get(Images, image.id), path);
        imageIds.push(image.id);
        return;
      }
      throw new InputError(`No file under "${folder}" is the same as ${image.name}.`);
    },
  );
  return { imageIds, problems };
}

export function relink(project: Project, image: Image, path: string): void {
  const link = linkTo(project, path);
  project.commit('image.relink', `Linked ${image.name} to ${link}`, (editor) =>
    editor.put(Images, image.id, { ...image, path: link }),
  );
}
