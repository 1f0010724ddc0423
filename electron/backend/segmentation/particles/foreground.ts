import type { Box } from '../../../../src-core/geometry/box.ts';
import type { Field } from '../../../../src-core/particles/field.ts';
import { measureLevels, pixelNoise, type Levels } from '../../../../src-core/particles/levels.ts';
import { continueEdges, crop } from '../../../../src-core/particles/edges.ts';
import { drain } from '../../../../src-core/particles/drain.ts';
import { recycling, scratch } from '../../../../src-core/particles/recycle.ts';
import { STYLES, type Style } from '../../../../src-core/particles/styles.ts';
import { blur, markAboveCoarse, morph, shrink, subtractCoarse } from './filters.ts';

/** What is looked for. Lengths are in pixels. */
export interface Subject {
  readonly diameter: number;
  readonly style: Style;
  /** The step in the signal between neighbouring grey levels. */
  readonly greyStep: number;
}

export interface Filtering extends Subject {
  /** The standard deviation of the Gaussian that takes out noise. */
  readonly smoothing: number;
}

/** Slowly varying levels are worked out on coarse images, with cells this many pixels a side. */
function cellFor(diameter: number): number {
  return Math.max(1, Math.round(diameter / 8));
}

/** Extends a box up and left to the grid of the coarse images, so that a pixel is treated alike in every tile. */
export function alignToCells({ x, y, width, height }: Box, diameter: number): Box {
  const cell = 2 * cellFor(diameter);
  return { x: x - (x % cell), y: y - (y % cell), width: width + (x % cell), height: height + (y % cell) };
}

/** All that a square of this radius fits under. It is continued past the border, where a slope would be cut short. */
function backgroundOf(field: Field, radius: number): Field {
  const lowest = continueEdges(morph(field, 'ERODE', 'RECT', radius), radius);
  const opened = crop(morph(lowest, 'DILATE', 'RECT', radius), radius);
  for (let i = 0; i < opened.values.length; i++) opened.values[i] = Math.min(opened.values[i], field.values[i]);
  return crop(blur(continueEdges(opened, radius), radius / 4), radius);
}

/** Smooths a signal and subtracts its background, which is whatever is more than three diameters wide. */
export function flatten(signal: Field, { diameter, smoothing }: Filtering, offset: number = 0): Field {
  const smooth = blur(signal, smoothing);
  const cell = 2 * cellFor(diameter);
  const coarse = backgroundOf(shrink(smooth, cell), Math.round((1.5 * diameter) / cell));
  for (let i = 0; i < coarse.values.length; i++) coarse.values[i] += offset;
  subtractCoarse(smooth, coarse, cell);
  return smooth;
}

/** Raises the pale inside of a nucleus to the level of its rim. A hollow too wide for a nucleus is left. */
export function fillHollows(flat: Field, diameter: number): Field {
  const flooded = morph(flat, 'DILATE', 'RECT', 0.3 * diameter);
  drain(flooded.values, flat);
  return flooded;
}

/** The levels of a sample. Faint particles are smoothed more, up to `mostSmoothing`, for as long as that helps. */
export function measureSignals(signals: readonly Field[], subject: Subject, mostSmoothing: number): Filtering & Levels {
  const noise = pixelNoise(signals);
  function measure(smoothing: number): Filtering & Levels {
    const filtering = { ...subject, smoothing };
    const flats = (): Field[] => signals.map((signal) => flatten(signal, filtering));
    // A Gaussian divides independent noise by 2σ√π, but leaves the terraces of a rounded slope.
    const leastNoise = Math.max(noise / (2 * Math.sqrt(Math.PI) * smoothing), 0.15 * subject.greyStep);
    return { ...filtering, ...recycling(() => measureLevels(flats(), leastNoise)) };
  }
  // Chromatin shows only in nuclei that are many pixels across.
  const grain = subject.style === 'plain' ? 0 : (subject.diameter - 15) / 10;
  let best = measure(Math.max(0.7, subject.diameter / 25, grain));
  while (best.contrast < 3 * best.noiseCeiling && 1.5 * best.smoothing <= mostSmoothing) {
    const smoother = measure(1.5 * best.smoothing);
    if (smoother.noiseCeiling > 0.9 * best.noiseCeiling) break;
    best = smoother;
  }
  return best;
}

/** Takes cracks and spurs off a mask, and leaves smooth edges where they are. */
function roundOff(mask: Field<Uint8Array>, sigma: number): void {
  const values = scratch(Float32Array, mask.values.length);
  values.set(mask.values);
  blur({ ...mask, values }, sigma, values);
  for (let i = 0; i < values.length; i++) mask.values[i] = values[i] > 0.5 ? 1 : 0;
}

/** Marks what is higher than `floor` and than the edge of the highest peak nearby. */
export function threshold(flat: Field, { diameter, style }: Subject, floor: number): Field<Uint8Array> {
  const { edgeHeight, peakSmoothing, cytoplasmShare } = STYLES[style];
  const cell = cellFor(diameter);
  const across = diameter / cell;
  const smooth = blur(shrink(flat, cell), peakSmoothing * across);
  const levels = blur(morph(smooth, 'DILATE', 'ELLIPSE', Math.max(1, 0.35 * across)), 0.12 * across);
  const cytoplasm = cytoplasmShare > 0 ? blur(morph(smooth, 'OPEN', 'ELLIPSE', 0.7 * across), 0.2 * across) : null;
  for (let i = 0; i < levels.values.length; i++) {
    const base = cytoplasm ? cytoplasmShare * Math.max(0, cytoplasm.values[i]) : 0;
    levels.values[i] = Math.max(floor, base + Math.max(floor / 2, edgeHeight * (levels.values[i] - base)));
  }
  const mask = markAboveCoarse(flat, levels, cell);
  if (style !== 'plain') roundOff(mask, 0.06 * diameter);
  return mask;
}
