import gamma from '@stdlib/math-base-special-gamma';
import { z } from 'zod';
import type { Random } from '../random/generator.ts';

export const radiusLawSchema = z.enum(['fixed', 'uniform', 'normal', 'weibull']);
export type RadiusLawName = z.infer<typeof radiusLawSchema>;

/** The largest coefficient of variation of each law. Beyond it, uniform and normal radii would fall below zero. */
export const MOST_VARIATION: Record<RadiusLawName, number> = { fixed: 0, uniform: 0.57, normal: 0.33, weibull: 1 };

export interface RadiusLaw {
  readonly lowest: number;
  readonly highest: number;
  /** Up to a constant factor, between the two limits. */
  density(radius: number): number;
  draw(random: Random): number;
}

/** A Weibull law ends where this share of it is left, so that the simulator knows how far a grain can reach. */
const WEIBULL_TAIL = 1e-7;
const NORMAL_REACH = 5;
const LEAST_VARIATION = 1e-3;

export function radiusLaw(name: RadiusLawName, mean: number, variation: number): RadiusLaw {
  if (name === 'fixed' || variation < LEAST_VARIATION) {
    return { lowest: mean, highest: mean, density: () => 1, draw: () => mean };
  }
  const deviation = mean * variation;
  if (name === 'uniform') {
    const [lowest, highest] = [mean - Math.sqrt(3) * deviation, mean + Math.sqrt(3) * deviation];
    return { lowest, highest, density: () => 1, draw: (random) => lowest + (highest - lowest) * random.uniform() };
  }
  return name === 'normal' ? normalLaw(mean, deviation) : weibullLaw(mean, variation);
}

/** Cut evenly on both sides, which keeps the mean. */
function normalLaw(mean: number, deviation: number): RadiusLaw {
  const reach = Math.min(mean, NORMAL_REACH * deviation);
  function draw(random: Random): number {
    const offset = deviation * random.normal();
    return Math.abs(offset) < reach ? mean + offset : draw(random);
  }
  const density = (radius: number): number => Math.exp(-0.5 * ((radius - mean) / deviation) ** 2);
  return { lowest: mean - reach, highest: mean + reach, density, draw };
}

function weibullLaw(mean: number, variation: number): RadiusLaw {
  // The variation is nearly proportional to the inverse of the shape, so this iteration converges fast.
  let power = variation;
  for (let i = 0; i < 8; i++) power *= variation / Math.sqrt(gamma(1 + 2 * power) / gamma(1 + power) ** 2 - 1);
  const scale = mean / gamma(1 + power);
  const exceededBy = (share: number): number => scale * (-Math.log(Math.max(share, WEIBULL_TAIL))) ** power;
  return {
    lowest: exceededBy(1 - WEIBULL_TAIL),
    highest: exceededBy(0),
    density(radius) {
      const hazard = (radius / scale) ** (1 / power);
      return (hazard / radius) * Math.exp(-hazard);
    },
    draw: (random) => exceededBy(random.uniform()),
  };
}
