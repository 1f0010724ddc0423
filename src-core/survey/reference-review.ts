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
  const wantedByCell = Map.groupBy(wanted, cellOf);
  const pairs = detected
    .flatMap((mark) =>
      (wantedByCell.get(cellOf(mark)) ?? []).map((match) => ({
        mark,
        match,
        distance: Math.hypot(mark.x - match.x, mark.y - match.y),
      })),
    )
    .filter(({ mark, match }) => mark.cut === match.cut)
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
