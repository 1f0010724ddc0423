import { formatNumber, formatPercent, formatQuantity } from '../units/format.ts';
import { LEVEL, type Check } from './fit-tests.ts';
import type { Grain, Quantity } from './model.ts';
import { SHAPE_LABELS } from './options.ts';
import type { BooleanOutput } from './schemas.ts';

export const QUANTITY_LABELS: Record<Quantity, string> = {
  intensity: 'Grains per area',
  meanPerimeter: 'Mean grain perimeter',
  meanArea: 'Mean grain area',
};

export function describeGrain({ shape, aspect, angle, radii, meanRadius, variation }: Grain, unit: string): string {
  const direction = angle === null ? 'in all directions' : `at ${Math.round(angle)}°`;
  const form = shape === 'disc' ? '' : ` ${formatNumber(aspect, 2)} times as long as broad, ${direction},`;
  const radius = `${shape === 'disc' ? '' : 'equivalent '}radius ${formatQuantity(meanRadius, unit)}`;
  const law = radii === 'weibull' ? 'Weibull' : radii;
  const size = variation === 0 ? `of ${radius}` : `of mean ${radius} (${law}, varying by ${formatPercent(variation)})`;
  return `${SHAPE_LABELS[shape].toLowerCase()}${form} ${size}`;
}

const DEPARTURES: Record<Check, string> = {
  overlap: 'The grains keep apart more than chance allows, as particles do that cannot overlap. Count them instead.',
  contact: 'The gaps are not those left by convex grains placed at random: the grains may cluster, or not be convex.',
  linear: 'The gaps along lines are not those left by convex grains placed at random: they may cluster, or be rough.',
};

export const pText = (pValue: number): string => `p = ${formatNumber(pValue, 2)}`;

const canReject = (simulations: number): boolean => 1 / (simulations + 1) <= LEVEL;

export function fitVerdict({ fit }: BooleanOutput, simulations: number): string {
  const p = pText(fit.pValue);
  if (!canReject(simulations)) return `${simulations} simulations are too few to test the fit (${p}); 19 are needed.`;
  if (fit.pValue <= LEVEL) return `The Boolean model does not fit (${p}). ${DEPARTURES[fit.worst]}`;
  const fits = `The Boolean model fits (${p}): nothing speaks against convex grains placed independently at random.`;
  if (fit.grainPValue > LEVEL) return fits;
  return `${fits} But the covariance is not that of the simulated grains (${pText(fit.grainPValue)}). Either their shape or sizes differ, which leaves the estimates valid, or the grains cluster or keep apart, which does not. Compare the pictures, and try other simulated grains.`;
}

export function fixedRadiusVerdict({ fixedRadius }: BooleanOutput, unit: string): string {
  const { pValue, radius, simulations } = fixedRadius;
  if (!canReject(simulations)) return 'There were too few simulations to test for discs of one radius.';
  return pValue <= LEVEL
    ? `The set is not a Boolean model of discs of one radius (${pText(pValue)}).`
    : `The grains may all be discs of radius ${formatQuantity(radius, unit)} (${pText(pValue)}).`;
}

export function directionVerdict({ meanGrain: { angle, elongation } }: BooleanOutput): string {
  if (angle === null) return 'The grains show no preferred direction.';
  return `The grains have a preferred direction, ${Math.round(angle) % 180}° anticlockwise from the horizontal; their greatest mean width is ${formatNumber(elongation, 2)} times their least.`;
}
