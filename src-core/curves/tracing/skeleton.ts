import type { Field } from '../../particles/field.ts';

/** A binary raster whose outermost pixels are clear, with a list that holds at least all of its set pixels. */
export interface Skeleton extends Field<Uint8Array> {
  pixels: number[];
}

/** From the east, anticlockwise. */
function neighbourSteps(width: number): number[] {
  return [1, 1 - width, -width, -1 - width, -1, width - 1, width, width + 1];
}

/** For each pattern of neighbours: whether the pixel is no end, and has the connectivity number 1 of Yokoi. */
const REMOVABLE = Uint8Array.from({ length: 256 }, (_, pattern) => {
  const clear = (k: number): number => 1 - ((pattern >> (k % 8)) & 1);
  const connectivity = [0, 2, 4, 6].reduce((total, k) => total + clear(k) * (1 - clear(k + 1) * clear(k + 2)), 0);
  return Number(connectivity === 1 && (pattern & (pattern - 1)) !== 0);
});

/** Peels the set from each side in turn down to lines one pixel wide, keeping its pieces, holes and ends. */
export function thin(skeleton: Skeleton): void {
  const { width, values } = skeleton;
  const steps = neighbourSteps(width);
  const isRemovable = (at: number): boolean => {
    let pattern = 0;
    for (let k = 0; k < 8; k++) pattern |= values[at + steps[k]] << k;
    return REMOVABLE[pattern] === 1;
  };
  for (let before = Infinity; skeleton.pixels.length < before;) {
    before = skeleton.pixels.length;
    for (const side of [-width, width, 1, -1]) {
      const border = skeleton.pixels.filter((at) => values[at] && !values[at + side] && isRemovable(at));
      for (const at of border) if (isRemovable(at)) values[at] = 0;
    }
    skeleton.pixels = skeleton.pixels.filter((at) => values[at]);
  }
}

/** Thins the mask in place. */
export function skeletonOf({ width, height, values }: Field<Uint8Array>): Skeleton {
  values.fill(0, 0, width).fill(0, (height - 1) * width);
  for (let y = 0; y < height; y++) values[y * width] = values[(y + 1) * width - 1] = 0;
  const skeleton: Skeleton = { width, height, values, pixels: [] };
  for (let at = 0; at < values.length; at++) if (values[at]) skeleton.pixels.push(at);
  thin(skeleton);
  return skeleton;
}

export const FREE_END = -1;
const NO_END = -2;

/** A run of pixels. Each end is the number of a junction, whose pixel it includes, or `FREE_END`; a ring has `NO_END`. */
export interface Branch {
  readonly pixels: readonly number[];
  readonly ends: readonly [number, number];
}

export function branchesOf({ width, values, pixels }: Skeleton): Branch[] {
  const steps = neighbourSteps(width);
  const degrees = new Uint8Array(values.length);
  for (const at of pixels) for (const step of steps) degrees[at] += values[at + step];

  // Junction pixels that touch are one junction.
  const junctions = new Map<number, number>();
  for (const first of pixels) {
    if (degrees[first] < 3 || junctions.has(first)) continue;
    for (const waiting = [first]; waiting.length > 0;) {
      const at = waiting.pop() as number;
      junctions.set(at, first);
      for (const step of steps) if (degrees[at + step] >= 3 && !junctions.has(at + step)) waiting.push(at + step);
    }
  }

  const visited = new Uint8Array(values.length);
  const walk = (start: number, second: number): number[] => {
    const run = [start, second];
    for (let [previous, at] = run; degrees[at] === 2 && at !== start; run.push(at)) {
      visited[at] = 1;
      let k = 0;
      while (!values[at + steps[k]] || at + steps[k] === previous) k++;
      previous = at;
      at += steps[k];
    }
    for (const end of [start, run[run.length - 1]]) if (degrees[end] < 3) visited[end] = 1;
    return run;
  };
  const branches: Branch[] = [];
  for (const rings of [false, true]) {
    for (const start of pixels) {
      if ((degrees[start] === 2) !== rings) continue;
      for (const step of steps) {
        const next = start + step;
        if (!values[next] || visited[start] || visited[next] || degrees[next] >= 3) continue;
        const run = walk(start, next);
        const endAt = (at: number): number => (rings ? NO_END : (junctions.get(at) ?? FREE_END));
        branches.push({ pixels: run, ends: [endAt(start), endAt(run[run.length - 1])] });
      }
    }
  }
  return branches;
}
