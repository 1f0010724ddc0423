import type { FeatureStack } from '../../../../src-core/classifier/feature-stack.ts';
import type { GreyLevels } from '../../../../src-core/classifier/model.ts';
import type { Field } from '../../../../src-core/particles/field.ts';
import { scratch } from '../../../../src-core/particles/recycle.ts';
import type { Raster } from '../../readers/reader.ts';
import { blur, morph, shrink } from '../particles/filters.ts';

// A change to this list makes stored models meaningless: it needs a new model version. Every feature is proportional
// to the contrast, which training relies on, and none depends on direction but through the pixel lattice.

/** Weighted sums of the channels, less `zero`, in units of `spread`. A pixel that holds no number gets 0. */
function mix({ width, height, channels }: Raster, weights: readonly number[], zero: number, spread: number): Field {
  const values = scratch(Float32Array, width * height).fill(-zero / spread);
  channels.forEach((samples, channel) => {
    const weight = weights[channel] / spread;
    for (let i = 0; i < values.length; i++) values[i] += weight * samples[i];
  });
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) values[i] = 0;
  return { width, height, values };
}

export function greyIn(raster: Raster, { centre, spread }: GreyLevels): Field {
  const weights = raster.channels.map(() => 1 / raster.channels.length);
  return mix(raster, weights, centre, spread);
}

function minus(a: Field, b: Field): Field {
  const values = scratch(Float32Array, a.values.length);
  for (let i = 0; i < values.length; i++) values[i] = a.values[i] - b.values[i];
  return { ...a, values };
}

/** The size of the gradient and the two curvatures of a field that was blurred by `sigma`, scaled to match across sizes. */
function derivatives({ width, height, values }: Field, sigma: number): Field[] {
  const [slope, most, least] = [0, 1, 2].map(() => scratch(Float32Array, values.length));
  for (let y = 0, at = 0; y < height; y++) {
    const up = y > 0 ? -width : 0;
    const down = y < height - 1 ? width : 0;
    for (let x = 0; x < width; x++, at++) {
      const left = at - (x > 0 ? 1 : 0);
      const right = at + (x < width - 1 ? 1 : 0);
      const dx = values[right] - values[left];
      const dy = values[at + down] - values[at + up];
      const xx = values[right] + values[left] - 2 * values[at];
      const yy = values[at + down] + values[at + up] - 2 * values[at];
      const xy = (values[right + down] + values[left + up] - values[right + up] - values[left + down]) / 2;
      const gap = Math.sqrt((xx - yy) * (xx - yy) + xy * xy);
      slope[at] = (sigma * Math.sqrt(dx * dx + dy * dy)) / 2;
      most[at] = (sigma * sigma * (xx + yy + gap)) / 2;
      least[at] = (sigma * sigma * (xx + yy - gap)) / 2;
    }
  }
  return [slope, most, least].map((derived) => ({ width, height, values: derived }));
}

/** How far a pixel lies below the brightest thing nearby and below the rim around it, and the same for the dark side. */
function surroundings(field: Field, radius: number): Field[] {
  const [highest, lowest] = [morph(field, 'DILATE', 'RECT', radius), morph(field, 'ERODE', 'RECT', radius)];
  return [
    minus(blur(highest, radius / 2), field),
    minus(blur(morph(highest, 'ERODE', 'RECT', radius), radius / 4), field),
    minus(field, blur(lowest, radius / 2)),
    minus(field, blur(morph(lowest, 'DILATE', 'RECT', radius), radius / 4)),
  ];
}

/** Red against blue, and green against both. */
const HUES = [
  [1, 0, -1],
  [-0.5, 1, -0.5],
];

/** The raster must start on a multiple of `COARSEST_CELL`, for a pixel to be treated alike in every tile. */
export function featuresOf(raster: Raster, levels: GreyLevels, isColour: boolean): FeatureStack {
  const grey = greyIn(raster, levels);
  const hues = isColour ? HUES.map((weights) => mix(raster, weights, 0, levels.spread)) : [];
  const at1 = blur(grey, 1);
  const half = shrink(grey, 2);
  const [at2, at4] = [blur(half, 1), blur(half, 2)];
  const quarter = shrink(half, 2);
  const [near, at8, at16, at32] = [1, 2, 4, 8].map((sigma) => blur(quarter, sigma));
  const fine = derivatives(at2, 1);
  const [slope, smooth] = [shrink(fine[0], 2), shrink(at2, 2)];
  const halfHues = hues.map((hue) => shrink(hue, 2));
  return [
    { cell: 1, features: [at1, derivatives(at1, 1)[0], ...hues.map((hue) => blur(hue, 1))] },
    {
      cell: 2,
      features: [
        ...[at2, minus(at2, at4), ...fine, ...derivatives(at4, 2)],
        ...[2, 4].flatMap((radius) => surroundings(at2, radius)),
        ...halfHues.map((hue) => blur(hue, 1.5)),
      ],
    },
    {
      cell: COARSEST_CELL,
      features: [
        ...[near, at8, at16, minus(near, at8), minus(at8, at16), minus(at16, at32), minus(smooth, at32)],
        ...[...derivatives(at8, 2), ...derivatives(at16, 4)],
        ...[1, 2, 4].map((sigma) => blur(slope, sigma)),
        ...[4, 8].flatMap((radius) => surroundings(smooth, radius)),
        ...halfHues.map((hue) => blur(shrink(hue, 2), 2)),
      ],
    },
  ];
}

export const COARSEST_CELL = 4;
