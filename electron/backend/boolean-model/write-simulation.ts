import { extname } from 'node:path';
import type { Simulation } from '../../../src-core/boolean-model/simulation-analysis.ts';
import { InputError } from '../../../src-core/errors.ts';
import { writeWholeFile } from '../files.ts';
import type { Job } from '../jobs/job.ts';
import { runTask } from '../jobs/pool.ts';

export async function writeSimulation(path: string, simulation: Simulation, seed: number, job: Job): Promise<void> {
  if (extname(path).toLowerCase() !== '.png') throw new InputError(`The simulated image "${path}" must end in .png.`);
  await writeWholeFile(path, await runTask('booleanModel', 'simulatedPng', { simulation, seed }, job));
}
