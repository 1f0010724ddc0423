import type { Progress } from '../analysis/analysis.ts';
import type { Result } from '../estimators/result.ts';
import { createRandom } from '../random/generator.ts';
import { formatNumber } from '../units/format.ts';
import { discrepancyLikelihood, priorOf, sparseTrials, summarisePosterior } from './bayes.ts';
import { without, type Bitmap } from './bitmap.ts';
import { coverageResult, fitPoint, methodResult, replicate } from './bootstrap.ts';
import type { MethodResult, PointFit, Replicate } from './bootstrap.ts';
import { typicalRadius, visibleGrains } from './descriptors.ts';
import { envelopeOf, probeEnvelopes } from './envelopes.ts';
import { independentVariance } from './estimators.ts';
import { LEVEL, testFit, testFixedRadius, type Goodness } from './fit-tests.ts';
import { gapDistribution, isolatedDiscs, piecesOf } from './isolated.ts';
import { separateGrainsOf } from './mean-grain.ts';
import { bayesLikelihood } from './methods.ts';
import { frameFor } from './observation.ts';
import { METHODS, type Method } from './options.ts';
import type { PriorQuantity } from './posterior.ts';
import { cropPreview, previewBox } from './preview.ts';
import { unpackBitmap } from './run-lengths.ts';
import type { BooleanInputs, BooleanOutput } from './schemas.ts';
import { sampledFractions, samplePoints, sphericalContact } from './spherical-contact.ts';

const CURVE_POINTS = 40;
const MOST_FIXED_RADIUS_SIMULATIONS = 39;
/** A random sample of this many pieces is enough to draw their shapes and gaps. */
const MOST_PIECES = 3000;
const FEW_GRAINS = 40;
/** In pixels. */
const SMALL_RADIUS = 3;

function cautions({ observed, model }: PointFit, { pValue }: Goodness): string[] {
  const visible = visibleGrains(observed);
  const radius = model.grain.meanRadius / Math.max(observed.pixel.x, observed.pixel.y);
  return [
    pValue <= LEVEL && 'The Boolean model does not fit, so the number and size of the grains should not be relied on.',
    visible < FEW_GRAINS &&
      `Only about ${Math.round(visible)} grains show their edges, so the estimates are rough and the tests weak. Pool more images.`,
    radius < SMALL_RADIUS &&
      `The grains have a radius of only about ${formatNumber(radius, 2)} pixels, which biases the estimates. Use a higher magnification, or remove specks of noise.`,
  ].filter((text) => text !== false);
}

function allMethods(fit: PointFit, replicates: readonly Replicate[], unit: string): Record<Method, MethodResult> {
  const entries = METHODS.map((method) => [method, methodResult(method, fit, replicates, unit)]);
  const methods = Object.fromEntries(entries) as Record<Method, MethodResult>;
  if ('intensity' in methods.likelihood) {
    const sampling = { distances: 'linear', diameter: fit.diameter, middle: fit.frame.plan.middle } as const;
    const [plain, dilated] = sparseTrials(fit.observed, sampling);
    methods.likelihood.intensity.predictors.sparse = independentVariance(
      fit.observed,
      plain.contacts,
      dilated.contacts,
    );
  }
  return methods;
}

function posteriorsOf(fit: PointFit): Pick<BooleanOutput, 'prior' | 'posteriors'> {
  const { observed, densities, options } = fit;
  const prior = priorOf(options, densities);
  const both = (quantity: PriorQuantity): BooleanOutput['posteriors'][PriorQuantity] => ({
    bayes: summarisePosterior(prior, bayesLikelihood(observed, fit), densities, quantity),
    discrepancy: summarisePosterior(prior, discrepancyLikelihood(observed), densities, quantity),
  });
  return { prior, posteriors: { intensity: both('intensity'), meanPerimeter: both('meanPerimeter') } };
}

function describe({ observed, frame }: PointFit): BooleanOutput['descriptors'] {
  const { points, lines } = sampledFractions(observed.pores, frame.windows);
  return {
    area: observed.area,
    fractionByPoints: points,
    fractionByLines: lines,
    boundaryDensity: observed.perimeterDensity * observed.porosity,
    eulerDensity: observed.eulerDensity,
  };
}

export function fitBooleanModel({ images, scale, options, seed }: BooleanInputs, progress?: Progress): BooleanOutput {
  progress?.(0, 'Measuring the set');
  const subject = images.length === 1 ? `"${images[0].name}"` : `The pool of "${images[0].name}" and the other images`;
  const pixel = { x: scale.x, y: scale.y };
  const windows = images.map(({ region }) => unpackBitmap(region));
  const pores = images.map(({ set }, i) => without(windows[i], unpackBitmap(set)));
  const frame = frameFor(windows, pores, pixel, subject);
  const fit = fitPoint(frame, pores, options, subject);
  const { observed, model } = fit;

  const reach = observed.octagons[observed.octagons.length - 1].radius;
  const distances = Array.from({ length: CURVE_POINTS }, (_, i) => ((i + 1) * reach) / CURVE_POINTS);
  const samples = samplePoints(windows, pixel, reach);
  const spherical = [sphericalContact(pores, samples, pixel, distances)];

  const random = createRandom(seed);
  const { simulations } = options;
  const further = Math.min(simulations, MOST_FIXED_RADIUS_SIMULATIONS);
  const replicates: Replicate[] = [];
  let firstSimulation: Bitmap = pores[0];
  for (let done = 0; done < simulations; done++) {
    progress?.(done / (simulations + further), `Simulation ${done + 1} of ${simulations}`);
    const next = replicate(fit, random);
    replicates.push(next.replicate);
    spherical.push(sphericalContact(next.pores, samples, pixel, distances));
    if (done === 0) firstSimulation = next.pores[0];
  }
  const report = (done: number): void =>
    progress?.((simulations + done) / (simulations + further), 'Testing for a fixed radius');
  const fixedRadius = testFixedRadius(frame, observed, { simulations: further, random, report });

  const goodness = testFit(observed, replicates);
  const methods = allMethods(fit, replicates, scale.unit);
  const chosen = methods[options.method];
  if ('notApplicable' in chosen) throw new Error('A method without an estimate should have been refused.');
  const warned = (result: Result): Result => ({
    ...result,
    warnings: [...cautions(fit, goodness), ...result.warnings],
  });
  const pieces = random.shuffle(piecesOf(frame, observed)).slice(0, MOST_PIECES);
  const discs = 'intensity' in methods.isolated ? isolatedDiscs(pieces, pixel) : [];
  const box = previewBox(windows[0], pixel, typicalRadius(observed));
  return {
    intensity: warned(chosen.intensity),
    meanPerimeter: warned(chosen.meanPerimeter),
    meanArea: warned(chosen.meanArea),
    coverage: coverageResult(fit, replicates),
    methods,
    model,
    fit: goodness,
    fixedRadius,
    descriptors: describe(fit),
    curves: {
      spherical: envelopeOf(distances, spherical),
      ...probeEnvelopes(fit, replicates),
      gaps: gapDistribution(discs, pixel, fit.densities, distances),
    },
    meanGrain: fit.meanGrain,
    separateGrains: separateGrainsOf(pieces, pixel),
    ...posteriorsOf(fit),
    preview: {
      box: { ...box, x: box.x + images[0].origin.x, y: box.y + images[0].origin.y },
      region: cropPreview(windows[0], box),
      observed: cropPreview(pores[0], box),
      simulated: cropPreview(firstSimulation, box),
    },
  };
}
