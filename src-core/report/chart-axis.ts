import { formatNumber } from '../units/format.ts';
import type { Chart, ChartLayer } from './chart.ts';

export type Direction = 'x' | 'y';
export type Domain = readonly [number, number];

export interface AxisLayout {
  readonly log: boolean;
  readonly domain: Domain;
  /** Empty for an axis of numbers. A category stands at its index. */
  readonly categories: readonly string[];
}

export interface Tick {
  readonly at: number;
  readonly label: string;
}

export function valuesAlong(layer: ChartLayer, direction: Direction): (number | string)[] {
  const isX = direction === 'x';
  switch (layer.kind) {
    case 'rule-x':
    case 'rule-y':
      return layer.kind === `rule-${direction}` ? [layer.at] : [];
    case 'bars':
      return layer.bars.flatMap(({ from, to, y }) => (isX ? [from, to] : [0, y]));
    case 'band':
    case 'intervals-y':
      return layer.points.flatMap(({ x, low, high }) => (isX ? [x] : [low, high]));
    case 'intervals-x':
      return layer.points.flatMap(({ y, low, high }) => (isX ? [low, high] : [y]));
    default:
      return layer.points.map((point) => point[direction]);
  }
}

const PADDING = 0.04;

export function layOutAxis(chart: Chart, direction: Direction): AxisLayout {
  const { log = false, domain, includeZero } = chart[direction];
  const values = chart.layers.flatMap((layer) => valuesAlong(layer, direction));
  if (values.some((value) => typeof value === 'string')) {
    const categories = [...new Set(values.map(String))];
    const ends = [-0.5, categories.length - 0.5] as const;
    return { log: false, categories, domain: direction === 'x' ? ends : [ends[1], ends[0]] };
  }
  if (domain && domain[0] !== domain[1]) return { log, categories: [], domain };
  const places = [...values.map(Number), ...(includeZero ? [0] : [])]
    .map((value) => (log ? Math.log10(value) : value))
    .filter(Number.isFinite);
  const least = places.reduce((a, b) => Math.min(a, b), places[0] ?? 0);
  const most = places.reduce((a, b) => Math.max(a, b), least);
  const padding = PADDING * (most - least) || (log ? 0.5 : Math.abs(most) / 10 || 1);
  if (log) return { log, categories: [], domain: [10 ** (least - padding), 10 ** (most + padding)] };
  return { log, categories: [], domain: [least === 0 && !chart.equalAxes ? 0 : least - padding, most + padding] };
}

function linearTicks(low: number, high: number, most: number): Tick[] {
  const decade = 10 ** Math.floor(Math.log10((high - low) / most));
  const countAt = (step: number): number => Math.floor(high / step + 1e-9) - Math.ceil(low / step - 1e-9) + 1;
  const steps = [0.5, 1, 2, 5, 10, 20].map((multiple) => multiple * decade).filter((step) => countAt(step) >= 2);
  const step = steps.find((candidate) => countAt(candidate) <= most) ?? steps[steps.length - 1];
  const magnitude = (value: number): number => Math.floor(Math.log10(value) + 1e-9);
  const digits = Math.min(15, Math.max(1, magnitude(Math.max(-low, high)) - magnitude(step) + 1));
  return Array.from({ length: countAt(step) }, (_, i) => {
    const at = Number(((Math.ceil(low / step - 1e-9) + i) * step).toPrecision(15));
    return { at, label: formatNumber(at, digits) };
  });
}

function logTicks(low: number, high: number, most: number): Tick[] {
  const first = Math.floor(Math.log10(low));
  const powers = Array.from({ length: Math.ceil(Math.log10(high)) - first + 1 }, (_, i) => first + i);
  const ticksAt = (multiples: number[], stride: number = 1): Tick[] =>
    powers
      .filter((power) => power % stride === 0)
      .flatMap((power) => multiples.map((multiple) => Number(`${multiple}e${power}`)))
      .filter((at) => at >= low && at <= high)
      .map((at) => ({ at, label: formatNumber(at, 1).replace(/^1 × /, '') }));
  const fine = ticksAt([1, 2, 5]);
  if (fine.length < 3) return linearTicks(low, high, most);
  if (fine.length <= most + 1 || ticksAt([1]).length < 2) return fine;
  return ticksAt([1], Math.ceil(ticksAt([1]).length / most));
}

/** About `most` round values at most, for an axis of numbers. */
export function numberTicks({ log, domain }: AxisLayout, most: number): Tick[] {
  return (log ? logTicks : linearTicks)(Math.min(...domain), Math.max(...domain), Math.max(2, Math.floor(most)));
}
