import type { ShapeFinder } from '../geometry/shape-index.ts';
import type { Mark } from './marks.ts';
import type { Field, Probe, Scene } from './probe.ts';

/** The marks of a field once a complete annotation has stood in for the reviewer. */
export function reviewByReference(
  probe: Probe,
  field: Field,
  scene: Scene,
  detected: readonly Mark[],
  reference: ShapeFinder,
): Mark[] {
  const wanted = probe.detectedMarks(field, reference(field.bounds), scene);
  return pairMarks(detected, wanted, (mark) => probe.cellOf?.(field, mark));
}

/**
 * A detected mark is kept for each wanted one in the same cell, nearest pairs first. The estimate uses only the net
 * count, but a correction in one cell must not cancel one in another, or their variance is lost.
 */
export function pairMarks(
  detected: readonly Mark[],
  wanted: readonly Mark[],
  cellOf: (mark: Mark) => string | undefined,
): Mark[] {
  const kindOf = (mark: Mark): string => `${mark.cut} ${cellOf(mark)}`;
  const wantedByKind = Map.groupBy(wanted, kindOf);
  const paired = new Set(
    [...Map.groupBy(detected, kindOf)].flatMap(([kind, marks]) => nearestPairs(marks, wantedByKind.get(kind) ?? [])),
  );
  return [
    ...detected.map((mark) => ({ ...mark, removed: !paired.has(mark) })),
    ...wanted.filter((mark) => !paired.has(mark)).map((mark) => ({ ...mark, detected: false, shapeId: null })),
  ];
}

/**
 * The marks that are paired when the nearest two of opposite sides are joined, again and again. Stepping from nearest to
 * nearest finds such a pair without a list of all pairs, which a frame with thousands of marks would have no room for.
 */
function nearestPairs(first: readonly Mark[], second: readonly Mark[]): Mark[] {
  const free = [[...first], [...second]];
  const [chain, paired]: Mark[][] = [[], []];
  while (paired.length < 2 * Math.min(first.length, second.length)) {
    if (chain.length === 0) chain.push(...free[0].splice(-1));
    const [last, previous] = [chain[chain.length - 1], chain.at(-2)];
    const others = free[chain.length % 2];
    const square = ({ x, y }: Mark): number => (x - last.x) ** 2 + (y - last.y) ** 2;
    let nearest = -1;
    for (let i = 0, least = previous ? square(previous) : Infinity; i < others.length; i++) {
      if (square(others[i]) < least) [nearest, least] = [i, square(others[i])];
    }
    if (nearest < 0) paired.push(...chain.splice(-2));
    else chain.push(...others.splice(nearest, 1));
  }
  return paired;
}
