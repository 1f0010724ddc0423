import type { Appearance } from '../../../../src-core/particles/detector.ts';
import type { Field } from '../../../../src-core/particles/field.ts';
import { scratch } from '../../../../src-core/particles/recycle.ts';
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

/** Stray light, as a share of white. Without it the darkest pixels would have any density at all. */
const STRAY_LIGHT = 0.03;

function addMapped(values: Float32Array, samples: Samples, map: (value: number) => number): void {
  if (samples instanceof Uint8Array || samples instanceof Uint16Array) {
    const table = new Float32Array(256 ** samples.BYTES_PER_ELEMENT);
    for (let value = 0; value < table.length; value++) table[value] = map(value);
    for (let i = 0; i < values.length; i++) values[i] += table[samples[i]];
  } else {
    for (let i = 0; i < values.length; i++) values[i] += map(samples[i]);
  }
}

/** A pixel that holds no number counts as background. */
export function signalOf({ width, height, channels }: Raster, { appearance, low, high }: SignalRule): Field {
  const values = scratch(Float32Array, width * height).fill(0);
  channels.forEach((samples, channel) => {
    if (isStain(appearance)) {
      const weight = UNMIXING[appearance][channel];
      addMapped(values, samples, (value) =>
        Number.isFinite(value) ? -weight * Math.log(STRAY_LIGHT + Math.max(0, value / high)) : 0,
      );
    } else {
      const zero = appearance === 'bright' ? low : high;
      const weight = (appearance === 'bright' ? 1 : -1) / (channels.length * (high - low));
      addMapped(values, samples, (value) => (Number.isFinite(value) ? weight * (value - zero) : 0));
    }
  });
  return { width, height, values };
}
