import { boundsOf, type Path } from '../geometry/path.ts';
import type { Pose } from '../placement/placements.ts';

/**
 * The coordinates of a placed grid, in units of its spacing: u = (x·cos + y·sin)/spacing − offsetU, and
 * v = (y·cos − x·sin)/spacing − offsetV. The frames that can meet the region start at u = 0 … `columns` − 1
 * and v = 0 … `rows` − 1.
 */
export interface GridFrame {
  readonly cos: number;
  readonly sin: number;
  readonly spacing: number;
  readonly offsetU: number;
  readonly offsetV: number;
  readonly columns: number;
  readonly rows: number;
  /** The region in these coordinates. */
  readonly rings: readonly Path[];
}

export function placeGrid(region: readonly Path[], spacing: number, sideRatio: number, pose: Pose): GridFrame {
  const [cos, sin] = [Math.cos(pose.angle), Math.sin(pose.angle)];
  const rings = region.map((ring) => {
    const turned: number[] = [];
    for (let i = 0; i < ring.length; i += 2) {
      turned.push((ring[i] * cos + ring[i + 1] * sin) / spacing, (ring[i + 1] * cos - ring[i] * sin) / spacing);
    }
    return turned;
  });
  const { x, y, width, height } = boundsOf(rings);
  const [offsetU, offsetV] = [Math.ceil(x - sideRatio - pose.x) + pose.x, Math.ceil(y - sideRatio - pose.y) + pose.y];
  for (const ring of rings) for (let i = 0; i < ring.length; i++) ring[i] -= i % 2 ? offsetV : offsetU;
  const [columns, rows] = [Math.floor(x + width - offsetU) + 1, Math.floor(y + height - offsetV) + 1];
  return { cos, sin, spacing, offsetU, offsetV, columns, rows, rings };
}
