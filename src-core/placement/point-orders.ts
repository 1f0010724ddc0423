/** For each point from left to right, its rank from top to bottom. */
export type PointOrder = readonly number[];

/**
 * Visits one order from each class that the symmetries of the torus make equivalent: the first in dictionary order. The
 * semi-canonical rules of Hinrichs and Oettershagen (2016) prune the search: it starts at 0, with its shortest step.
 * `visit` must copy an order that it keeps.
 */
export function forEachDistinctOrder(count: number, visit: (order: PointOrder) => void): void {
  const order = new Array<number>(count).fill(0);
  const inverse = new Array<number>(count).fill(0);
  const step = (a: number, b: number): number => Math.min(Math.abs(a - b), count - Math.abs(a - b));

  function extend(length: number, used: number): void {
    if (length === count) {
      if (!hasEarlierImage(order, order) && !hasEarlierImage(inverse, order)) visit(order);
      return;
    }
    for (let rank = 1; rank < count; rank++) {
      if (used & (1 << rank) || step(order[length - 1], rank) < (length === 1 ? rank : order[1])) continue;
      order[length] = rank;
      inverse[rank] = length;
      extend(length + 1, used | (1 << rank));
    }
  }
  extend(1, 1);
}

/** Whether some shift or reflection of `source` comes before `order`. */
function hasEarlierImage(source: PointOrder, order: PointOrder): boolean {
  const count = order.length;
  for (let start = 0; start < count; start++) {
    for (let mirror = 0; mirror < 4; mirror++) {
      const across = mirror & 1 ? -1 : 1;
      const down = mirror & 2 ? -1 : 1;
      let difference = 0;
      for (let i = 1; i < count && difference === 0; i++) {
        const rank = down * (source[(start + across * i + count) % count] - source[start]);
        difference = (rank < 0 ? rank + count : rank) - order[i];
      }
      if (difference < 0) return true;
    }
  }
  return false;
}
