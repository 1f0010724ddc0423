import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { z } from 'zod';

const LARGEST_SEED = 2 ** 32 - 1;
const SEED_RULE = `A seed is a whole number from 0 to ${LARGEST_SEED}.`;
export const seedSchema = z.int(SEED_RULE).min(0, SEED_RULE).max(LARGEST_SEED, SEED_RULE);

/** The one source of chance. Stored results depend on its stream, which a test pins. */
export interface Random {
  /** Uniform on [0, 1). */
  uniform(): number;
  /** Uniform on 0 … count − 1. */
  integer(count: number): number;
  normal(): number;
  /** A seed for an independent stream. */
  seed(): number;
  shuffle<T>(items: readonly T[]): T[];
}

export function createRandom(seed: number): Random {
  const generator = xoroshiro128plus(scramble(seed));
  // The first outputs of a freshly seeded xoroshiro follow its seed closely.
  for (let i = 0; i < 16; i++) generator.next();
  const uniform = (): number => uniformFloat64(generator);
  const integer = (count: number): number => uniformInt(generator, 0, count - 1);
  return {
    uniform,
    integer,
    normal: () => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform()),
    seed: () => integer(LARGEST_SEED + 1),
    shuffle<T>(items: readonly T[]): T[] {
      const shuffled = [...items];
      for (let i = shuffled.length - 1; i > 0; i--) {
        const j = integer(i + 1);
        [shuffled[i], shuffled[j]] = [shuffled[j], shuffled[i]];
      }
      return shuffled;
    },
  };
}

/** A one-to-one mix of 32 bits (the MurmurHash3 finaliser), so that seeds 1, 2, 3 give unrelated streams. */
function scramble(seed: number): number {
  let bits = Math.imul(seed ^ (seed >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}
