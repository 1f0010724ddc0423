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
  // A test point is a hit or a miss where it lies: a correction here must not cancel one there, or the variance is lost.
  const reach = probe.target === 'phase' ? 0 : Infinity;
  return pairMarks(detected, probe.detectedMarks(field, reference(field.bounds), scene), reach);
}

/**
 * A detected mark is kept for each wanted one within `reach`, nearest pairs first. The pairing only shapes the record, since the
 * estimate uses the net count.
 */
export function pairMarks(detected: readonly Mark[], wanted: readonly Mark[], reach: number = Infinity): Mark[] {
  const pairs = detected
    .flatMap((mark) =>
      wanted.map((match) => ({ mark, match, distance: Math.hypot(mark.x - match.x, mark.y - match.y) })),
    )
    .filter(({ mark, match, distance }) => mark.cut === match.cut && distance <= reach)
    .sort((a, b) => a.distance - b.distance);
  const paired = new Set<Mark>();
  for (const { mark, match } of pairs) {
    if (!paired.has(mark) && !paired.has(match)) paired.add(mark).add(match);
  }
  return [
    ...detected.map((mark) => ({ ...mark, removed: !paired.has(mark) })),
    ...wanted.filter((mark) => !paired.has(mark)).map((mark) => ({ ...mark, detected: false, shapeId: null })),
  ];
}
