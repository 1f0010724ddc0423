import type { Raster, Samples } from '../../readers/reader.ts';

/** How far outside the range of the other pixels a stray one lies, as a multiple of that range. */
const STRAY_BEYOND = 2;

/** The greatest value of `sign` × pixel that two neighbouring pixels both reach. */
function sharedPeak(samples: Samples, width: number, sign: number): number {
  let peak = -Infinity;
  for (let at = 0; at < samples.length; at++) {
    const own = sign * samples[at];
    if (!(own > peak && own < Infinity)) continue;
    for (const step of [1, width - 1, width, width + 1]) {
      const other = step > 0 ? sign * samples[at + step] : NaN;
      if (other > peak) peak = Math.min(own, other);
    }
  }
  return peak;
}

/** Moves a camera's hot and dead pixels, lone ones far outside the range of the rest, to the ends of that range. */
export function withoutStrayPixels(raster: Raster): Raster {
  const channels = raster.channels.map((samples) => {
    const [low, high] = [-sharedPeak(samples, raster.width, -1), sharedPeak(samples, raster.width, 1)];
    if (!(high > low)) return samples;
    const [least, most] = [low - STRAY_BEYOND * (high - low), high + STRAY_BEYOND * (high - low)];
    // The reader may have cached the samples, so they are not changed in place.
    let mended = samples;
    for (let at = 0; at < samples.length; at++) {
      if (!(samples[at] < least || samples[at] > most)) continue;
      if (mended === samples) mended = samples.slice();
      mended[at] = samples[at] > most ? high : low;
    }
    return mended;
  });
  return { ...raster, channels };
}
