import { formatNumber } from '../units/format.ts';
import type { Drift, Method, Theta, Variogram, VariogramModel } from './method.ts';

const modelName = (model: VariogramModel): string => (model === 'gaussian' ? 'Gaussian' : model);

function thetaName(theta: Theta): string {
  if (theta.family === 'kriging') return `Kriging, ${modelName(theta.variogram.model)} variogram`;
  if (theta.family === 'basis') return theta.expressions === null ? 'Polynomial' : `Basis ${theta.expressions}`;
  const names = { idw: 'Inverse distance', rbf: 'Radial basis', power: 'Power of distance' };
  return `${names[theta.family]}, exponent ${formatNumber(theta.exponent)}`;
}

function driftName(drift: Drift): string {
  if ('expression' in drift) return `${drift.kind} drift ${drift.expression}`;
  return `${drift.kind === 'none' ? 'no' : drift.kind} drift`;
}

/** Names the drift only if it is not the family's usual one. */
export function methodName({ theta, drift }: Method): string {
  const usual = theta.family === 'idw' || theta.family === 'basis' ? 'none' : 'constant';
  return thetaName(theta) + (drift.kind === usual ? '' : `, ${driftName(drift)}`);
}

/** `factor` takes values into the unit in which they are shown. */
function variogramText({ model, nugget, partialSill, range }: Variogram, lengthUnit: string, factor: number): string {
  const [shownNugget, shownSill] = [nugget, partialSill].map((value) => formatNumber(value * factor ** 2));
  return model === 'power'
    ? `nugget ${shownNugget}, slope ${shownSill}, exponent ${formatNumber(range)}`
    : `nugget ${shownNugget}, partial sill ${shownSill}, range ${formatNumber(range)} ${lengthUnit}`.trim();
}

/** All that is needed to repeat it, for `count` samples. */
export function describeMethod(method: Method, count: number, lengthUnit: string, factor: number = 1): string {
  const { theta, drift, neighbours, positiveWeights } = method;
  return [
    thetaName(theta) + (theta.family === 'kriging' ? ` (${variogramText(theta.variogram, lengthUnit, factor)})` : ''),
    'smoothing' in theta && `smoothing distance ${formatNumber(theta.smoothing)} ${lengthUnit}`.trim(),
    driftName(drift),
    neighbours < count ? `the ${neighbours} nearest points` : 'all points',
    positiveWeights && 'negative weights dropped',
  ]
    .filter(Boolean)
    .join('; ');
}
