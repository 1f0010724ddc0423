import { boxOfSize, pixelsWithin, type Box } from '../../../src-core/geometry/box.ts';
import type { ShapeChunk } from '../../../src-core/geometry/shape-chunks.ts';
import type { DrawnPicture, Picture } from '../../../src-core/report/blocks.ts';
import { scaleBar } from '../../../src-core/report/scale-bar.ts';
import { textWidth, wrapText } from '../../../src-core/report/text-layout.ts';
import type { Scale } from '../../../src-core/units/scale.ts';
import { displayStatistics, renderRgba } from '../readers/display.ts';
import type { ImageSource } from '../readers/reader.ts';
import { element, escapeMarkup } from './markup.ts';
import { jpegElement, pngElement } from './picture-bitmaps.ts';
import { detectionSvg, drawingsSvg, tintSvg } from './picture-overlays.ts';
import { DENSITY, picturesPerRow, viewOf, type View } from './picture-view.ts';

export interface PictureRequest {
  readonly picture: Picture;
  readonly source: { readonly image: ImageSource; readonly size: { width: number; height: number } } | null;
  readonly chunks: readonly ShapeChunk[];
  /** Whether the shapes are filled rather than outlined. */
  readonly tinted?: boolean;
  /** How many pictures its block has. Among several it is shown smaller, and so drawn bolder. */
  readonly among?: number;
}

const FONT_SIZE = 14;
const LINE_HEIGHT = 18;
const NARROWEST = 220;
/** A crop of at most this many pixels is kept without loss. */
const LARGEST_LOSSLESS = 200 * 200;

async function imageSvg(
  { image, size }: NonNullable<PictureRequest['source']>,
  bounds: Box,
  view: View,
): Promise<string> {
  const box = pixelsWithin(bounds, boxOfSize(size));
  if (box.width === 0 || box.height === 0) return '';
  const step = Math.max(
    1,
    Math.ceil(Math.max(box.width, box.height) / (Math.max(view.width, view.height) * DENSITY * 1.1)),
  );
  const bitmap = await renderRgba(image, box, step, (await displayStatistics(image)).automatic);
  const place = view.box({ ...box, width: bitmap.width * step, height: bitmap.height * step });
  return box.width * box.height <= LARGEST_LOSSLESS ? pngElement(bitmap, place) : jpegElement(bitmap, place);
}

function lettering(text: string, x: number, y: number, anchor: 'start' | 'end' = 'start'): string {
  return element('text', { x, y, 'text-anchor': anchor }, escapeMarkup(text));
}

/** Under the picture, where it hides nothing. */
function scaleBarSvg(scale: Scale, bounds: Box, view: View, width: number, top: number): string {
  const { pixels, label } = scaleBar((scale.x * bounds.width) / view.width, scale.unit, width / 4);
  const bar = element('rect', { x: width - pixels, y: top + 10, width: pixels, height: 4 });
  return bar + lettering(label, width - pixels - 8, top + 17, 'end');
}

function legendSvg(legend: NonNullable<Picture['legend']>, room: number, top: number): { svg: string; bottom: number } {
  const { title, low, high, colours } = legend;
  const width = Math.min(room, Math.max(220, textWidth(low + high, FONT_SIZE) + 20));
  const lines = wrapText(title, room, FONT_SIZE);
  const barTop = top + LINE_HEIGHT * lines.length + 4;
  const stops = colours.map((colour, i) =>
    element('stop', { offset: String(i / Math.max(1, colours.length - 1)), 'stop-color': colour }),
  );
  // Pictures share a page, so only equal gradients may share a name.
  const id = `legend-${colours.join('').replace(/\W/g, '')}`;
  const svg = [
    ...lines.map((line, i) => lettering(line, 0, top + LINE_HEIGHT * (i + 1) - 2)),
    element('defs', {}, element('linearGradient', { id }, stops.join(''))),
    element('rect', { x: 0, y: barTop, width, height: 10, fill: `url(#${id})` }),
    lettering(low, 0, barTop + 25),
    lettering(high, width, barTop + 25, 'end'),
  ];
  return { svg: svg.join(''), bottom: barTop + 30 };
}

export async function pictureOf({ picture, source, chunks, tinted, among = 1 }: PictureRequest): Promise<DrawnPicture> {
  const { bounds, label, raster, drawings = [], scale, legend } = picture;
  const view = viewOf(picture, picturesPerRow(among));
  const width = Math.max(NARROWEST, Math.ceil(view.width));
  const area = { width: view.width, height: view.height };
  const layers = [
    element('rect', { ...area, fill: '#eef0f3' }),
    source ? await imageSvg(source, bounds, view) : '',
    raster ? pngElement(raster, view.box(raster.bounds)) : '',
    tinted ? tintSvg(chunks, view) : detectionSvg(chunks, bounds, view),
    drawingsSvg(drawings, view),
  ];
  // An inner svg clips what reaches past the bounds.
  const parts = [element('svg', { x: (width - view.width) / 2, ...area, overflow: 'hidden' }, layers.join(''))];
  let bottom = view.height;
  if (scale && bounds.width > 0) {
    parts.push(scaleBarSvg(scale, bounds, view, width, bottom));
    bottom += 22;
  }
  if (legend) {
    const beside = width >= 2 * NARROWEST;
    const drawn = legendSvg(legend, beside && scale ? 0.75 * width - 100 : width, beside ? view.height : bottom);
    parts.push(drawn.svg);
    bottom = drawn.bottom;
  }
  const height = Math.ceil(bottom);
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    role: 'img',
    'aria-label': label || 'Picture',
    'font-family': 'Inter, system-ui, sans-serif',
    'font-size': FONT_SIZE,
    fill: 'currentColor',
  };
  return { label, svg: element('svg', attributes, parts.join('')), width, height };
}
