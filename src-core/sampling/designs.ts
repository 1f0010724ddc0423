import { z } from 'zod';
import { InputError } from '../errors.ts';
import { sumOf } from '../math/statistics.ts';
import { formatCount, formatNumber } from '../units/format.ts';
import { arrange, orderSchema } from './orders.ts';

export const DESIGN_LABELS = {
  systematic: 'Systematic',
  'whole-interval': 'Systematic, whole interval',
  circular: 'Circular systematic',
  modified: 'Modified systematic',
  centred: 'Centred systematic',
  yates: "Yates' end correction",
  murthy: "Murthy's repeated pairing",
  replicated: 'Several random starts',
  'simple-random': 'Simple random',
} as const;
export type DesignName = keyof typeof DESIGN_LABELS;
export const DESIGN_NAMES = Object.keys(DESIGN_LABELS) as DesignName[];

export const planSchema = z.object({
  design: z.enum(DESIGN_NAMES),
  order: orderSchema,
  size: z.int('The sample size must be a whole number.').min(1, 'The sample size must be at least 1.'),
  /** Used only by the design with several random starts. */
  starts: z.int('The number of starts must be a whole number.').min(2, 'There must be at least two starts.'),
});
export type Plan = z.infer<typeof planSchema>;

/** The equally likely samples of a design, as positions in the ordered list. */
export interface Clusters {
  readonly count: number;
  /** How many different clusters one draw takes. */
  readonly taken: number;
  positions(start: number): number[];
  /** What a value is multiplied by when its cluster stands alone for the total. `rank` is its place in the cluster. */
  weight(start: number, rank: number): number;
  /** Every cluster's estimate, where that is quicker than adding up each. */
  estimates?(values: readonly number[]): number[];
}

export const sequence = (length: number, at: (i: number) => number = (i) => i): number[] =>
  Array.from({ length }, (_, i) => at(i));

/** Why a plan cannot be used on so many units, if so. */
export function planProblem({ design, size, starts }: Plan, units: number): string | null {
  const name = `The design "${DESIGN_LABELS[design]}"`;
  if (size > units) return `A sample of ${formatNumber(size)} cannot be taken from ${formatCount(units, 'unit')}.`;
  if (design === 'replicated' && starts > size) return `${starts} starts need a sample of at least ${starts}.`;
  if (['modified', 'centred', 'yates', 'murthy'].includes(design) && units % size !== 0)
    return `${name} needs a sample size that divides the ${formatNumber(units)} units, and ${size} does not.`;
  if (design === 'yates' && size < 2) return `${name} needs a sample of at least 2.`;
  if (design === 'murthy' && !Number.isInteger(Math.log2(size)))
    return `${name} needs a sample size that is a power of two, such as 4, 8 or 16.`;
  return null;
}

/** After Tinajero, chapters 2 and 3. `keys` are what the units were ordered by, in that order. */
export function clustersOf(plan: Plan, keys: readonly number[]): Clusters {
  const [{ design, size, starts }, units] = [plan, keys.length];
  const problem = planProblem(plan, units);
  if (problem) throw new InputError(problem);
  const interval = units / size;
  const plain = everyNth(units, Math.round(interval));
  switch (design) {
    case 'systematic':
      return Number.isInteger(interval)
        ? { ...plain, estimates: (values) => everyNthEstimates(values, interval) }
        : fractional(units, size);
    case 'whole-interval':
      return plain;
    case 'circular':
      return circular(units, size);
    case 'modified':
      // Units equally far from the two ends (Singh, Jindal and Garg 1968).
      return {
        ...plain,
        positions: (start) => sequence(size, (j) => j * interval + (j < size / 2 ? start : interval - 1 - start)),
      };
    case 'centred':
      return {
        ...plain,
        count: 2 - (interval % 2),
        positions: (start) => plain.positions(Math.floor((interval - 1) / 2) + start),
      };
    case 'yates':
      return {
        ...plain,
        weight: (start, rank) =>
          interval +
          ((Number(rank === 0) - Number(rank === size - 1)) * size * (2 * start + 1 - interval)) / (2 * (size - 1)),
      };
    case 'murthy': {
      const groups = pairRepeatedly(keys, size);
      return { ...plain, positions: (start) => groups[start] };
    }
    case 'replicated':
      return { ...everyNth(units, Math.min(units, Math.round(interval * starts))), taken: starts };
    case 'simple-random':
      return { ...everyNth(units, units), taken: size };
  }
}

/** The sample's size varies by one when the interval does not divide the list. */
function everyNth(units: number, interval: number): Clusters {
  return {
    count: interval,
    taken: 1,
    positions: (start) => sequence(Math.ceil((units - start) / interval), (j) => start + j * interval),
    weight: () => interval,
  };
}

function everyNthEstimates(values: readonly number[], interval: number): number[] {
  const estimates = new Array<number>(interval).fill(0);
  for (let p = 0; p < values.length; p++) estimates[p % interval] += interval * values[p];
  return estimates;
}

/** A start uniform on [0, N/n) matters only to the nearest 1/n, so there are N of them. */
function fractional(units: number, size: number): Clusters {
  return {
    count: units,
    taken: 1,
    positions: (start) => sequence(size, (j) => Math.floor((start + j * units) / size)),
    weight: () => units / size,
    estimates(values) {
      // The unit at p joins the sample at the start p·n mod N, and the one before it leaves there.
      const steps = new Float64Array(units);
      for (let p = 1; p < units; p++) steps[(p * size) % units] += values[p] - values[p - 1];
      let total = sumOf(this.positions(0), (p) => values[p]);
      return sequence(units, (start) => (start > 0 ? (total += steps[start]) : total) * (units / size));
    },
  };
}

/** Any unit is the start, and the list wraps around. The step is rounded down where it would otherwise pass the start. */
function circular(units: number, size: number): Clusters {
  const nearest = Math.round(units / size);
  const step = (size - 1) * nearest < units ? nearest : nearest - 1;
  const positions = (start: number): number[] => sequence(size, (j) => (start + j * step) % units);
  return {
    count: units,
    taken: 1,
    positions: (start) => positions(start).sort((a, b) => a - b),
    weight: () => units / size,
    estimates(values) {
      const totals = sequence(step, (start) => sumOf(positions(start), (p) => values[p]));
      for (let left = 0; left + step < units; left++)
        totals.push(totals[left] - values[left] + values[(left + size * step) % units]);
      return totals.map((total) => (total * units) / size);
    },
  };
}

/** The smallest is paired with the largest, then the pairs likewise by their totals, and so on. */
function pairRepeatedly(keys: readonly number[], size: number): number[][] {
  let groups = keys.map((_, position) => [position]);
  while (groups[0].length < size) {
    const totals = groups.map((group) => sumOf(group, (p) => keys[p]));
    const sorted = arrange(totals, 'increasing').map((i) => groups[i]);
    groups = sorted.slice(0, sorted.length / 2).map((group, i) => [...group, ...sorted[sorted.length - 1 - i]]);
  }
  return groups.map((group) => group.sort((a, b) => keys[a] - keys[b]));
}
