import { z } from 'zod';
import { createRandom } from '../random/generator.ts';
import { clustersOf, sequence, type Plan } from './designs.ts';
import { arrange } from './orders.ts';

export const selectedUnitSchema = z.object({
  /** Its index in the list as given. */
  unit: z.int(),
  /** The total is the sum of weight × value. */
  weight: z.number(),
  /** Which of the random starts took it. */
  start: z.int(),
});
export type SelectedUnit = z.infer<typeof selectedUnitSchema>;

/** Start by start, each in the order of the design, which the variance predictors rely on. */
export function drawSample(keys: readonly number[], plan: Plan, seed: number): SelectedUnit[] {
  const order = arrange(keys, plan.order);
  const orderedKeys = order.map((i) => keys[i]);
  const { count, taken, positions, weight } = clustersOf(plan, orderedKeys);
  const starts = createRandom(seed).shuffle(sequence(count)).slice(0, taken);
  return starts
    .sort((a, b) => a - b)
    .flatMap((start) =>
      positions(start).map((p, rank) => ({ unit: order[p], weight: weight(start, rank) / taken, start })),
    );
}
