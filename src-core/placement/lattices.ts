import { InputError } from '../errors.ts';
import type { PointSet } from './point-set.ts';

/** The rank-1 lattice (i/N, i·g/N). */
export function lattice(count: number, generator: number): PointSet {
  return Array.from({ length: count }, (_, i) => ({ x: i / count, y: ((i * generator) % count) / count }));
}

/** The first Fibonacci number that reaches `count`, and the one before it. */
function fibonacciPair(count: number): [number, number] {
  let [previous, current] = [1, 1];
  while (current < count) [previous, current] = [current, previous + current];
  return [previous, current];
}

export function isFibonacci(count: number): boolean {
  return fibonacciPair(count)[1] === count;
}

export function fibonacciLattice(count: number): PointSet {
  const [previous, current] = fibonacciPair(count);
  if (current !== count) {
    throw new InputError(
      `A Fibonacci lattice cannot have ${count} points: the nearest are ${previous} and ${current}.`,
    );
  }
  return lattice(count, previous);
}

/** The generator with the least R_N, and the smallest of equals (Cobo 2023, Algorithm 1). */
export function cbcGenerator(count: number): number {
  let [best, least] = [1, Infinity];
  for (let generator = 1; generator < count; generator++) {
    const merit = figureOfMerit(count, generator);
    if (merit < least * (1 - 1e-12)) [best, least] = [generator, merit];
  }
  return best;
}

/** R_N = Σ 1/(max(1, |h₁|)·max(1, |h₂|)) over the dual lattice in (−N/2, N/2]², in which h₂ decides h₁. */
function figureOfMerit(count: number, generator: number): number {
  const size = (residue: number): number => Math.max(1, Math.min(residue, count - residue));
  let total = 0;
  for (let h = 1; h < count; h++) total += 1 / (size(h) * size((h * generator) % count));
  return total;
}
