import { boxesMeet } from '../geometry/box.ts';
import { boundsOf, signedArea } from '../geometry/path.ts';
import type { Shape } from '../geometry/shape.ts';
import { sumOf } from '../math/statistics.ts';
import { join, rootOf } from '../particles/disjoint-sets.ts';

/**
 * The share of the labelled volume that lies apart from the largest body of its label. It is near zero when each label
 * is one particle. Outlines in neighbouring slices are of one body if their boxes meet, which errs towards joining.
 */
export function strayShare(slices: readonly ReadonlyMap<number, Shape>[]): number {
  const parents: number[] = [];
  const outlines = slices.map((slice) =>
    [...slice].flatMap(([label, { paths }]) =>
      paths
        .filter((ring) => signedArea(ring) > 0)
        .map((ring) => ({
          id: parents.push(parents.length) - 1,
          label,
          box: boundsOf([ring]),
          area: signedArea(ring),
        })),
    ),
  );
  for (let z = 1; z < outlines.length; z++) {
    const above = Map.groupBy(outlines[z - 1], ({ label }) => label);
    for (const { id, label, box } of outlines[z])
      for (const other of above.get(label) ?? []) if (boxesMeet(box, other.box)) join(parents, id, other.id);
  }
  const bodies = Array.from(Map.groupBy(outlines.flat(), ({ id }) => rootOf(parents, id)).values(), (parts) => ({
    label: parts[0].label,
    volume: sumOf(parts, ({ area }) => area),
  }));
  const largest = new Map<number, number>();
  for (const { label, volume } of bodies) largest.set(label, Math.max(volume, largest.get(label) ?? 0));
  return 1 - sumOf(largest.values(), (volume) => volume) / sumOf(bodies, ({ volume }) => volume);
}
