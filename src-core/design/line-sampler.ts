import { estimateLength } from '../curves/estimate-length.ts';
import { placeLattice, type Lattice } from '../curves/lattice.ts';
import type { NodeCount } from '../curves/line-counts.ts';
import { linePlacement } from '../curves/line-placement.ts';
import { boundsOf } from '../geometry/path.ts';
import type { Scene } from '../survey/probe.ts';
import { UNCALIBRATED } from '../units/scale.ts';
import { createCrossingFinder, type Coordinate } from './crossing-finder.ts';
import { familiesOf, type Sampler } from './sampler.ts';
import { totalOf, type Subject } from './subject.ts';

/** Line and node numbers stay far below this, so that one number can stand for a pair of them. */
const KEY_STRIDE = 2 ** 14;

export function createLineSampler({ region, area, unit, truth, detected }: Subject): Sampler {
  const scene: Scene = { space: { rings: region, bounds: boundsOf(region), area }, scale: UNCALIBRATED };
  const detectedTotal = totalOf('curves', detected);
  const [crossTruth, crossDetected] = [createCrossingFinder(truth), createCrossingFinder(detected ?? [])];

  return ({ probe, spacing, frame }, poses) => {
    const families = familiesOf(probe);
    const reach = frame === null ? Infinity : frame / spacing / 2;
    const corrections: NodeCount[] = [];
    let seen = 0;
    for (const [placement, pose] of poses.entries()) {
      const axes = coordinatesOf(placeLattice(scene, spacing, linePlacement(pose)));
      for (let family = 0; family < families; family++) {
        const tallies = new Map<number, NodeCount & { count: number }>();
        const tally = (count: number) => (line: number, along: number) => {
          const node = Math.floor(along + 0.5) | 0;
          if (Math.abs(along - node) >= reach) return;
          if (count > 0) seen++;
          const key = (line * KEY_STRIDE + node) | 0;
          const known = tallies.get(key);
          if (known) {
            known.count += count;
          } else {
            const entry = { placement, family, line: line | 0, node, count };
            tallies.set(key, entry);
            corrections.push(entry);
          }
        };
        crossTruth(axes[1 - family], axes[family], tally(1));
        crossDetected(axes[1 - family], axes[family], tally(-1));
      }
    }
    const placements = poses.length;
    return estimateLength({ families, spacing, frame, placements, poses, detectedTotal, corrections, seen }, unit);
  };
}

/** How many of each step lead from the origin to a place. The steps are at right angles, as the subject is in physical units. */
function coordinatesOf({ origin, steps }: Lattice): Coordinate[] {
  return steps.map(({ x, y }) => {
    const [perX, perY] = [x / (x * x + y * y), y / (x * x + y * y)];
    return { perX, perY, offset: -origin.x * perX - origin.y * perY };
  });
}
