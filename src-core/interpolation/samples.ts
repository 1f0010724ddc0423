import { z } from 'zod';

/** One list of coordinates for each axis: x, then y and z if there are any. */
const placesSchema = z.array(z.array(z.number())).min(1).max(3);
export type Places = z.infer<typeof placesSchema>;

export const samplesSchema = z.object({
  places: placesSchema,
  values: z.array(z.number()),
  /** Set when the values scatter about the surface that is wanted, as counts do. Kriging then smooths the nugget away. */
  noise: z
    .object({
      /** How much was measured for each value: its noise has the variance nugget / support. */
      supports: z.array(z.number().positive()),
      /** The variance that counting alone would give at a support of 1, or 0 if that is not known. */
      counting: z.number().nonnegative(),
    })
    .nullable(),
});
export type Samples = z.infer<typeof samplesSchema>;

export const AXES = ['x', 'y', 'z'] as const;

/** As x₀, y₀, z₀, x₁, …, with 0 on an axis that is missing. */
export function packPlaces(places: Places): Float64Array {
  const packed = new Float64Array(3 * places[0].length);
  places.forEach((axis, k) => axis.forEach((value, i) => (packed[3 * i + k] = value)));
  return packed;
}

export function extentOf(values: ArrayLike<number>): { low: number; high: number } {
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    if (values[i] < low) low = values[i];
    if (values[i] > high) high = values[i];
  }
  return { low, high };
}

export function diagonalOf(places: Places): number {
  return Math.hypot(...places.map(extentOf).map(({ low, high }) => high - low));
}

export function supportOf({ noise }: Samples, index: number): number {
  return noise ? noise.supports[index] : 1;
}

export function selectSamples({ places, values, noise }: Samples, indices: readonly number[]): Samples {
  const pick = (list: readonly number[]): number[] => indices.map((i) => list[i]);
  return {
    places: places.map(pick),
    values: pick(values),
    noise: noise && { ...noise, supports: pick(noise.supports) },
  };
}

/** Values at one place become their mean, weighted by support: no surface passes through two of them. */
export function mergeDuplicates(samples: Samples): Samples {
  const groups = [...Map.groupBy(samples.values.keys(), (i) => samples.places.map((axis) => axis[i]).join()).values()];
  if (groups.length === samples.values.length) return samples;
  const supports = groups.map((group) => group.reduce((total, i) => total + supportOf(samples, i), 0));
  return {
    places: samples.places.map((axis) => groups.map(([first]) => axis[first])),
    values: groups.map((group, k) =>
      group.reduce((mean, i) => mean + samples.values[i] * (supportOf(samples, i) / supports[k]), 0),
    ),
    noise: samples.noise && { ...samples.noise, supports },
  };
}
