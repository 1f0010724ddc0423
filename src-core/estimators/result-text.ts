import { clamp } from '../math/statistics.ts';
import { displayUnit, formatNumber, formatPercent } from '../units/format.ts';
import type { Result } from './result.ts';

export interface ResultText {
  readonly estimate: string;
  readonly interval: string;
  readonly ce: string;
}

const NOT_AVAILABLE = 'not available';

export function displayUnitOf({ estimate, unit, isFraction }: Result): { unit: string; factor: number } {
  return isFraction && unit === '' ? { unit: '%', factor: 100 } : displayUnit(estimate, unit);
}

/** A result in words, with as many digits as its error supports. */
export function resultText(result: Result): ResultText {
  const { estimate, ce, ci95 } = result;
  const shown = displayUnitOf(result);
  const suffix = shown.unit === '%' ? '%' : ` ${shown.unit}`.trimEnd();
  const digits = ce ? clamp(Math.ceil(-Math.log10(ce)) + 1, 3, 6) : 3;
  const number = (value: number): string => formatNumber(value * shown.factor, digits);
  return {
    estimate: number(estimate) + suffix,
    interval: ci95 ? `${number(ci95[0])} to ${number(ci95[1])}${suffix}` : NOT_AVAILABLE,
    ce: ce === null ? NOT_AVAILABLE : formatPercent(ce),
  };
}

export function describeResult(result: Result): string {
  const { estimate, interval, ce } = resultText(result);
  return result.ci95 ? `${estimate} (95% interval ${interval}; CE ${ce})` : `${estimate} (no interval)`;
}

/** A plain verdict on the precision reached, against the CE that was wanted. */
export function precisionVerdict({ ce }: Result, wantedCe: number | null): string {
  if (ce === null) return 'The precision cannot be stated.';
  if (ce === 0) return 'Everything was checked, so there is no sampling error.';
  const reached = `The coefficient of error (CE) is ${formatPercent(ce)}`;
  if (wantedCe === null) return `${reached}.`;
  return ce <= wantedCe
    ? `${reached}, which meets the ${formatPercent(wantedCe)} wanted.`
    : `${reached}, short of the ${formatPercent(wantedCe)} wanted. More images, or denser grids on later ones, would lower it.`;
}
