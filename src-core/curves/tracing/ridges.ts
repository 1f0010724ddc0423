import { median } from '../../math/statistics.ts';
import type { Field } from '../../particles/field.ts';

/** A crest this near, in pixels, lies in the pixel itself. */
const PIXEL_REACH = 0.7;
/** A step edge bends the signal too, but on a slope. This weight on the slope cancels nearly all of its response. */
const SLOPE_PENALTY = 1.5;
/** On the flank of a spot the signal bends down all around, but up along the radius. That is no ridge. */
const UPTURN_PENALTY = 1;
const NOISE_SAMPLES = 20_000;

/** By bilinear interpolation between pixel centres; outside the field, the nearest value. */
export function valueAt({ width, height, values }: Field, x: number, y: number): number {
  const u = Math.max(0, Math.min(width - 1, x - 0.5));
  const v = Math.max(0, Math.min(height - 1, y - 0.5));
  const column = Math.floor(u);
  const row = Math.floor(v);
  const at = row * width + column;
  const right = column + 1 < width ? 1 : 0;
  const down = row + 1 < height ? width : 0;
  const top = values[at] + (u - column) * (values[at + right] - values[at]);
  const bottom = values[at + down] + (u - column) * (values[at + down + right] - values[at + down]);
  return top + (v - row) * (bottom - top);
}

/**
 * Visits each pixel where `sign` × the smoothed signal bends down by more than `floor`, in the direction in which it
 * bends most (the Hessian's principal axis). `strength` is σ² times that bend, less the penalties above.
 */
export function forEachRidgePixel(
  { width, height, values }: Field,
  sigma: number,
  sign: number,
  floor: number,
  visit: (at: number, strength: number, normalX: number, normalY: number, crestOffset: number) => void,
): void {
  const variance = sigma * sigma;
  for (let y = 1; y < height - 1; y++) {
    for (let at = y * width + 1; at < (y + 1) * width - 1; at++) {
      const xx = sign * (2 * values[at] - values[at - 1] - values[at + 1]);
      const yy = sign * (2 * values[at] - values[at - width] - values[at + width]);
      const xy =
        (sign * (values[at - width + 1] + values[at + width - 1] - values[at - width - 1] - values[at + width + 1])) /
        4;
      const bend = (xx + yy + Math.sqrt((xx - yy) * (xx - yy) + 4 * xy * xy)) / 2;
      if (variance * bend <= floor) continue;
      const axisX = xx > yy ? bend - yy : xy;
      const axisY = xx > yy ? xy : bend - xx;
      const length = Math.sqrt(axisX * axisX + axisY * axisY) || 1;
      const slope =
        Math.abs(axisX * (values[at + 1] - values[at - 1]) + axisY * (values[at + width] - values[at - width])) /
        (2 * length);
      const upturn = Math.max(0, bend - xx - yy);
      const strength =
        variance * (bend - UPTURN_PENALTY * upturn) - SLOPE_PENALTY * sigma * Math.max(0, slope - PIXEL_REACH * bend);
      if (strength > floor) visit(at, strength, axisX / length, axisY / length, slope / bend);
    }
  }
}

/**
 * The standard deviation of σ² times the second derivative in the background, from its median absolute value. It is
 * taken along the noisier axis, since scanners leave streaks.
 */
export function ridgeNoise(smoothed: readonly Field[], sigma: number, ignored: readonly (Uint8Array | null)[]): number {
  const bends: number[][] = [[], []];
  smoothed.forEach(({ width, height, values }, i) => {
    const stride = Math.ceil(Math.sqrt((smoothed.length * width * height) / NOISE_SAMPLES));
    for (let y = 1; y < height - 1; y += stride) {
      for (let at = y * width + 1; at < (y + 1) * width - 1; at += stride) {
        if (ignored[i]?.[at]) continue;
        bends[0].push(Math.abs(2 * values[at] - values[at - 1] - values[at + 1]));
        bends[1].push(Math.abs(2 * values[at] - values[at - width] - values[at + width]));
      }
    }
  });
  return bends[0].length > 0 ? 1.4826 * sigma ** 2 * Math.max(...bends.map(median)) : 0;
}

/**
 * The strengths of the crest pixels that run on both ways, each lowered to the least within 2.5σ along its crest.
 * Spots and noise give few of these, so they tell how well a scale and a polarity suit the curves.
 */
export function crestStrengths(
  smoothed: Field,
  sigma: number,
  sign: number,
  floor: number,
  ignored: Uint8Array | null,
): number[] {
  const { width, height } = smoothed;
  const strengths = { width, height, values: new Float32Array(width * height) };
  const crests: number[] = [];
  forEachRidgePixel(smoothed, sigma, sign, floor, (at, strength, normalX, normalY, crestOffset) => {
    if (ignored?.[at]) return;
    strengths.values[at] = strength;
    if (crestOffset < 0.5) crests.push(at, normalX, normalY);
  });
  const found: number[] = [];
  for (let i = 0; i < crests.length; i += 3) {
    const [x, y] = [(crests[i] % width) + 0.5, Math.floor(crests[i] / width) + 0.5];
    const [alongX, alongY] = [-2.5 * sigma * crests[i + 2], 2.5 * sigma * crests[i + 1]];
    const least = Math.min(
      strengths.values[crests[i]],
      valueAt(strengths, x + alongX, y + alongY),
      valueAt(strengths, x - alongX, y - alongY),
    );
    if (least > floor) found.push(least);
  }
  return found;
}
