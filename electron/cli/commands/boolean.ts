import { Option } from 'commander';
import { booleanAnalysis } from '../../../src-core/boolean-model/boolean-analysis.ts';
import type { MethodResult } from '../../../src-core/boolean-model/bootstrap.ts';
import { grainShapeSchema, QUANTITIES } from '../../../src-core/boolean-model/model.ts';
import {
  DEFAULT_OPTIONS,
  fitOptionsSchema,
  METHODS,
  type FitOptions,
} from '../../../src-core/boolean-model/options.ts';
import { radiusLawSchema } from '../../../src-core/boolean-model/radius-laws.ts';
import type { BooleanInputs, BooleanOutput } from '../../../src-core/boolean-model/schemas.ts';
import {
  SIMULATION_DEFAULTS,
  simulationAnalysis,
  simulationFrom,
  simulationSchema,
  truthFacts,
} from '../../../src-core/boolean-model/simulation-analysis.ts';
import { directionVerdict, fitVerdict, fixedRadiusVerdict } from '../../../src-core/boolean-model/wording.ts';
import { describeResult, resultText } from '../../../src-core/estimators/result-text.ts';
import { asFraction } from '../../../src-core/estimators/result.ts';
import { boxOfSize } from '../../../src-core/geometry/box.ts';
import { resolveRegion, WHOLE_IMAGE } from '../../../src-core/geometry/region.ts';
import { FIRST_PLANE } from '../../../src-core/imaging/image-info.ts';
import { parseInput } from '../../../src-core/validation.ts';
import type { Window } from '../../backend/boolean-model/tasks.ts';
import { windowsToPool, type NamedScene } from '../../backend/boolean-model/windows.ts';
import { writeSimulation } from '../../backend/boolean-model/write-simulation.ts';
import { runTask } from '../../backend/jobs/pool.ts';
import { runInWorker } from '../../backend/results/result-store.ts';
import { scaleOf, segmentFile } from '../inputs.ts';
import { addCommand, finiteNumber, seedOf, type CommandGroup, type CommonOptions } from '../options.ts';
import { print, terminalJob, warn } from '../output.ts';

interface BooleanOptions extends CommonOptions, Partial<FitOptions> {
  readonly preset?: string;
  readonly invert?: boolean;
}

async function sceneOfFile(path: string, options: BooleanOptions): Promise<NamedScene> {
  const info = await runTask('readers', 'readInfo', { path });
  if (info.zSlices * info.timePoints > 1) warn(`"${path}" has several planes; only the first is used.`);
  const space = resolveRegion(WHOLE_IMAGE, info.specimenArea ?? boxOfSize(info));
  return { name: path, size: info, space, scale: scaleOf(info, options) };
}

async function readSet(
  path: string,
  window: Window,
  options: BooleanOptions,
): Promise<BooleanInputs['images'][number]> {
  const about = { name: path, imageId: null, detected: options.preset !== undefined, source: '' };
  if (about.detected) {
    const { chunks } = await segmentFile(path, 'phase', options);
    return { ...about, ...(await runTask('booleanModel', 'maskOfShapes', { ...window, chunks })) };
  }
  const request = { ...window, source: { path, plane: FIRST_PLANE }, invert: options.invert ?? false, stored: true };
  const { mask, values } = await runTask('booleanModel', 'maskOfPixels', request);
  if (values.length > 2) {
    warn(`"${path}" has more than two values, and is split at zero. To threshold it, give --preset bright or dark.`);
  } else if (values.length === 2 && !values.includes(0)) {
    warn(`"${path}" has two values and neither is zero, so the lower is taken for zero.`);
  }
  if (!(await runTask('booleanModel', 'showsZeroAsBlack', { path })))
    warn(`"${path}" does not show zero as black. The set goes by the stored values, and --invert swaps it.`);
  return { ...about, ...mask };
}

/** Plain numbers, with the intervals beside them. */
function methodJson(results: MethodResult): object {
  const own = 'notApplicable' in results ? null : results;
  const each = (part: 'estimate' | 'ci95'): object =>
    Object.fromEntries(QUANTITIES.map((quantity) => [quantity, own?.[quantity][part] ?? null]));
  return { ...each('estimate'), ci95: each('ci95'), ...(own ? {} : results) };
}

function textOf(inputs: BooleanInputs, output: BooleanOutput): string[] {
  const methodLines = METHODS.map((method) => {
    const results = output.methods[method];
    const text =
      'notApplicable' in results
        ? `not applicable. ${results.notApplicable}`
        : QUANTITIES.map((quantity) => resultText(results[quantity]).estimate.padEnd(18)).join('');
    return `  ${method.padEnd(13)}${text}`.trimEnd();
  });
  return [
    ...booleanAnalysis
      .headlines(inputs, output)
      .map(({ quantity, result }) => `${quantity}: ${describeResult(result)}`),
    `Share covered: ${describeResult(asFraction(output.coverage))}`,
    fitVerdict(output, inputs.options.simulations),
    `${directionVerdict(output)} ${fixedRadiusVerdict(output, inputs.scale.unit)}`,
    'Grains per area, mean perimeter and mean area by each method:',
    ...methodLines,
    `Method: ${inputs.options.method}. Seed: ${inputs.seed}`,
  ];
}

async function fitCommand(paths: string[], given: BooleanOptions): Promise<void> {
  const options = parseInput(fitOptionsSchema, given, 'An option');
  const scenes = await Promise.all(paths.map((path) => sceneOfFile(path, given)));
  const images = await Promise.all(windowsToPool(scenes).map((window, i) => readSet(paths[i], window, given)));
  const inputs = { images, scale: scenes[0].scale, options, seed: seedOf(given) };
  const output = await runInWorker(booleanAnalysis, inputs, terminalJob());
  warn(...output.intensity.warnings);
  const json = {
    ...output,
    method: options.method,
    methods: Object.fromEntries(METHODS.map((method) => [method, methodJson(output.methods[method])])),
    fit: { ...output.fit, simulations: options.simulations, verdict: fitVerdict(output, options.simulations) },
    preview: undefined,
    seed: inputs.seed,
  };
  print(given, json, textOf(inputs, output));
}

async function simulateCommand(
  path: string,
  given: CommonOptions & Partial<typeof SIMULATION_DEFAULTS>,
): Promise<void> {
  const simulation = parseInput(simulationSchema, simulationFrom({ ...SIMULATION_DEFAULTS, ...given }), 'An option');
  const seed = seedOf(given);
  await writeSimulation(path, simulation, seed, terminalJob());
  const truth = simulationAnalysis.run({ simulation, seed, imageId: null });
  print(given, { ...truth, ...simulation, unit: 'px', seed }, [
    ...truthFacts(truth).map((fact) => fact.join(': ')),
    `Seed: ${seed}`,
  ]);
}

const shapeOption = (): Option =>
  new Option('--shape <shape>', 'the simulated grains').choices(grainShapeSchema.options);
const radiiOption = (law: string): Option =>
  new Option('--radii <law>', 'the law of their radii').choices(radiusLawSchema.options).default(law);

export const booleanCommands: CommandGroup = (program) => {
  addCommand(
    program,
    'boolean <mask...>',
    'estimate the number and size of overlapping grains; several masks are pooled',
  )
    .addOption(new Option('--method <name>', 'the headline method').choices(METHODS).default(DEFAULT_OPTIONS.method))
    .option('--simulations <n>', 'for the intervals and tests', finiteNumber, DEFAULT_OPTIONS.simulations)
    .option('--preset <name>', 'first detect the phase of a micrograph, such as bright or dark')
    .addOption(new Option('--invert', 'take the zero pixels as the set').conflicts('preset'))
    .addOption(shapeOption())
    .option('--aspect <ratio>', 'their length over breadth', finiteNumber)
    .addOption(radiiOption(DEFAULT_OPTIONS.radii))
    .addOption(new Option('--distances <kind>', 'those that bayes uses').choices(['linear', 'spherical']))
    .option('--prior-intensity <mean>', "the mean of the intensity's gamma prior", finiteNumber)
    .option('--prior-shape <n>', 'its shape', finiteNumber)
    .option('--prior-perimeter <limit>', "the upper end of the mean perimeter's beta prior", finiteNumber)
    .option('--prior-alpha <n>', 'its α', finiteNumber)
    .option('--prior-beta <n>', 'its β', finiteNumber)
    .action(fitCommand);

  const { side, coverage, aspect, meanRadius, radii, variation } = SIMULATION_DEFAULTS;
  addCommand(program, 'boolean-image <out.png>', 'simulate a Boolean model, and print its true values in pixels')
    .option('--side <pixels>', 'the width and height', finiteNumber, side)
    .option('--coverage <share>', 'the share covered', finiteNumber, coverage)
    .addOption(shapeOption())
    .option('--aspect <ratio>', 'their length over breadth', finiteNumber, aspect)
    .option('--angle <degrees>', 'one direction for all, anticlockwise', finiteNumber)
    .option('--mean-radius <pixels>', 'of a disc with the same area', finiteNumber, meanRadius)
    .addOption(radiiOption(radii))
    .option('--variation <ratio>', 'standard deviation of the radii over their mean', finiteNumber, variation)
    .action(simulateCommand);
};
