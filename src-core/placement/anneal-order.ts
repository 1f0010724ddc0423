import type { Random } from '../random/generator.ts';
import type { PointOrder } from './point-orders.ts';
import { kernel } from './point-set.ts';

const SWAPS_PER_POINT = 400;
/** In units of 1/N, the size of the change that a swap makes to a good order. */
const [HOTTEST, COLDEST] = [4e-3, 1e-4];

/** A good order by simulated annealing. With the points held on an N × N grid, only Σ k(Δx)·k(Δy) depends on the order. */
export function annealOrder(count: number, random: Random): PointOrder {
  const kernels = Float64Array.from({ length: count }, (_, steps) => kernel(steps / count));
  const order = random.shuffle(Array.from({ length: count }, (_, i) => i));
  const swaps = SWAPS_PER_POINT * count;
  for (let swap = 0; swap < swaps; swap++) {
    const a = Math.floor(count * random.uniform());
    const b = Math.floor(count * random.uniform());
    let change = 0;
    for (let i = 0; i < count; i++) {
      if (i === a || i === b) continue;
      change +=
        (kernels[Math.abs(i - a)] - kernels[Math.abs(i - b)]) *
        (kernels[Math.abs(order[i] - order[b])] - kernels[Math.abs(order[i] - order[a])]);
    }
    const temperature = (HOTTEST * (COLDEST / HOTTEST) ** (swap / swaps)) / count;
    if (change < -temperature * Math.log(1 - random.uniform())) [order[a], order[b]] = [order[b], order[a]];
  }
  return order;
}
