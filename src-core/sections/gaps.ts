import { InputError } from '../errors.ts';
import { mean, sumOf } from '../math/statistics.ts';

const MOST_NAMED = 6;
const MOST_SECTIONS = 100_000;
/** In intervals: positions may have been rounded. */
const TOLERANCE = 0.02;

/** `a`, `a and b`, `a, b and c`; a long list is cut short. */
export function listNames(names: readonly (string | number)[]): string {
  const shown =
    names.length > MOST_NAMED ? [...names.slice(0, MOST_NAMED), `${names.length - MOST_NAMED} more`] : names;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown.join('');
}

const tidy = (value: number): number => Number(value.toPrecision(12));

/** The commonest step between ascending numbers; of several, the least. */
export function commonestStep(numbers: readonly number[]): number {
  const steps = numbers.slice(1).map((number, i) => tidy(number - numbers[i]));
  const [commonest] = [...Map.groupBy(steps, (step) => step).values()].sort(
    (a, b) => b.length - a.length || a[0] - b[0],
  );
  return commonest?.[0] ?? 1;
}

/** Ascending section numbers with those that are skipped put in. `source` starts the message of a refusal. */
export function evenSeries(numbers: readonly number[], interval: number, source: string): number[] {
  if ((numbers[numbers.length - 1] - numbers[0]) / interval > MOST_SECTIONS) {
    throw new InputError(`${source}: sections ${numbers[0]} to ${numbers.at(-1)} are too many for one series.`);
  }
  return numbers.flatMap((number, i) => {
    if (i === 0) return [number];
    const steps = (number - numbers[i - 1]) / interval;
    if (steps < 0.5 || Math.abs(steps - Math.round(steps)) > TOLERANCE) {
      throw new InputError(
        `${source}: the step from section ${numbers[i - 1]} to ${number} does not fit an even series with steps of ${interval}.`,
      );
    }
    return [
      ...Array.from({ length: Math.round(steps) - 1 }, (_, k) => tidy(numbers[i - 1] + (k + 1) * interval)),
      number,
    ];
  });
}

export interface FilledSeries {
  readonly values: number[];
  /** What the filling adds to the variance of the sum. */
  readonly variance: number;
  readonly warnings: string[];
}

/** Interpolates each null between its nearest measured neighbours, with nothing beyond the ends of the series. */
export function fillGaps(series: readonly (number | null)[], names: readonly string[]): FilledSeries {
  const known = series.flatMap((value, at) => (value === null ? [] : [{ at, value }]));
  const gaps = names.filter((_, i) => series[i] === null);
  if (known.length === 0) throw new InputError(`Every sampled section is missing: ${listNames(gaps)}.`);
  if (gaps.length === 0) return { values: known.map(({ value }) => value), variance: 0, warnings: [] };
  const anchors = [{ at: -1, value: 0 }, ...known, { at: series.length, value: 0 }];
  const between = (from: (typeof anchors)[0], to: (typeof anchors)[0], at: number): number =>
    from.value + ((to.value - from.value) * (at - from.at)) / (to.at - from.at);
  const runs = anchors.slice(1).map((to, i) => ({ from: anchors[i], to, missing: to.at - anchors[i].at - 1 }));
  const values = runs.flatMap(({ from, to, missing }) => [
    ...Array.from({ length: missing }, (_, k) => between(from, to, from.at + k + 1)),
    to.value,
  ]);
  // A gap is taken to err as the measured sections do when they are left out, and neighbouring gaps to err together.
  const squaredError = mean(known.map(({ at, value }, i) => (value - between(anchors[i], anchors[i + 2], at)) ** 2));
  return {
    values: values.slice(0, -1),
    variance: squaredError * sumOf(runs, ({ missing }) => missing ** 2),
    warnings: [
      `Missing, and estimated from the neighbouring sections: ${listNames(gaps)}. The interval is wider for it.`,
    ],
  };
}
