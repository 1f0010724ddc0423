import { boxesMeet, type Box } from '../../../src-core/geometry/box.ts';
import { shapesOf, type ShapeChunk } from '../../../src-core/geometry/shape-chunks.ts';
import { sumOf } from '../../../src-core/math/statistics.ts';
import { fillRings } from '../../../src-core/raster/fill.ts';
import { cssColour, OVERLAY_COLOURS, type Drawing } from '../../../src-core/report/drawing.ts';
import { element } from './markup.ts';
import { pngElement } from './picture-bitmaps.ts';
import { DENSITY, type View } from './picture-view.ts';

/** Past either of these, outlines are painted into a bitmap, whose size does not grow with their number. */
const MOST_VECTOR_SHAPES = 3000;
const MOST_VECTOR_BYTES = 600_000;
/** Past this, outlines would hide the image, so each profile is a dot. */
const MOST_OUTLINES = 15_000;

const round = (value: number): number => Math.round(value * 10) / 10;

function pathData(path: ArrayLike<number>, view: View, closed: boolean): string {
  const points: string[] = [];
  for (let i = 0; i < path.length; i += 2) {
    const point = `${round(view.x(path[i]))} ${round(view.y(path[i + 1]))}`;
    if (point !== points.at(-1)) points.push(point);
  }
  return points.length > 0 ? `M${points.join('L')}${closed ? 'Z' : ''}` : '';
}

function symbolData(symbol: 'dot' | 'ring' | 'plus' | 'cross', x: number, y: number, size: number): string {
  const from = (dx: number, dy: number): string => `M${round(x + dx)} ${round(y + dy)}`;
  const across = 2 * size;
  if (symbol === 'plus') return `${from(-size, 0)}h${across}${from(0, -size)}v${across}`;
  if (symbol === 'cross') return `${from(-size, -size)}l${across} ${across}${from(size, -size)}l${-across} ${across}`;
  return `${from(-size, 0)}a${size} ${size} 0 1 0 ${across} 0a${size} ${size} 0 1 0 ${-across} 0Z`;
}

type Stroke = Record<string, string | number> & { d: string; 'stroke-width': number };

/** All halos go under all lines, so that no halo cuts a line that it meets. */
function withHalos(strokes: readonly Stroke[]): string {
  const drawn = strokes.filter(({ d }) => d !== '');
  const halo = { fill: 'none', stroke: '#000', 'stroke-opacity': 0.55 };
  const halos = drawn.map((stroke) => ({ ...stroke, ...halo, 'stroke-width': stroke['stroke-width'] + 1.6 }));
  const paths = [...halos, ...drawn].map((attributes) => element('path', attributes));
  return element('g', { fill: 'none', 'stroke-linejoin': 'round', 'stroke-linecap': 'round' }, paths.join(''));
}

function strokeOf(drawing: Drawing, view: View, symbolSize: number): Stroke {
  const stroke = cssColour(drawing.colour);
  switch (drawing.kind) {
    case 'line': {
      const dashes: Record<string, string> = drawing.dashed ? { 'stroke-dasharray': '5 5' } : {};
      return { d: pathData(drawing.path, view, false), stroke, 'stroke-width': drawing.thin ? 1 : 2, ...dashes };
    }
    case 'area': {
      const d = drawing.rings.map((ring) => pathData(ring, view, true)).join('');
      const fill = drawing.filled ? stroke : 'none';
      return { d, stroke, 'stroke-width': 2, fill, 'fill-opacity': 0.25, 'fill-rule': 'evenodd' };
    }
    case 'symbol': {
      const { symbol, at } = drawing;
      const d = symbolData(symbol, view.x(at.x), view.y(at.y), symbol === 'dot' ? symbolSize / 2 : symbolSize);
      return { d, stroke, 'stroke-width': symbolSize / 3, fill: symbol === 'dot' ? stroke : 'none' };
    }
  }
}

export function drawingsSvg(drawings: readonly Drawing[], view: View): string {
  const symbols = drawings.filter(({ kind }) => kind === 'symbol').length;
  const symbolSize = symbols > 1000 ? 2 : symbols > 100 ? 3.5 : 5;
  return withHalos(drawings.map((drawing) => strokeOf(drawing, view, symbolSize)));
}

function paintShapes(chunks: readonly ShapeChunk[], view: View, asDots: boolean): string {
  const [width, height] = [Math.ceil(view.width * DENSITY), Math.ceil(view.height * DENSITY)];
  const rgba = new Uint8Array(4 * width * height);
  const colour = Buffer.from(`${OVERLAY_COLOURS.detection.slice(1)}ff`, 'hex');
  const place = (x: number, y: number): number[] => [
    (view.x(x) * width) / view.width,
    (view.y(y) * height) / view.height,
  ];
  const paintLine = ([x0, y0]: number[], [x1, y1]: number[]): void => {
    const steps = Math.max(1, Math.ceil(Math.hypot(x1 - x0, y1 - y0)));
    for (let i = 0; i <= steps; i++) {
      const [x, y] = [Math.floor(x0 + ((x1 - x0) * i) / steps), Math.floor(y0 + ((y1 - y0) * i) / steps)];
      if (x >= 0 && x < width && y >= 0 && y < height) rgba.set(colour, 4 * (y * width + x));
    }
  };
  for (const { kind, centre, paths } of shapesOf(chunks)) {
    // A profile with many vertices may be a large piece of a phase, for which a dot cannot stand.
    const isDot = asDots && kind === 'profile' && paths.length === 1 && paths[0].length < 1000;
    if (isDot || kind === 'point') {
      const [x, y] = place(centre.x, centre.y);
      for (const row of [y - 0.5, y + 0.5]) paintLine([x - 0.5, row], [x + 0.5, row]);
      continue;
    }
    for (const path of paths) {
      const start = kind === 'curve' ? 0 : path.length - 2;
      let previous = place(path[start], path[start + 1]);
      for (let i = 0; i < path.length; i += 2) paintLine(previous, (previous = place(path[i], path[i + 1])));
    }
  }
  return pngElement({ width, height, rgba }, { x: 0, y: 0, width: view.width, height: view.height });
}

/** A phase is stored in pieces, whose outlines would show the seams. */
export function tintSvg(chunks: readonly ShapeChunk[], view: View): string {
  const [width, height] = [Math.ceil(view.width * DENSITY), Math.ceil(view.height * DENSITY)];
  const rgba = new Uint8Array(4 * width * height);
  const [tint] = new Uint32Array(Uint8Array.from(Buffer.from(`${OVERLAY_COLOURS.detection.slice(1)}66`, 'hex')).buffer);
  const pixels = new Uint32Array(rgba.buffer);
  const place = (value: number, i: number): number =>
    i % 2 ? (view.y(value) * height) / view.height : (view.x(value) * width) / view.width;
  for (const { paths } of shapesOf(chunks)) {
    fillRings(
      pixels,
      { x: 0, y: 0, width, height },
      paths.map((ring) => Array.from(ring, place)),
      tint,
    );
  }
  return pngElement({ width, height, rgba }, { x: 0, y: 0, width: view.width, height: view.height });
}

export function detectionSvg(allChunks: readonly ShapeChunk[], bounds: Box, view: View): string {
  const chunks = allChunks.filter((chunk) => boxesMeet(chunk.bounds, bounds));
  const count = sumOf(chunks, (chunk) => chunk.count);
  if (count > MOST_VECTOR_SHAPES || sumOf(chunks, ({ bytes }) => bytes.length) > MOST_VECTOR_BYTES) {
    return paintShapes(chunks, view, count > MOST_OUTLINES);
  }
  const outlines = [...shapesOf(chunks)].flatMap(({ kind, centre, paths }) =>
    kind === 'point'
      ? symbolData('ring', view.x(centre.x), view.y(centre.y), 2.5)
      : paths.map((path) => pathData(path, view, kind === 'profile')),
  );
  return withHalos([
    { d: outlines.join(''), stroke: OVERLAY_COLOURS.detection, 'stroke-width': count > 500 ? 0.8 : 1.4 },
  ]);
}
