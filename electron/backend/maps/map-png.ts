import { encode } from 'fast-png';
import { ringOfBox, type Box } from '../../../src-core/geometry/box.ts';
import { channelsOf, type ColouredLayer } from '../../../src-core/interpolation/colouring.ts';
import type { MapSubject } from '../../../src-core/interpolation/map-data.ts';
import { forEachRun } from '../../../src-core/raster/fill.ts';
import { scaleBar } from '../../../src-core/report/scale-bar.ts';
import { requirePackage } from '../assets.ts';
import { FONTS, measure, typeset } from '../export/pdf-fonts.ts';

/** The part of fontkit that gives outlines. */
interface OutlineFont {
  readonly unitsPerEm: number;
  glyphForCodePoint(codePoint: number): {
    advanceWidth: number;
    path: { commands: { command: string; args: number[] }[] };
  };
}

const font = (requirePackage('fontkit') as { openSync(path: string): OutlineFont }).openSync(FONTS.Sans.normal);
const [FONT_SIZE, MARGIN, FOOT, BAR_WIDTH] = [16, 12, 100, 300];
/** Lettering is smoothed by filling it at this many times its size. */
const FINENESS = 4;

/** The outlines of a line of text. At this size a TrueType curve is well drawn by its middle and its end. */
function lettering(text: string, left: number, baseline: number): number[][] {
  const size = FONT_SIZE / font.unitsPerEm;
  const rings: number[][] = [];
  for (const character of typeset(text)) {
    const { path, advanceWidth } = font.glyphForCodePoint(character.codePointAt(0) ?? 0);
    for (const { command, args } of path.commands) {
      if (command === 'moveTo') rings.push([]);
      const ring = rings[rings.length - 1];
      const placed = args.map((value, i) => (i % 2 ? baseline - value * size : left + value * size));
      if (command === 'quadraticCurveTo')
        ring.push(...ring.slice(-2).map((start, k) => (start + 2 * placed[k] + placed[k + 2]) / 4));
      ring.push(...placed.slice(-2));
    }
    left += advanceWidth * size;
  }
  return rings;
}

/** The map on white, over its legend and a scale bar. */
export function encodeMapPng({ image, lengthUnit }: MapSubject, { raster, legend }: ColouredLayer): Uint8Array {
  const { bounds } = raster;
  const pixel = image?.scale ?? { x: 1, y: 1 };
  const aspect = (bounds.width * pixel.x) / (bounds.height * pixel.y);
  const side = Math.max(raster.width, raster.height);
  const [mapWidth, mapHeight] = [Math.min(1, aspect), Math.min(1, 1 / aspect)].map((share) => Math.ceil(side * share));
  const textWidth = (text: string): number => measure(typeset(text), FONT_SIZE);
  const width = Math.ceil(Math.max(mapWidth, 2 * BAR_WIDTH, Math.min(2000, textWidth(legend.title)))) + 2 * MARGIN;
  const [top, height] = [mapHeight + MARGIN, mapHeight + MARGIN + FOOT];
  const data = new Uint8ClampedArray(3 * width * height).fill(255);
  const paint = (box: Box, colourAt: (across: number, down: number) => ArrayLike<number> | null): void => {
    for (let y = 0; y < box.height; y++) {
      for (let x = 0; x < box.width; x++) {
        const colour = colourAt((x + 0.5) / box.width, (y + 0.5) / box.height);
        if (colour) data.set(colour, 3 * ((box.y + y) * width + box.x + x));
      }
    }
  };

  paint({ x: MARGIN, y: MARGIN, width: mapWidth, height: mapHeight }, (across, down) => {
    const at = 4 * (Math.floor(down * raster.height) * raster.width + Math.floor(across * raster.width));
    return raster.rgba[at + 3] ? raster.rgba.subarray(at, at + 3) : null;
  });
  const stops = legend.colours.map(channelsOf);
  paint({ x: MARGIN, y: top + 32, width: BAR_WIDTH, height: 14 }, (across) => {
    const position = across * (stops.length - 1);
    const below = Math.floor(position);
    return stops[below].map((value, k) => value + (position - below) * (stops[below + 1][k] - value));
  });

  const bar = scaleBar((bounds.width * pixel.x) / mapWidth, lengthUnit, 160);
  const right = width - MARGIN;
  const ink = [
    ...lettering(legend.title, MARGIN, top + 24),
    ...lettering(legend.low, MARGIN, top + 64),
    ...lettering(legend.high, MARGIN + BAR_WIDTH - textWidth(legend.high), top + 64),
    ...lettering('Hatched: extrapolated', MARGIN, top + 88),
    ...lettering(bar.label, right - textWidth(bar.label), top + 64),
    ringOfBox({ x: right - bar.pixels, y: top + 38, width: bar.pixels, height: 5 }),
  ].map((ring) => ring.map((value) => value * FINENESS));
  forEachRun(ink, { x: 0, y: 0, width: width * FINENESS, height: height * FINENESS }, (y, start, end) => {
    for (let x = start; x < end; x++) {
      const at = 3 * (Math.floor(y / FINENESS) * width + Math.floor(x / FINENESS));
      for (let k = 0; k < 3; k++) data[at + k] -= 255 / FINENESS ** 2;
    }
  });
  return encode({ width, height, data, channels: 3 });
}
