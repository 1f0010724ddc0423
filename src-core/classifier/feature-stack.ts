import type { Field } from '../particles/field.ts';

/** Features of one size, with one value for each `cell` × `cell` pixels. Between cells they are interpolated linearly. */
export interface FeatureLevel {
  readonly cell: number;
  readonly features: readonly Field[];
}
export type FeatureStack = readonly FeatureLevel[];

/** The two cells on either side of a pixel's centre, and the share of the second. */
export function cellsAround(
  pixel: number,
  cell: number,
  cells: number,
): [before: number, after: number, share: number] {
  const place = Math.min(cells - 1, Math.max(0, (pixel + 0.5) / cell - 0.5));
  const before = Math.floor(place);
  return [before, Math.min(cells - 1, before + 1), place - before];
}

export function featuresAt(stack: FeatureStack, x: number, y: number): Float32Array {
  return Float32Array.from(
    stack.flatMap(({ cell, features }) => {
      const { width, height } = features[0];
      const [left, right, across] = cellsAround(x, cell, width);
      const [top, bottom, down] = cellsAround(y, cell, height);
      return features.map(({ values }) => {
        const inRow = (row: number): number =>
          (1 - across) * values[row * width + left] + across * values[row * width + right];
        return (1 - down) * inRow(top) + down * inRow(bottom);
      });
    }),
  );
}
