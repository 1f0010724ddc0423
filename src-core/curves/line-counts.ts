import type { Pose } from '../placement/placements.ts';

/** A count on one test line within half a spacing of one node. Places that are not listed hold zero. */
export interface NodeCount {
  readonly placement: number;
  readonly family: number;
  readonly line: number;
  readonly node: number;
  readonly count: number;
}

export interface LineGrid {
  readonly families: 1 | 2;
  readonly spacing: number;
  /** The length of test line around each node; null for whole lines. */
  readonly frame: number | null;
  readonly placements: number;
}

/** All that an estimate of length, and its interval, are made from. */
export interface LineCounts extends LineGrid {
  /** One for each placement. Those that are not known are taken as independent. */
  readonly poses?: readonly (Pose | null)[];
  /** The length that the detector found in the whole region; zero for a count by hand. */
  readonly detectedTotal: number;
  /** Reviewed minus detected intersections. */
  readonly corrections: readonly NodeCount[];
  /** The intersections that the reviewer accepted. */
  readonly seen: number;
}

/** (π/2)·(a/l), a/l being the area per length of test line, over all the placements. */
export function lengthPerIntersection({ families, spacing, frame, placements }: LineGrid): number {
  return ((Math.PI / 2) * spacing ** 2) / (families * (frame ?? spacing) * placements);
}

/** The totals of one family's lines in one placement, from the first line with a count to the last. */
export function countsByLine(counts: readonly NodeCount[], placement: number, family: number): number[] {
  const own = counts.filter((entry) => entry.placement === placement && entry.family === family && entry.count !== 0);
  const first = own.reduce((least, { line }) => Math.min(least, line), Infinity);
  const totals: number[] = [];
  for (const { line, count } of own) totals[line - first] = (totals[line - first] ?? 0) + count;
  return Array.from(totals, (total: number | undefined) => total ?? 0);
}

/** The totals of both families at each node of one placement, row by row: for a grid of frames, the frames' counts. */
export function countsByNode(counts: readonly NodeCount[], placement: number): number[][] {
  const nodes = counts
    .filter((entry) => entry.placement === placement && entry.count !== 0)
    .map(({ family, line, node, count }) => (family === 0 ? [line, node, count] : [node, line, count]));
  const [top, left] = [0, 1].map((axis) => nodes.reduce((least, node) => Math.min(least, node[axis]), Infinity));
  const rows = nodes.reduce((most, [row]) => Math.max(most, row - top + 1), 0);
  const columns = nodes.reduce((most, [, column]) => Math.max(most, column - left + 1), 0);
  const table = Array.from({ length: rows }, () => new Array<number>(columns).fill(0));
  for (const [row, column, count] of nodes) table[row - top][column - left] += count;
  return table;
}
