import { boundsOf, type Path } from '../geometry/path.ts';

const SEGMENTS_PER_RUN = 16;

/** A linear function of the plane. */
export interface Coordinate {
  readonly perX: number;
  readonly perY: number;
  readonly offset: number;
}

/** Visits each place where `across` is whole on a curve, as `forEachCrossing` does for a review. */
export type CrossingFinder = (
  across: Coordinate,
  along: Coordinate,
  visit: (line: number, along: number) => void,
) => void;

/** Cuts the curves into short runs, each with a circle around it: most lie between two lines, and are passed over at once. */
export function createCrossingFinder(curves: readonly Path[]): CrossingFinder {
  const pieces = curves.flatMap((curve) => {
    const flat = Array.from(curve);
    return Array.from({ length: Math.ceil((flat.length / 2 - 1) / SEGMENTS_PER_RUN) }, (_, i) =>
      flat.slice(2 * SEGMENTS_PER_RUN * i, 2 * SEGMENTS_PER_RUN * (i + 1) + 2),
    );
  });
  const vertices = Float64Array.from(pieces.flat());
  const starts = new Int32Array(pieces.length + 1);
  const circles = new Float64Array(3 * pieces.length);
  for (const [run, piece] of pieces.entries()) {
    const { x, y, width, height } = boundsOf([piece]);
    circles.set([x + width / 2, y + height / 2, 0.500001 * Math.hypot(width, height)], 3 * run);
    starts[run + 1] = starts[run] + piece.length;
  }

  return ({ perX, perY, offset }, along, visit) => {
    const perLength = Math.hypot(perX, perY);
    for (let run = 0; run < starts.length - 1; run++) {
      const middle = circles[3 * run] * perX + circles[3 * run + 1] * perY + offset;
      if (Math.abs(middle - Math.floor(middle + 0.5)) > circles[3 * run + 2] * perLength) continue;
      let from = vertices[starts[run]] * perX + vertices[starts[run] + 1] * perY + offset;
      let below = Math.floor(from);
      for (let i = starts[run] + 2, end = starts[run + 1]; i < end; i += 2) {
        const to = vertices[i] * perX + vertices[i + 1] * perY + offset;
        if (to < below || to >= below + 1) {
          const next = Math.floor(to);
          for (let line = Math.min(below, next) + 1; line <= Math.max(below, next); line++) {
            const share = (line - from) / (to - from);
            const x = vertices[i - 2] + share * (vertices[i] - vertices[i - 2]);
            const y = vertices[i - 1] + share * (vertices[i + 1] - vertices[i - 1]);
            visit(line, x * along.perX + y * along.perY + along.offset);
          }
          below = next;
        }
        from = to;
      }
    }
  };
}
