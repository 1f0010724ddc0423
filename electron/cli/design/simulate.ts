import { Option, type Command } from 'commander';
import { describeDesign } from '../../../src-core/design/describe.ts';
import { expectedEvents } from '../../../src-core/design/effort.ts';
import { gridSchema } from '../../../src-core/design/sampler.ts';
import { createSimulator, runsSchema, type Simulation } from '../../../src-core/design/simulate.ts';
import type { Summary } from '../../../src-core/design/summary.ts';
import { axesSchema, repetitionSchema, type Axes } from '../../../src-core/placement/placements.ts';
import { formatNumber, formatPercent } from '../../../src-core/units/format.ts';
import { parseInput } from '../../../src-core/validation.ts';
import { writeWholeFile } from '../../backend/files.ts';
import { finiteNumber, positiveNumber, seedOf } from '../options.ts';
import { print, terminalJob } from '../output.ts';
import { addPlacementOptions, placementOf, type PlacementOptions } from '../placement-options.ts';
import { addSubjectCommand, readSubject, type SubjectOptions } from './subject.ts';

interface SimulateOptions extends SubjectOptions, PlacementOptions {
  readonly spacing: number;
  readonly frame?: number;
  readonly axes?: Axes;
  readonly angle?: number;
  readonly runs: number;
  readonly stratified?: boolean;
  readonly out?: string;
}

export function addSimulateCommand(program: Command): void {
  addPlacementOptions(
    addSubjectCommand(program, 'simulate', 'lay a grid many times on a known truth, and judge the estimates'),
  )
    .requiredOption('--spacing <length>', 'the spacing of the grid', positiveNumber)
    .option('--frame <length>', 'the side of a frame', positiveNumber)
    .addOption(new Option('--axes <pair>', 'what the point set moves (default: xy)').choices(axesSchema.options))
    .option('--angle <degrees>', 'hold the frames at this angle; a review has 0 (default: random)', finiteNumber)
    .option('--runs <n>', 'how many estimates to make', finiteNumber, 2000)
    .option('--stratified', "use Girón's stratified replicates, for a square number of runs")
    .option('--out <file>', 'write each estimate and its interval to a CSV file')
    .action(simulate);
}

async function simulate(path: string, options: SimulateOptions): Promise<void> {
  const { probe, spacing, frame = null, axes = 'xy', angle, stratified = false } = options;
  const grid = parseInput(gridSchema, { probe, spacing, frame }, 'The grid');
  const repetition = parseInput(repetitionSchema, { ...placementOf(options), axes }, 'The placement');
  const runs = parseInput(runsSchema, options.runs, 'The number of runs');
  const seed = seedOf(options);
  const { subject } = await readSubject(path, options, seed);
  const simulation = createSimulator(subject)(
    { grid, repetition, angle: angle === undefined ? null : (angle * Math.PI) / 180, runs, stratified, seed },
    terminalJob().progress,
  );
  if (options.out) await writeWholeFile(options.out, runsTable(simulation));
  const unit = subject.target === 'curves' ? subject.unit : '';
  const events = expectedEvents(subject, grid, repetition.placements);
  print(options, { ...simulation.summary, unit, expectedEvents: events, ...grid, ...repetition, seed }, [
    `${describeDesign(grid, repetition.placements, subject.unit)}; ${formatNumber(runs)} runs; seed ${seed}`,
    ...summaryLines(simulation.summary, unit),
  ]);
}

function runsTable({ runs }: Simulation): string {
  return ['estimate,low,high', ...runs.map(({ estimate, ci95 }) => [estimate, ...(ci95 ?? ['', ''])].join()), ''].join(
    '\n',
  );
}

function summaryLines(
  { truth, mean, standardError, ce, variance, relativeWidth, predictors }: Summary,
  unit: string,
): string[] {
  const number = (value: number): string => `${formatNumber(value, 5)} ${unit}`.trim();
  const width = relativeWidth === null ? '' : `, and is ${formatNumber(relativeWidth)} times as wide as the ideal`;
  return [
    `Truth ${number(truth)}; mean estimate ${number(mean)}, with a standard error of ${formatNumber(standardError, 2)}`,
    `True CE ${formatPercent(ce, 3)}; variance ${formatNumber(variance, 4)}`,
    ...Object.entries(predictors).map(([name, { meanVariance, coverage95 }]) =>
      meanVariance === null || coverage95 === null
        ? `  ${name}: not available`
        : `  ${name}: mean variance ${formatNumber(meanVariance, 4)}; its 95% interval covers ` +
          `${formatPercent(coverage95, 3)}${name === 'recommended' ? width : ''}`,
    ),
  ];
}
