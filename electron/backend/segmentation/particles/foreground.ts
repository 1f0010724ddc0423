import type { Box } from '../../../../src-core/geometry/box.ts';
import type { Field } from '../../../../src-core/particles/field.ts';
import { measureLevels, pixelNoise, type Levels } from '../../../../src-core/particles/levels.ts';
import { blur, enlarge, morph, shrink } from './filters.ts';

/** How a signal is filtered, in pixels. */
export interface Filtering {
  readonly diameter: number;
  /** The standard deviation of the Gaussian that takes out noise. */
  readonly smoothing: number;
}

/** The edge of a blurred particle lies at half its height. Texture raises the peak a little above that height. */
const EDGE_HEIGHT = 0.48;

/** Slowly varying levels are worked out on coarse images, with cells this many pixels a side. */
function cellFor(diameter: number): number {
  return Math.max(1, Math.round(diameter / 8));
}

/** Extends a box up and left to the grid of the coarse images, so that a pixel is treated alike in every tile. */
export function alignToCells({ x, y, width, height }: Box, diameter: number): Box {
  const cell = 2 * cellFor(diameter);
  return { x: x - (x % cell), y: y - (y % cell), width: width + (x % cell), height: height + (y % cell) };
}

/** Smooths a signal and subtracts its background: all that a square four diameters wide fits under. */
export function flatten(signal: Field, { diameter, smoothing }: Filtering, offset: number = 0): Field {
  const smooth = blur(signal, smoothing);
  const cell = 2 * cellFor(diameter);
  const radius = (2 * diameter) / cell;
  const coarse = blur(morph(shrink(smooth, cell), 'OPEN', 'RECT', radius), radius * 0.25);
  const background = enlarge(coarse, cell, signal).values;
  for (let i = 0; i < background.length; i++) smooth.values[i] -= background[i] + offset;
  return smooth;
}

/** The levels of a sample, with the least smoothing that lifts its particles clear of the noise. */
export function measureSignals(signals: readonly Field[], diameter: number, mostSmoothing: number): Filtering & Levels {
  const noise = pixelNoise(signals);
  for (let smoothing = Math.max(0.7, diameter * 0.04); ; smoothing *= 1.5) {
    const flats = signals.map((signal) => flatten(signal, { diameter, smoothing }));
    const levels = measureLevels(flats, noise / (2 * Math.sqrt(Math.PI) * smoothing));
    if (levels.contrast > 3 * levels.noiseCeiling || 1.5 * smoothing > mostSmoothing)
      return { ...levels, diameter, smoothing };
  }
}

/** Marks what is higher than `floor` and than the edge of the highest peak nearby. */
export function threshold(flat: Field, diameter: number, floor: number): Field<Uint8Array> {
  const cell = cellFor(diameter);
  const across = diameter / cell;
  const coarse = blur(shrink(flat, cell), 0.08 * across);
  const peaks = blur(morph(coarse, 'DILATE', 'ELLIPSE', Math.max(1, 0.35 * across)), 0.12 * across);
  for (let i = 0; i < peaks.values.length; i++) peaks.values[i] = Math.max(floor, EDGE_HEIGHT * peaks.values[i]);
  const level = enlarge(peaks, cell, flat).values;
  const values = new Uint8Array(level.length);
  for (let i = 0; i < values.length; i++) values[i] = flat.values[i] > level[i] ? 1 : 0;
  return { ...flat, values };
}
