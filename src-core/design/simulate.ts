import { z } from 'zod';
import type { Progress } from '../analysis/analysis.ts';
import { InputError } from '../errors.ts';
import type { Result } from '../estimators/result.ts';
import { boundsOf } from '../geometry/path.ts';
import { createPlacer, randomPose, stratifiedPoses, type Repetition } from '../placement/placements.ts';
import { createRandom } from '../random/generator.ts';
import { formatNumber } from '../units/format.ts';
import { createLineSampler } from './line-sampler.ts';
import { createQuadratSampler } from './quadrat-sampler.ts';
import { targetOf, type Grid, type Sampler } from './sampler.ts';
import { totalOf, type Subject } from './subject.ts';
import { RunLog, type Summary } from './summary.ts';

const MOST_RUNS = 1_000_000;
const MOST_CELLS = 4_000_000;
const RUNS_RULE = `The number of runs is a whole number from 2 to ${formatNumber(MOST_RUNS)}.`;
export const runsSchema = z.int(RUNS_RULE).min(2, RUNS_RULE).max(MOST_RUNS, RUNS_RULE);

export interface Trial {
  readonly grid: Grid;
  readonly repetition: Repetition;
  /** In radians; null draws it afresh for each run. A review of counting frames has 0. */
  readonly angle: number | null;
  readonly runs: number;
  /** Girón's replicates in place of independent runs. `runs` must then be a square. */
  readonly stratified: boolean;
  readonly seed: number;
}

export interface Simulation {
  readonly summary: Summary;
  /** The estimate and the recommended interval of each run. */
  readonly runs: readonly Pick<Result, 'estimate' | 'ci95'>[];
}

export type Simulator = (trial: Trial, progress?: Progress) => Simulation;

/** Indexes the subject once, for any number of trials. */
export function createSimulator(subject: Subject): Simulator {
  const sample: Sampler = subject.target === 'particles' ? createQuadratSampler(subject) : createLineSampler(subject);
  const truth = totalOf(subject.target, subject.truth);

  return (trial, progress) => {
    checkTrial(subject, trial);
    const { grid, angle, runs } = trial;
    const random = createRandom(trial.seed);
    const place = createPlacer(trial.repetition);
    const replicates = trial.stratified ? stratifiedPoses(Math.sqrt(runs), random) : null;
    // A quarter turn gives every square grid, but only half of all parallel lines.
    const turns = replicates && grid.probe === 'lines' ? 2 : 1;
    const log = new RunLog(truth);
    for (let run = 0; run < runs; run++) {
      if (run % 256 === 0) progress?.(run / runs);
      const shift = replicates?.[run] ?? randomPose(random);
      log.add(sample(grid, place({ x: shift.x, y: shift.y, angle: angle ?? turns * shift.angle }, random)));
    }
    return { summary: log.summary(), runs: log.runs };
  };
}

/** A finer grid has too many squares to simulate. */
export function finestSpacing(region: Subject['region'], placements: number): number {
  const { width, height } = boundsOf(region);
  return Math.hypot(width, height) * Math.sqrt(placements / MOST_CELLS);
}

function checkTrial({ target, region, unit }: Subject, { grid, repetition, angle, runs, stratified }: Trial): void {
  if (targetOf(grid.probe) !== target) {
    throw new InputError(`The probe "${grid.probe}" cannot sample ${target}.`);
  }
  if (angle !== null && target === 'curves') {
    throw new InputError('Test lines need a random angle: at a fixed one the length is biased.');
  }
  if (stratified && !Number.isInteger(Math.sqrt(runs))) {
    throw new InputError(
      `Stratified replicates need a square number of runs, such as ${Math.ceil(Math.sqrt(runs)) ** 2}.`,
    );
  }
  if (grid.spacing < finestSpacing(region, repetition.placements)) {
    throw new InputError(`A spacing of ${grid.spacing} ${unit} gives too many grid squares to simulate.`);
  }
}
