import type { Control } from '../analysis/controls.ts';
import { placementCountSchema, placementSchema, PLACED_ONCE, type Axes, type Repetition } from './placements.ts';

/** The keys that let a probe's design place its grid several times in one review. */
export const repeatedDesignShape = {
  placements: placementCountSchema.default(PLACED_ONCE.placements),
  placement: placementSchema.default(PLACED_ONCE.placement),
};

export const PLACEMENT_LABELS = {
  optimal: 'Optimal point set',
  fibonacci: 'Fibonacci lattice',
  cbc: 'Lattice, built by components',
  random: 'Independent',
  shifted: 'Shifted along one axis',
} as const;

export function repetitionControls(help: string): Control[] {
  return [
    { key: 'placements', label: 'Placements', kind: 'number', min: 1, help, expert: true },
    {
      key: 'placement',
      label: 'Arrangement of the placements',
      kind: 'choice',
      choices: Object.entries(PLACEMENT_LABELS).map(([value, label]) => ({ value, label })),
      expert: true,
    },
  ];
}

export function repetitionOf(design: Partial<Repetition>, axes: Axes): Repetition {
  const { placements = PLACED_ONCE.placements, placement = PLACED_ONCE.placement } = design;
  return { placements, placement, axes };
}

/** For a methods paragraph; empty for one placement. */
export function repetitionSentence({ placements, placement, axes }: Repetition): string {
  if (placements === 1) return '';
  const moved = axes === 'xy' ? 'the two offsets' : 'one offset and the angle';
  const source = {
    optimal: 'the point set of least worst-case error (Hinrichs and Oettershagen 2016) under one random shift',
    fibonacci: 'a Fibonacci lattice under one random shift',
    cbc: 'a rank-1 lattice (Cobo 2023) under one random shift',
    random: 'independent uniform points',
    shifted: 'equal steps along one axis under one random shift',
  }[placement];
  return `The grid was placed ${placements} times and the estimates averaged, with ${moved} taken from ${source}. `;
}
