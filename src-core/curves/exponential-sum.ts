import { InputError } from '../errors.ts';

/** The whole numbers aⱼ of the test curve γ(t) = Σ exp(2πi·aⱼt), 0 ≤ t ≤ 1 (Girón 2020, §4.1). */
export type Exponents = readonly number[];

const LARGEST_EXPONENT = 200;
const MOST_TERMS = 12;
/** Enough for the polyline to be as long as the curve to five digits. */
const VERTICES_PER_TURN = 600;
const QUADRATURE_POINTS_PER_TURN = 4000;

export function parseExponents(text: string): number[] {
  const exponents = text
    .trim()
    .split(/\s*,\s*|\s+/)
    .map((part) => (/^\d+$/.test(part) ? Number(part) : 0));
  if (exponents.length > MOST_TERMS || exponents.some((exponent) => exponent < 1 || exponent > LARGEST_EXPONENT)) {
    throw new InputError(
      `"${text}" names no test curve: give up to ${MOST_TERMS} whole numbers from 1 to ${LARGEST_EXPONENT}, such as 1,3,4,11.`,
    );
  }
  return exponents;
}

/** The closed polyline through the curve. */
export function exponentialSumPath(exponents: Exponents, verticesPerTurn: number = VERTICES_PER_TURN): number[] {
  const steps = verticesPerTurn * Math.max(...exponents);
  const path = new Array<number>(2 * steps + 2).fill(0);
  for (const exponent of exponents) {
    for (let i = 0; i <= steps; i++) {
      const angle = (2 * Math.PI * ((exponent * i) % steps)) / steps;
      path[2 * i] += Math.cos(angle);
      path[2 * i + 1] += Math.sin(angle);
    }
  }
  return path;
}

/** ∫|γ′(t)| dt by the midpoint rule, which converges fast on a periodic function. */
export function exponentialSumLength(exponents: Exponents): number {
  const steps = QUADRATURE_POINTS_PER_TURN * Math.max(...exponents);
  let total = 0;
  for (let i = 0.5; i < steps; i++) {
    let [x, y] = [0, 0];
    for (const exponent of exponents) {
      x += exponent * Math.cos((2 * Math.PI * exponent * i) / steps);
      y += exponent * Math.sin((2 * Math.PI * exponent * i) / steps);
    }
    total += Math.sqrt(x * x + y * y);
  }
  return (2 * Math.PI * total) / steps;
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? Math.abs(a) : greatestCommonDivisor(b, a % b);
}

/** Exponents with a common factor run over their curve that many times. These give the same curve once. */
export function withoutCommonFactor(exponents: Exponents): number[] {
  const factor = exponents.reduce(greatestCommonDivisor);
  return exponents.map((exponent) => exponent / factor);
}

/**
 * The k of the curve's dihedral group Dₖ, or Infinity for a circle. Advancing t by 1/k turns every term by the same angle
 * when k divides all differences of the exponents, and reversing t mirrors the curve.
 */
export function symmetryOrder(exponents: Exponents): number {
  const reduced = withoutCommonFactor(exponents);
  return reduced.map((exponent) => exponent - reduced[0]).reduce(greatestCommonDivisor) || Infinity;
}

/** The exact length, and the symmetry group in words. */
export function describeTestCurve(exponents: Exponents): { length: number; symmetry: string } {
  const order = symmetryOrder(exponents);
  const dihedral = order === 1 ? 'D1 (one mirror line)' : `D${order} (${order} mirror lines, ${order}-fold rotation)`;
  return { length: exponentialSumLength(exponents), symmetry: order === Infinity ? 'O(2) (a circle)' : dihedral };
}
