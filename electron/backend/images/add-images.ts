import { randomUUID } from 'node:crypto';
import { realpath, stat } from 'node:fs/promises';
import { basename, relative, resolve, sep } from 'node:path';
import type { BatchOutcome } from '../../../src-core/contract/images.ts';
import { InputError } from '../../../src-core/errors.ts';
import { ringOfBox } from '../../../src-core/geometry/box.ts';
import { FIRST_PLANE, type ImageInfo } from '../../../src-core/imaging/image-info.ts';
import { Calibrations, Images, Regions, type Calibration } from '../../../src-core/project/records.ts';
import { micrometreScale, UNCALIBRATED } from '../../../src-core/units/scale.ts';
import { forEachItem } from '../jobs/batch.ts';
import type { Job } from '../jobs/job.ts';
import { runTask } from '../jobs/pool.ts';
import { isImagePath } from '../readers/file-types.ts';
import { refreshSpecimenResults } from '../results/refresh-results.ts';
import type { Project } from '../store/project.ts';
import { listFolder } from '../workspace/list-folder.ts';
import { specimenNamed } from './specimens.ts';

const DEFAULT_SPECIMEN = 'Specimen 1';

interface Candidate {
  readonly path: string;
  /** The folder that it was found in, when a folder was added. */
  readonly folderName?: string;
}

/** Adds files, and the images inside folders. With no specimen named, each folder becomes one. */
export async function addImages(
  project: Project,
  paths: readonly string[],
  specimen: string | undefined,
  job: Job,
): Promise<BatchOutcome> {
  const candidates: Candidate[] = [];
  const problems: string[] = [];
  for (const path of paths) {
    const found = await findImages({ path: resolve(path) }, new Set());
    if (found.length === 0) problems.push(`The folder "${path}" holds no images.`);
    candidates.push(...found);
  }
  const known = new Map(project.list(Images).map((image) => [image.sha256, image.name]));
  const imageIds: string[] = [];
  const specimenIds = new Set<string>();
  const add = async ({ path, folderName }: Candidate, part: Job): Promise<void> => {
    const { path: mainFile, info, sha256, bytes } = await runTask('readers', 'inspectImage', { path }, part);
    if (known.has(sha256)) throw new InputError(`"${path}" is already in the project, as "${known.get(sha256)}".`);
    const [id, name] = [randomUUID(), basename(mainFile)];
    project.commit('image.add', `Added the image ${name}`, (editor) => {
      const specimenId = specimenNamed(project, editor, specimen ?? folderName ?? DEFAULT_SPECIMEN);
      editor.put(Images, id, {
        id,
        name,
        specimenId,
        path: linkTo(project, mainFile),
        sha256,
        bytes,
        info,
        plane: FIRST_PLANE,
      });
      editor.put(Calibrations, id, calibrationOf(info));
      editor.put(Regions, id, { outlines: info.specimenArea ? [ringOfBox(info.specimenArea)] : [], holes: [] });
      specimenIds.add(specimenId);
    });
    known.set(sha256, name);
    imageIds.push(id);
  };
  try {
    problems.push(...(await forEachItem(candidates, ({ path }) => `Adding ${basename(path)}`, job, add)));
  } finally {
    for (const specimenId of specimenIds) refreshSpecimenResults(project, specimenId);
  }
  return { imageIds, problems };
}

/** How a project names a file: relative to its own folder, so that the two can move together. */
export function linkTo(project: Project, path: string): string {
  return relative(project.folder, path).split(sep).join('/');
}

function calibrationOf({ pixelSizeUm, calibrationSource }: ImageInfo): Calibration {
  if (!pixelSizeUm) return { scale: UNCALIBRATED, source: 'none', confirmed: false };
  return {
    scale: micrometreScale(pixelSizeUm.x, pixelSizeUm.y),
    source: calibrationSource ?? 'the file',
    confirmed: false,
  };
}

/** Whatever is not a plain folder is passed on, so that the reader can say what is wrong with it. */
async function findImages(candidate: Candidate, visited: Set<string>): Promise<Candidate[]> {
  const { path } = candidate;
  const isFolder = (await stat(path).catch(() => null))?.isDirectory();
  if (!isFolder || isImagePath(path)) return [candidate];
  const realFolder = await realpath(path);
  if (visited.has(realFolder)) return [];
  visited.add(realFolder);
  const found: Candidate[] = [];
  for (const entry of (await listFolder(path)).entries) {
    if (!entry.isFolder && !isImagePath(entry.path)) continue;
    found.push(...(await findImages({ path: entry.path, folderName: basename(path) }, visited)));
  }
  return found;
}
