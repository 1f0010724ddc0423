import { basename } from 'node:path';
import { InputError } from '../../../src-core/errors.ts';
import { Images } from '../../../src-core/project/records.ts';
import type { SampleDesign, Series } from '../../../src-core/sections/records.ts';
import type { Job } from '../jobs/job.ts';
import { runTask } from '../jobs/pool.ts';
import type { Project } from '../store/project.ts';
import type { PackedPlane } from './tasks.ts';

/** What is known to be on each slice of a stack: profiles for a volume, and the tops of the particles for a number. */
export interface StackReference {
  readonly planes: readonly PackedPlane[];
  /** As the audit trail and the report name it. */
  readonly name: string;
}

export async function loadMask(
  project: Project,
  series: Series,
  { quantity }: SampleDesign,
  path: string,
  job: Job,
): Promise<StackReference> {
  if (series.kind !== 'stack') {
    throw new InputError(
      'One mask file serves a stack; for separate images, import their masks as detections on the Measure page.',
    );
  }
  const size = project.get(Images, series.imageId).info;
  const planes = await runTask(
    'sections',
    'readMask',
    { path, size, wanted: quantity === 'volume' ? 'profiles' : 'tops' },
    job,
  );
  const { sha256 } = await runTask('readers', 'fingerprintImage', { path }, { signal: job.signal });
  return { planes, name: `the mask "${basename(path)}" (SHA-256 ${sha256})` };
}
