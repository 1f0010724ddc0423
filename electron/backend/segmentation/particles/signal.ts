import type { Appearance } from '../../../../src-core/particles/detector.ts';
import type { Field } from '../../../../src-core/particles/field.ts';
import type { Raster, Samples } from '../../readers/reader.ts';

/** How to turn the channels of an image into one signal in which particles are high. */
export interface SignalRule {
  readonly appearance: Appearance;
  /** The least and greatest values of a sample of the image. The signal is scaled by them. */
  readonly low: number;
  readonly high: number;
}

/**
 * The amount of a stain for a unit of optical density in red, green and blue: columns of the inverse of the
 * haematoxylin, eosin and DAB matrix of Ruifrok and Johnston (2001).
 */
const UNMIXING = { haematoxylin: [1.88, -0.07, -0.6], dab: [-0.55, -0.13, 1.57] };

export function isStain(appearance: Appearance): appearance is keyof typeof UNMIXING {
  return appearance in UNMIXING;
}

function addDensity(values: Float32Array, samples: Samples, weight: number, white: number): void {
  // Stray light, without which the darkest pixels would have any density at all.
  const stray = 0.03;
  const density = (value: number): number => -weight * Math.log(stray + (value > 0 ? value / white : 0));
  if (samples instanceof Uint8Array) {
    const table = Float32Array.from({ length: 256 }, (_, value) => density(value));
    for (let i = 0; i < values.length; i++) values[i] += table[samples[i]];
  } else {
    for (let i = 0; i < values.length; i++) values[i] += density(samples[i]);
  }
}

/** A pixel that holds no number counts as background. */
export function signalOf({ width, height, channels }: Raster, { appearance, low, high }: SignalRule): Field {
  const values = new Float32Array(width * height);
  channels.forEach((samples, channel) => {
    if (isStain(appearance)) {
      addDensity(values, samples, UNMIXING[appearance][channel], high);
    } else {
      const zero = appearance === 'bright' ? low : high;
      const weight = (appearance === 'bright' ? 1 : -1) / (channels.length * (high - low));
      for (let i = 0; i < values.length; i++) {
        if (Number.isFinite(samples[i])) values[i] += weight * (samples[i] - zero);
      }
    }
  });
  return { width, height, values };
}
