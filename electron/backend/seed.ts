import { randomInt } from 'node:crypto';

/** A fresh seed from the operating system. Whoever uses it must store or report it. */
export function drawSeed(): number {
  return randomInt(2 ** 32);
}
