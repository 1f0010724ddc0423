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
  /** How much of the density in green is added to the haematoxylin: see `greenWeightOf`. */
  readonly greenWeight?: number;
}

type Stain = 'haematoxylin' | 'dab';

/** Stray light, as a share of white. Without it the darkest pixels would have any density at all. */
const STRAY_LIGHT = 0.03;

export function isStain(appearance: Appearance): appearance is Stain {
  return appearance === 'haematoxylin' || appearance === 'dab';
}

/** Adds a function of each sample to `values`. A sample that is no number adds nothing. */
function addMapped(values: Float32Array, samples: Samples, map: (value: number) => number): Float32Array {
  if (samples instanceof Uint8Array || samples instanceof Uint16Array) {
    const table = new Float32Array(256 ** samples.BYTES_PER_ELEMENT);
    for (let value = 0; value < table.length; value++) table[value] = map(value);
    for (let i = 0; i < values.length; i++) values[i] += table[samples[i]];
  } else {
    for (let i = 0; i < values.length; i++) if (Number.isFinite(samples[i])) values[i] += map(samples[i]);
  }
  return values;
}

/** The weights are from the inverse of the haematoxylin, eosin and DAB matrix of Ruifrok and Johnston (2001). */
function unmix(stain: Stain, [red, green, blue]: readonly Float32Array[], greenWeight: number): Float32Array {
  const amounts = scratch(Float32Array, red.length);
  if (stain === 'dab') {
    for (let i = 0; i < amounts.length; i++) amounts[i] = -0.55 * red[i] - 0.13 * green[i] + 1.57 * blue[i];
    return amounts;
  }
  for (let i = 0; i < amounts.length; i++) {
    const amount = 1.88 * red[i] - 0.07 * green[i] - 0.6 * blue[i];
    // DAB scatters light, so dark brown unmixes into haematoxylin that is not there.
    const brown = blue[i] - Math.max(red[i], green[i]);
    amounts[i] = brown > 0 && amount > 0 ? Math.max(0, amount - brown) : amount;
    // DAB's density in green is under three times its brownness, so it adds nothing.
    amounts[i] += greenWeight * (brown > 0 ? Math.max(0, green[i] - 3 * brown) : green[i]);
  }
  return amounts;
}

/** A pixel that holds no number counts as background. */
export function signalOf(
  { width, height, channels }: Raster,
  { appearance, low, high, greenWeight = 0 }: SignalRule,
): Field {
  const blank = (): Float32Array => scratch(Float32Array, width * height).fill(0);
  if (isStain(appearance)) {
    const density = (value: number): number => -Math.log(STRAY_LIGHT + Math.max(0, value / high));
    const densities = channels.map((samples) => addMapped(blank(), samples, density));
    return { width, height, values: unmix(appearance, densities, greenWeight) };
  }
  const values = blank();
  const zero = appearance === 'bright' ? low : high;
  const weight = (appearance === 'bright' ? 1 : -1) / (channels.length * (high - low));
  for (const samples of channels) addMapped(values, samples, (value) => weight * (value - zero));
  return { width, height, values };
}
