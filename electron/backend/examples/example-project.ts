import { existsSync } from 'node:fs';
import { mkdir, readFile, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../../../src-core/errors.ts';
import { Images, type Image } from '../../../src-core/project/records.ts';
import { createRandom, type Random } from '../../../src-core/random/generator.ts';
import { assetPath } from '../assets.ts';
import { rethrowFileError, writeWholeFile } from '../files.ts';
import { addImages } from '../images/add-images.ts';
import { partOf, type Job } from '../jobs/job.ts';
import { drawSeed } from '../seed.ts';
import { Project } from '../store/project.ts';

export interface ExampleContext {
  readonly project: Project;
  readonly random: Random;
  readonly job: Job;
  /** Copies a file of `examples/` beside the project, and adds it to the named specimen. */
  addImage(name: string, specimen: string): Promise<Image>;
}

/** One feature's part of the example project. */
export type Example = (context: ExampleContext) => Promise<void>;

export function exampleProjectPath(folder: string): string {
  return join(folder, 'Example.crofton');
}

/** The project gets its name only when it is complete, so that a cancelled one is never taken for the example. */
export async function createExampleProject(
  folder: string,
  examples: readonly Example[],
  { operator, seed = drawSeed() }: { operator: string; seed?: number },
  job: Job,
): Promise<string> {
  const path = exampleProjectPath(folder);
  if (existsSync(path)) throw new InputError(`"${path}" already exists, so choose another folder.`);
  const draft = `${path}.part`;
  await mkdir(join(folder, 'example-images'), { recursive: true }).catch((error: unknown) =>
    rethrowFileError(error, 'create', folder),
  );
  await rm(draft, { force: true });
  const project = Project.create(draft, operator);
  const addImage = async (name: string, specimen: string): Promise<Image> => {
    const copy = join(folder, 'example-images', name);
    await writeWholeFile(copy, await readFile(assetPath('examples', name)));
    const { imageIds, problems } = await addImages(project, [copy], specimen, { signal: job.signal });
    if (problems.length > 0) throw new InputError(problems[0]);
    return project.get(Images, imageIds[0]);
  };
  const random = createRandom(seed);
  try {
    for (const [i, example] of examples.entries()) {
      await example({
        project,
        random,
        addImage,
        job: partOf(job, i / examples.length, (i + 1) / examples.length, 'Building the example'),
      });
    }
  } finally {
    project.close();
  }
  await rename(draft, path);
  return path;
}
