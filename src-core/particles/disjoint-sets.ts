/** The member that stands for the set of `member`, in a forest where a root is its own parent. It shortens the path. */
export function rootOf(parents: Int32Array | number[], member: number): number {
  let at = member;
  while (parents[at] !== at) at = parents[at] = parents[parents[at]];
  return at;
}

/** Joins two sets under the lower of their roots. */
export function join(parents: Int32Array | number[], a: number, b: number): void {
  const first = rootOf(parents, a);
  const second = rootOf(parents, b);
  parents[Math.max(first, second)] = Math.min(first, second);
}
