import { interpolateMagma, interpolateViridis } from 'd3-scale-chromatic';
import type { Picture, PictureRaster } from '../report/blocks.ts';
import type { Drawing } from '../report/drawing.ts';
import { formatNumber } from '../units/format.ts';
import { pictureBounds, toPicture, type Grid } from './grid.ts';
import { LAYERS, shownUnit, withUnit, type LayerName, type LayerValues } from './layers.ts';
import type { MapSubject } from './map-data.ts';
import { extentOf } from './samples.ts';

export type Legend = NonNullable<Picture['legend']>;

export interface ColouredLayer {
  readonly raster: PictureRaster;
  readonly legend: Legend;
}

/** Cells are enlarged to about this many pixels across the map, so that the hatching is fine. */
const SIDE = 700;
const HATCH_PERIOD = 10;
const MOST_DOTS = 400;

export const channelsOf = (colour: string): number[] => [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));

/** The ends of the scale, with enough digits to tell them apart. */
function endLabels(low: number, high: number): [string, string] {
  const size = Math.max(Math.abs(low), Math.abs(high));
  const digits = high > low ? Math.min(12, Math.max(3, 2 + Math.ceil(Math.log10(size / (high - low))))) : 3;
  return [formatNumber(low, digits), formatNumber(high, digits)];
}

/** Viridis for the estimate and magma for its errors: both are even in lightness. Extrapolated cells are hatched. */
export function colourLayer(
  subject: MapSubject,
  { grid, extrapolated }: { grid: Grid; extrapolated: readonly number[] },
  name: LayerName,
  values: LayerValues,
  opacity: number = 1,
): ColouredLayer | null {
  const extent = extentOf(values.filter((value) => value !== null));
  if (extent.low > extent.high) return null;
  // Differences that are only rounding must not fill the scale.
  const { low } = extent;
  const high = extent.high - low > 1e-9 * Math.abs(low) ? extent.high : low;
  const colourAt = name === 'estimate' ? interpolateViridis : interpolateMagma;
  const palette = Array.from({ length: 256 }, (_, level) => channelsOf(colourAt(level / 255)));
  const bounds = pictureBounds(subject, grid);
  const [width, height] = [
    [grid.x.count, bounds.width],
    [grid.y.count, bounds.height],
  ].map(([count, side]) => Math.max(count, Math.ceil(SIDE * (side / Math.max(bounds.width, bounds.height)))));
  const rgba = new Uint8Array(4 * width * height);
  for (let y = 0; y < height; y++) {
    const row = Math.floor(((y + 0.5) * grid.y.count) / height) * grid.x.count;
    for (let x = 0, at = 4 * y * width; x < width; x++, at += 4) {
      const cell = row + Math.floor(((x + 0.5) * grid.x.count) / width);
      const value = values[cell];
      if (value === null) continue;
      const colour = palette[high > low ? Math.round((255 * (value - low)) / (high - low)) : 128];
      const stripe = extrapolated[cell] ? (x + y) % HATCH_PERIOD : HATCH_PERIOD;
      // A light line beside a dark one shows on either end of the scale.
      for (let k = 0; k < 3; k++)
        rgba[at + k] = stripe < 2 ? (colour[k] + 255) / 2 : stripe < 3 ? 0.6 * colour[k] : colour[k];
      rgba[at + 3] = 255 * opacity;
    }
  }
  const { unit, factor } = shownUnit(subject, name);
  const [lowLabel, highLabel] = endLabels(low * factor, high * factor);
  return {
    raster: { bounds, width, height, rgba },
    legend: {
      title: withUnit(name === 'estimate' ? subject.quantity : LAYERS[name].label, unit),
      low: lowLabel,
      high: highLabel,
      colours: Array.from({ length: 17 }, (_, i) => colourAt(high > low ? i / 16 : 0.5)),
    },
  };
}

/** None if they would hide the map. */
export function sampleDots(subject: MapSubject): Drawing[] {
  const [xs, ys] = subject.samples.places;
  if (xs.length > MOST_DOTS) return [];
  return xs.map((x, i) => ({
    kind: 'symbol',
    at: toPicture(subject, { x, y: ys[i] }),
    symbol: 'dot',
    colour: '#ffffff',
  }));
}
