import { z } from 'zod';
import { pathLength, type Path } from '../geometry/path.ts';
import { createRandom } from '../random/generator.ts';
import { totalOf, type Subject } from './subject.ts';

const RATE_RULE = 'The share of errors must lie between 0% and 90%.';
export const errorRateSchema = z.number(RATE_RULE).min(0, RATE_RULE).max(0.9, RATE_RULE);

/** Of the errors; the others are false detections. */
const MISSED_SHARE = 0.75;
/** Curves go wrong in stretches, of about this many to the whole length. */
const STRETCHES = 400;

/** The subject as a review would find it if this share of it were detected wrongly, at random places. */
export function assumeErrors(subject: Subject, errorRate: number, seed: number): Subject {
  const { target, truth } = subject;
  const pieces = createRandom(seed).shuffle(
    target === 'particles'
      ? Array.from({ length: truth[0].length / 2 }, (_, i) => truth[0].slice(2 * i, 2 * i + 2))
      : cutIntoStretches(truth, totalOf(target, truth) / STRETCHES),
  );
  const errors = Math.round(errorRate * pieces.length);
  const missed = Math.ceil(MISSED_SHARE * errors);
  const join = (parts: number[][]): number[][] => (target === 'particles' ? [parts.flat()] : parts);
  return { ...subject, truth: join(pieces.toSpliced(missed, errors - missed)), detected: join(pieces.slice(missed)) };
}

function cutIntoStretches(curves: readonly Path[], length: number): number[][] {
  const stretches: number[][] = [];
  for (const curve of curves) {
    let [stretch, left] = [[curve[0], curve[1]], length];
    for (let i = 2; i < curve.length; i += 2) {
      const [x0, y0, x1, y1] = [curve[i - 2], curve[i - 1], curve[i], curve[i + 1]];
      const step = pathLength([x0, y0, x1, y1]);
      for (; left < step; left += length) {
        const cut = [x0 + ((x1 - x0) * left) / step, y0 + ((y1 - y0) * left) / step];
        stretches.push([...stretch, ...cut]);
        stretch = cut;
      }
      stretch.push(x1, y1);
      left -= step;
    }
    stretches.push(stretch);
  }
  return stretches;
}
