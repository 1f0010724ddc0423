import { cp, mkdir, rm } from 'node:fs/promises';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { InputError } from '../../../src-core/errors.ts';
import { Images } from '../../../src-core/project/records.ts';
import { rethrowFileError } from '../files.ts';
import { checkImageFile, sourceOf } from '../images/image-access.ts';
import type { Job } from '../jobs/job.ts';
import { runTask } from '../jobs/pool.ts';
import { Project } from '../store/project.ts';
import { relink } from './relink.ts';

/**
 * Copies the project and its images into a new folder, and gives the copy's path. Only the copy is changed: its trail
 * goes on with the new links, so the head of an earlier report still verifies against it.
 */
export async function packProject(project: Project, folder: string, job: Job): Promise<string> {
  await mkdir(folder).catch((error: unknown) => rethrowFileError(error, 'create', folder));
  try {
    const path = resolve(folder, basename(project.path));
    project.copyTo(path);
    const copy = Project.open(path, project.operator);
    await copyImages(project, copy, job).finally(() => copy.close());
    return path;
  } catch (error) {
    await rm(folder, { recursive: true, force: true });
    rethrowFileError(error, 'write', folder);
  }
}

/** Images from one folder stay in one folder, so that equal names do not collide and multi-file images still open. */
async function copyImages(project: Project, copy: Project, job: Job): Promise<void> {
  const images = copy.list(Images);
  const folders = [...new Set(images.map((image) => dirname(sourceOf(project, image).path)))];
  for (const [i, image] of images.entries()) {
    job.progress?.(i / images.length, `Copying ${image.name}`);
    const { path } = sourceOf(project, image);
    const destination = join(copy.folder, 'images', String(folders.indexOf(dirname(path)) + 1));
    for (const file of await runTask('readers', 'imageFiles', { path }, { signal: job.signal })) {
      const name = relative(dirname(path), file);
      if (name.startsWith('..'))
        throw new InputError(`"${image.name}" has parts outside its own folder, so it cannot be packed.`);
      await cp(file, join(destination, name), {
        recursive: true,
        force: false,
        dereference: true,
        preserveTimestamps: true,
      });
    }
    relink(copy, image, join(destination, basename(path)));
    await checkImageFile(copy, copy.get(Images, image.id), job);
  }
}
