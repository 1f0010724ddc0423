import { z } from 'zod';
import type { Progress } from '../analysis/analysis.ts';
import { InputError } from '../errors.ts';
import { seedSchema } from '../random/generator.ts';
import type { Block } from '../report/blocks.ts';
import { formatCount, formatNumber, formatPercent, formatQuantity } from '../units/format.ts';
import { assumeErrors, errorRateSchema } from './assume-errors.ts';
import { describeDesign } from './describe.ts';
import { expectedEvents, expectedVisits } from './effort.ts';
import { gridSchema } from './sampler.ts';
import { createSimulator, runsSchema, type Simulation, type Trial } from './simulate.ts';
import { subjectSchema, totalOf, type Subject } from './subject.ts';

/** What every stored experiment on a known truth starts from. */
export const truthSchema = z.object({
  subject: subjectSchema,
  /** As a noun phrase, such as "the detection". */
  source: z.string(),
  /** Null for counting by hand. */
  errorRate: errorRateSchema.nullable(),
  seed: seedSchema,
});
export type Truth = z.infer<typeof truthSchema>;

export const runSettingsSchema = z.object({
  grid: gridSchema,
  runs: runsSchema,
  /** Frames along the image's axes, as in a review. */
  fixedAngle: z.boolean(),
  stratified: z.boolean(),
});

export const experimentSchema = truthSchema.extend(runSettingsSchema.shape);
export type Experiment = z.infer<typeof experimentSchema>;

/** Roughly in nanoseconds: verifying a project runs each of its experiments again. */
const WORK = { most: 2e10, perRun: 2e4, perVisit: 500, perMark: 100, perVertex: 2 };

export function subjectOf({ subject, errorRate, seed }: Omit<Truth, 'source'>): Subject {
  return errorRate === null ? subject : assumeErrors(subject, errorRate, seed);
}

export function runTrials(
  experiment: Experiment,
  designs: readonly Pick<Trial, 'grid' | 'repetition'>[],
  progress?: Progress,
): (Simulation & { events: number })[] {
  const { runs, fixedAngle, stratified, seed } = experiment;
  const subject = subjectOf(experiment);
  const mostRuns = Math.floor(WORK.most / workPerRun(subject, designs));
  if (runs > mostRuns) {
    const advice = mostRuns >= 20 ? `at most ${formatNumber(mostRuns)} runs, or a sparser grid` : 'a sparser grid';
    throw new InputError(`This experiment would be too slow to replay: choose ${advice}.`);
  }
  const simulate = createSimulator(subject);
  // All designs share one seed, so that chance tells less between them.
  return designs.map((design, i) => ({
    ...simulate({ ...design, angle: fixedAngle ? 0 : null, runs, stratified, seed }, (fraction) =>
      progress?.((i + fraction) / designs.length),
    ),
    events: expectedEvents(subject, design.grid, design.repetition.placements),
  }));
}

function workPerRun(subject: Subject, designs: readonly Pick<Trial, 'grid' | 'repetition'>[]): number {
  const vertices = subject.target === 'curves' ? totalOf('particles', subject.truth) : 0;
  return designs.reduce(
    (work, { grid, repetition: { placements } }) =>
      work +
      placements * (WORK.perRun + WORK.perVertex * vertices) +
      WORK.perVisit * expectedVisits(subject, grid, placements) +
      WORK.perMark * expectedEvents(subject, grid, placements),
    0,
  );
}

export function truthFacts({ subject, source, errorRate }: Truth): [string, string][] {
  const total = totalOf(subject.target, subject.truth);
  const amount = subject.target === 'curves' ? formatQuantity(total, subject.unit, 5) : formatCount(total, 'particle');
  return [
    ['Taken as the truth', `${source[0].toUpperCase()}${source.slice(1)}: ${amount}`],
    ['Counting', errorRate === null ? 'By hand' : `Review of a detection with ${formatPercent(errorRate)} of errors`],
  ];
}

export function experimentFacts(experiment: Experiment): Block {
  const { subject, grid, runs, fixedAngle, stratified, seed } = experiment;
  const angle = fixedAngle ? 'along the axes' : 'at random angles';
  return {
    kind: 'facts',
    facts: [
      ...truthFacts(experiment),
      ['Grid', describeDesign(grid, 1, subject.unit)],
      ['Runs', `${formatNumber(runs)} for each design${stratified ? ', stratified' : ''}, ${angle}; seed ${seed}`],
    ],
  };
}

export function truthPhrase({ source, errorRate }: Truth): string {
  const review =
    errorRate === null ? '' : `, reviewed against a copy with ${formatPercent(errorRate)} of random errors`;
  return `${source}, taken as the truth${review}`;
}

export function percentOrDash(fraction: number | null, digits: number = 2): string {
  return fraction === null ? '–' : formatPercent(fraction, digits);
}
