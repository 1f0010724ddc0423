import { estimateLength } from '../curves/estimate-length.ts';
import { forEachCrossing, placeLattice, type Family, type Lattice } from '../curves/lattice.ts';
import type { NodeCount } from '../curves/line-counts.ts';
import { linePlacement } from '../curves/line-placement.ts';
import { centreOf } from '../geometry/box.ts';
import { boundsOf, type Path } from '../geometry/path.ts';
import type { Scene } from '../survey/probe.ts';
import { UNCALIBRATED } from '../units/scale.ts';
import type { Sampler } from './sampler.ts';
import { totalOf, type Subject } from './subject.ts';

const SEGMENTS_PER_RUN = 12;
/** Line and node numbers stay far below this, so that one number can stand for a pair of them. */
const KEY_STRIDE = 2 ** 16;

/** A few segments of a curve, and a circle around them: most runs lie between two lines, and are passed over at once. */
interface Run {
  readonly path: Float64Array;
  readonly x: number;
  readonly y: number;
  readonly radius: number;
}

export function createLineSampler({ region, area, unit, truth, detected }: Subject): Sampler {
  const scene: Scene = { space: { rings: region, bounds: boundsOf(region), area }, scale: UNCALIBRATED };
  const detectedTotal = totalOf('curves', detected);
  const [trueRuns, detectedRuns] = [truth.flatMap(cutIntoRuns), (detected ?? []).flatMap(cutIntoRuns)];

  return ({ probe, spacing, frame }, poses) => {
    const families = probe === 'square' ? 2 : 1;
    const reach = frame === null ? Infinity : frame / spacing / 2;
    const corrections: NodeCount[] = [];
    let seen = 0;
    for (const [placement, pose] of poses.entries()) {
      const lattice = placeLattice(scene, spacing, linePlacement(pose));
      for (const family of ([0, 1] as const).slice(0, families)) {
        const tallies = new Map<number, NodeCount & { count: number }>();
        const tally = (sign: number) => (line: number, along: number) => {
          const node = Math.floor(along + 0.5);
          if (Math.abs(along - node) >= reach) return;
          if (sign > 0) seen++;
          const known = tallies.get(line * KEY_STRIDE + node);
          if (known) known.count += sign;
          else tallies.set(line * KEY_STRIDE + node, { placement, family, line, node, count: sign });
        };
        crossRuns(trueRuns, lattice, family, tally(1));
        crossRuns(detectedRuns, lattice, family, tally(-1));
        for (const entry of tallies.values()) corrections.push(entry);
      }
    }
    const placements = poses.length;
    return estimateLength({ families, spacing, frame, placements, poses, detectedTotal, corrections, seen }, unit);
  };
}

function cutIntoRuns(curve: Path): Run[] {
  const vertices = Float64Array.from(curve);
  return Array.from({ length: Math.ceil((vertices.length / 2 - 1) / SEGMENTS_PER_RUN) }, (_, i) => {
    const path = vertices.subarray(2 * SEGMENTS_PER_RUN * i, 2 * SEGMENTS_PER_RUN * (i + 1) + 2);
    const bounds = boundsOf([path]);
    const { x, y } = centreOf(bounds);
    return { path, x, y, radius: 0.500001 * Math.hypot(bounds.width, bounds.height) };
  });
}

function crossRuns(
  runs: readonly Run[],
  lattice: Lattice,
  family: Family,
  visit: (line: number, along: number) => void,
): void {
  const { origin } = lattice;
  const sideways = lattice.steps[1 - family];
  const perUnit = 1 / Math.hypot(sideways.x, sideways.y);
  const [alongX, alongY] = [sideways.x * perUnit ** 2, sideways.y * perUnit ** 2];
  for (const { path, x, y, radius } of runs) {
    const across = (x - origin.x) * alongX + (y - origin.y) * alongY;
    if (Math.abs(across - Math.floor(across + 0.5)) <= radius * perUnit) forEachCrossing(path, lattice, family, visit);
  }
}
