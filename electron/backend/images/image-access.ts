import { existsSync } from 'node:fs';
import { relative, resolve, sep } from 'node:path';
import { InputError } from '../../../src-core/errors.ts';
import { boxOfSize } from '../../../src-core/geometry/box.ts';
import { resolveRegion } from '../../../src-core/geometry/region.ts';
import { Calibrations, Regions, type Image } from '../../../src-core/project/records.ts';
import type { Scene } from '../../../src-core/survey/probe.ts';
import type { Job } from '../jobs/job.ts';
import { runTask } from '../jobs/pool.ts';
import type { ImageSource } from '../readers/reader.ts';
import { splitSeriesPath } from '../readers/series.ts';
import type { Project } from '../store/project.ts';

export function sourceOf(project: Project, image: Image): ImageSource {
  return { path: resolve(project.folder, image.path), plane: image.plane };
}

/** How a project names a file: relative to its own folder, so that the two can move together. */
export function linkTo(project: Project, path: string): string {
  return relative(project.folder, path).split(sep).join('/');
}

export function isMissing(project: Project, image: Image): boolean {
  return !existsSync(splitSeriesPath(sourceOf(project, image).path).file);
}

export function sceneOf(project: Pick<Project, 'get'>, image: Image): Scene {
  return {
    space: resolveRegion(project.get(Regions, image.id), boxOfSize(image.info)),
    scale: project.get(Calibrations, image.id).scale,
  };
}

/** Refuses an image whose file is missing, or is no longer the one that was added. */
export async function checkImageFile(project: Project, image: Image, { signal }: Job = {}): Promise<void> {
  const { path } = sourceOf(project, image);
  const { sha256 } = await runTask('readers', 'fingerprintImage', { path }, { signal });
  if (sha256 !== image.sha256) throw new InputError(`"${path}" has changed since it was added to the project.`);
}
