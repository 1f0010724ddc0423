import { InputError } from '../../src-core/errors.ts';
import type { Scene } from '../../src-core/survey/probe.ts';
import { measureShapes, type Target } from '../../src-core/survey/targets.ts';
import { formatCount } from '../../src-core/units/format.ts';
import type { Input } from './inputs.ts';
import { warn } from './output.ts';

/** Refuses two inputs that cannot be of one picture, and says what falls outside it. */
export function checkOverlay(first: Input, other: Input, target: Target, scene: Scene): void {
  if (first.extent && other.extent) {
    // An annotation may have been drawn with or without the data bar.
    const heights = ({ extent, fullHeight }: Input): (number | undefined)[] =>
      [extent?.height, fullHeight].filter(Boolean);
    if (first.extent.width !== other.extent.width || !heights(first).some((rows) => heights(other).includes(rows))) {
      const size = `${other.extent.width} × ${other.fullHeight ?? other.extent.height}`;
      throw new InputError(`"${other.name}" is ${size} pixels, which is not the size of "${first.name}".`);
    }
  }
  const [picture, laidOver] = first.extent ? [first, other] : [other, first];
  if (!picture.extent) return;
  const outside = laidOver.shapes.length - measureShapes(target, laidOver.shapes, scene).objects;
  if (outside === 0) return;
  if (outside === laidOver.shapes.length)
    throw new InputError(`All of "${laidOver.name}" lies outside "${picture.name}"; check the file and its unit.`);
  warn(`"${laidOver.name}": ${formatCount(outside, 'object')} outside "${picture.name}" left out.`);
}
