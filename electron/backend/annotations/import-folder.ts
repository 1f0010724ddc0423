import { LABEL_EXTENSIONS } from '../../../src-core/contract/annotations.ts';
import type { BatchOutcome } from '../../../src-core/contract/images.ts';
import { InputError } from '../../../src-core/errors.ts';
import { Images, type Image } from '../../../src-core/project/records.ts';
import type { Target } from '../../../src-core/survey/targets.ts';
import { sourceOf } from '../images/image-access.ts';
import { forEachItem } from '../jobs/batch.ts';
import type { Job } from '../jobs/job.ts';
import type { Project } from '../store/project.ts';
import { listFolder } from '../workspace/list-folder.ts';
import { isAnnotationFile } from './file-types.ts';
import { importDetection } from './import-annotations.ts';

function stemOf(path: string): string {
  return path
    .replace(/^.*\//, '')
    .replace(/(\.ome)?\.[^.]*$/i, '')
    .toLowerCase();
}

/** Whether a file is named after the image: `a1_cp_masks.png` and `CellCounter_a1.xml` are, `a1_2.png` and `a10.png` are not. */
export function isNamedAfter(file: string, imageStem: string): boolean {
  const stem = stemOf(file).replace(/^(cellcounter|roiset|masks?|labels?)[ _-]/, (prefix) =>
    imageStem.startsWith(prefix) ? prefix : '',
  );
  const suffix =
    /^([ ._-]+(cp|masks?|labels?|labell?ed|seg|segmentation|rois?|roiset|outlines?|annotations?|detections?|stardist|cellpose|particles|curves|phase|ome|tiff?|png|jpe?g))*$/;
  return stem.startsWith(imageStem) && suffix.test(stem.slice(imageStem.length));
}

/** Gives each image the one file of the folder that is named after it. */
export async function importFolder(
  project: Project,
  { imageIds, folder, target }: { imageIds: readonly string[]; folder: string; target: Target },
  job: Job,
): Promise<BatchOutcome> {
  const all = project.list(Images);
  const sources = new Set(all.map((image) => sourceOf(project, image).path));
  const files = (await listFolder(folder)).entries
    .filter(({ isFolder, path }) => !isFolder && !sources.has(path))
    .filter(
      ({ name }) =>
        isAnnotationFile(name) || LABEL_EXTENSIONS.some((ending) => name.toLowerCase().endsWith(`.${ending}`)),
    );
  const namesakes = Map.groupBy(all, ({ path }) => stemOf(path));

  function fileFor({ name, path }: Image): string {
    if (namesakes.get(stemOf(path))?.length !== 1) {
      throw new InputError(`Another image has the same file name as "${name}", so import its file on its own.`);
    }
    const found = files.filter((file) => isNamedAfter(file.name, stemOf(path)));
    if (found.length === 1) return found[0].path;
    const cause =
      found.length === 0 ? 'No file in the folder is' : `${found.map((file) => file.name).join(' and ')} are each`;
    throw new InputError(`${cause} named after "${name}", so import its file on its own.`);
  }

  const done: string[] = [];
  const images = imageIds.map((id) => project.get(Images, id));
  const problems = await forEachItem(
    images,
    ({ name }) => `Importing for ${name}`,
    job,
    async (image, part) => {
      const selection = { path: fileFor(image), withoutClasses: [], slice: null, unit: null };
      await importDetection(project, { imageId: image.id, target, selection }, part);
      done.push(image.id);
    },
  );
  return { imageIds: done, problems };
}
