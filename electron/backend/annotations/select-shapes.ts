import type { Selection } from '../../../src-core/contract/annotations.ts';
import { formatCount } from '../../../src-core/units/format.ts';
import type { Annotations } from './annotations.ts';

const CLASSES_NAMED = 6;

/** An object without a stack position belongs to every slice, as in ImageJ. */
export function selectShapes(all: Annotations, { withoutClasses, slice }: Selection): Annotations {
  const unwanted = new Set(withoutClasses);
  const kept = (_: unknown, i: number): boolean =>
    !unwanted.has(all.classes[i]) && (slice === null || (all.slices[i] ?? slice) === slice);
  return {
    ...all,
    shapes: all.shapes.filter(kept),
    classes: all.classes.filter(kept),
    slices: all.slices.filter(kept),
  };
}

/** Says which distinctions of the file are lost when its shapes are taken as one set. */
export function poolingWarnings(annotations: Annotations, name: string): string[] {
  const classes = [...new Set(annotations.classes)].map((className) => className || 'unclassified');
  const named = [...classes.slice(0, CLASSES_NAMED), ...(classes.length > CLASSES_NAMED ? ['…'] : [])].join('; ');
  const slices = new Set(annotations.slices.filter((slice) => slice !== null)).size;
  return [
    classes.length > 1 && `${name}: ${classes.length} classes are taken together (${named}).`,
    slices > 1 && `${name}: objects on ${formatCount(slices, 'slice')} are taken as one plane.`,
  ].filter((warning) => warning !== false);
}
