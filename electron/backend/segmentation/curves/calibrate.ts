import type { CurveSettings } from '../../../../src-core/curves/detector.ts';
import { crestStrengths, ridgeNoise } from '../../../../src-core/curves/tracing/ridges.ts';
import { sumOf } from '../../../../src-core/math/statistics.ts';
import type { ImageSource } from '../../readers/reader.ts';
import { readSample } from '../particles/sample.ts';
import { smooth, ignoredPixels, prepare, type Preparation, type Prepared } from './prepare.ts';

export interface CalibrationRequest extends Pick<
  CurveSettings,
  'appearance' | 'preparation' | 'widthsVary' | 'faintest'
> {
  readonly source: ImageSource;
  readonly width: number;
  readonly height: number;
  /** In pixels of the file; null to search for it. */
  readonly sigma: number | null;
}

/** One ridge filter, and the strength at which its ridges are too strong to be noise. */
export interface RidgeScale {
  readonly sigma: number;
  readonly sure: number;
  /** It only counts on the curves themselves, so that it does not fill the gap between two that are still apart. */
  readonly forBundles: boolean;
}

/** All that a tile needs to know of the whole image. Lengths are in pixels of the view, each `step` of the file's. */
export interface Calibration extends Preparation {
  readonly step: number;
  /** 1 for bright curves, −1 for dark ones. */
  readonly sign: number;
  readonly sigma: number;
  readonly scales: readonly RidgeScale[];
}

interface Trial {
  readonly sign: number;
  readonly sigma: number;
  readonly noise: number;
  readonly crests: readonly number[];
  readonly score: number;
}

const SCALES = [0.9, 1.25, 1.75, 2.5, 3.5, 5];
/** Wider curves are looked for in a view reduced by this much. */
const COARSE_STEP = 4;
const SMALLEST_COARSE_SIDE = 400;
const WIDTH_FACTORS = [0.85, 1.5, 2.5];
/** Where two curves lie side by side, only a wider filter sees a ridge. */
const BUNDLE_FACTOR = 2;
const BUNDLE_OF_TYPICAL = 0.8;
const CREST_OVER_NOISE = 2.5;
const SURE_OVER_NOISE = 4.2;
/** Of the full range: far below any real contrast, and above the rounding of the filter. */
const LEAST_NOISE = 1e-5;

async function readPatches(
  request: CalibrationRequest,
  step: number,
  sigma: number | null,
): Promise<{ rule: Preparation; patches: Prepared[] }> {
  const { patches, low, high } = await readSample(request.source, { ...request, step });
  const rule = { preparation: request.preparation, low, high };
  return { rule, patches: high > low ? patches.map((patch) => prepare(patch, rule, sigma)) : [] };
}

/** The score of a Gaussian ridge peaks when the filter is as wide as the ridge (Lindeberg's γ = 3/4). */
function tryScale(patches: readonly Prepared[], sigma: number, signs: readonly number[]): Trial[] {
  const smoothed = patches.map(({ signal }) => smooth(signal, sigma));
  const ignored = patches.map((patch) => ignoredPixels(patch, sigma));
  const noise = Math.max(LEAST_NOISE, ridgeNoise(smoothed, sigma, ignored));
  const area = sumOf(smoothed, ({ values }) => values.length) || 1;
  return signs.map((sign) => {
    const crests = smoothed.flatMap((field, i) =>
      crestStrengths(field, sigma, sign, CREST_OVER_NOISE * noise, ignored[i]),
    );
    return { sign, sigma, noise, crests, score: sumOf(crests, (strength) => strength ** 2) / sigma / area };
  });
}

async function searchScale(request: CalibrationRequest, signs: readonly number[]): Promise<number> {
  const steps = Math.min(request.width, request.height) >= SMALLEST_COARSE_SIDE ? [1, COARSE_STEP] : [1];
  const scores: { sigma: number; score: number }[] = [];
  for (const step of steps) {
    const { rule, patches } = await readPatches(request, step, null);
    for (const sigma of SCALES.filter((scale) => step === 1 || scale * step > Math.max(...SCALES))) {
      const best = Math.max(...tryScale(patches, sigma, signs).map(({ score }) => score));
      scores.push({ sigma: sigma * step, score: (best * (rule.high - rule.low) ** 2) / step ** 2 || 0 });
    }
  }
  // With many widths the scores have no clear peak.
  if (request.widthsVary) {
    const total = sumOf(scores, ({ score }) => score);
    if (total > 0) return Math.exp(sumOf(scores, ({ sigma, score }) => score * Math.log(sigma)) / total);
  }
  const peak = scores.reduce((best, { score }, i) => (score > scores[best].score ? i : best), 0);
  const [before, at, after] = [peak - 1, peak, peak + 1].map((i) => scores[i]?.score ?? NaN);
  const shift = (after - before) / (2 * (2 * at - before - after)) || 0;
  return scores[peak].sigma * Math.SQRT2 ** shift;
}

/** The median with each crest weighted by its square, so that a litter of faint specks does not lower it. */
function typicalStrength(crests: readonly number[]): number {
  let remaining = sumOf(crests, (strength) => strength ** 2) / 2;
  return (
    Float64Array.from(crests)
      .sort()
      .find((strength) => (remaining -= strength ** 2) <= 0) ?? 0
  );
}

/** Null if nothing in the sample looks like a curve. */
export async function calibrateCurves(request: CalibrationRequest): Promise<Calibration | null> {
  const signs = { automatic: [1, -1], bright: [1], dark: [-1] }[request.appearance];
  const sigmaInFile = request.sigma ?? (await searchScale(request, signs));
  const step = Math.max(1, Math.floor(sigmaInFile / 3));
  const sigma = Math.max(SCALES[0], sigmaInFile / step);
  const { rule, patches } = await readPatches(request, step, sigma);
  if (patches.length === 0) return null;
  const main = tryScale(patches, sigma, signs).reduce((best, trial) => (trial.score > best.score ? trial : best));
  const typical = typicalStrength(main.crests);
  const scales = (request.widthsVary ? WIDTH_FACTORS : [1, BUNDLE_FACTOR]).map((factor) => {
    const scale = Math.max(SCALES[0], factor * sigma);
    const { noise } = factor === 1 ? main : tryScale(patches, scale, [main.sign])[0];
    const forBundles = !request.widthsVary && factor > 1;
    const share = forBundles ? BUNDLE_OF_TYPICAL : request.faintest / 100;
    return { sigma: scale, forBundles, sure: Math.max(SURE_OVER_NOISE * noise, share * typical) };
  });
  return { ...rule, step, sign: main.sign, sigma, scales };
}
