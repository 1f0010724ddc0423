import * as Plot from '@observablehq/plot';
import { valuesAlong, type Direction } from './chart-axis.ts';
import type { ChartFrame } from './chart-frame.ts';
import type { ChartLayer } from './chart.ts';

type Value = number | string;
type Placer = (value: Value) => number;

export interface SeriesStyle {
  readonly colour: string;
  readonly symbol: Plot.SymbolName;
}

const DASHES = '5,4';
const FILL_OPACITY = { band: 0.2, polygon: 0.15, bars: 0.6 } as const;

/** Series that share a category stand a little apart, so that their intervals do not hide each other. */
function placer(layer: ChartLayer, layers: readonly ChartLayer[], frame: ChartFrame, direction: Direction): Placer {
  const { categories, log, domain } = frame[direction];
  // A log axis has no zero: what reaches it runs off the edge.
  if (categories.length === 0) return (value) => (log && Number(value) <= 0 ? Math.min(...domain) / 10 : Number(value));
  const seriesAt = new Map(categories.map((name) => [name, new Set<string>()]));
  for (const other of layers) {
    if (other.series) for (const value of valuesAlong(other, direction)) seriesAt.get(String(value))?.add(other.series);
  }
  return (value) => {
    const sharing = [...(seriesAt.get(String(value)) ?? [])];
    const shift = layer.series ? (sharing.indexOf(layer.series) - (sharing.length - 1) / 2) / sharing.length : 0;
    return categories.indexOf(String(value)) + 0.6 * shift;
  };
}

export function layerMark(
  layer: ChartLayer,
  layers: readonly ChartLayer[],
  frame: ChartFrame,
  { colour, symbol }: SeriesStyle,
): Plot.Markish {
  const [x, y] = [placer(layer, layers, frame, 'x'), placer(layer, layers, frame, 'y')];
  const pairs = (points: readonly { x: Value; y: Value }[]): number[][] => points.map((p) => [x(p.x), y(p.y)]);
  const stroke = { stroke: colour, strokeWidth: 1.6, clip: true };
  const fill = (kind: keyof typeof FILL_OPACITY): Plot.MarkOptions => ({
    fill: colour,
    fillOpacity: FILL_OPACITY[kind],
    clip: true,
  });
  switch (layer.kind) {
    case 'dots': {
      const within = (value: number, [a, b]: readonly number[]): boolean => (value - a) * (value - b) <= 0;
      // Left out and not clipped, so that a dot on an axis stays whole.
      const shown = pairs(layer.points).filter(([a, b]) => within(a, frame.x.domain) && within(b, frame.y.domain));
      const crowded = shown.length > 100;
      return Plot.dot(shown, { fill: colour, symbol, r: crowded ? 2 : 3.5, fillOpacity: crowded ? 0.6 : 1 });
    }
    case 'line':
      return Plot.line(pairs(layer.points), { ...stroke, strokeDasharray: layer.dashed ? DASHES : undefined });
    case 'polygon':
      return Plot.line(pairs(layer.points), { ...stroke, ...fill('polygon'), curve: 'linear-closed' });
    case 'band':
      return Plot.areaY(
        layer.points.map((p) => [x(p.x), y(p.low), y(p.high)]),
        { x: '0', y1: '1', y2: '2', ...fill('band') },
      );
    case 'bars':
      return Plot.rect(
        layer.bars.map((bar) => [x(bar.from), x(bar.to), y(0), y(bar.y)]),
        { x1: '0', x2: '1', y1: '2', y2: '3', ...fill('bars'), insetRight: layer.bars.length > 80 ? 0 : 1 },
      );
    case 'intervals-x':
      return Plot.ruleY(
        layer.points.map((p) => [y(p.y), x(p.low), x(p.high)]),
        { y: '0', x1: '1', x2: '2', ...stroke },
      );
    case 'intervals-y':
      return Plot.ruleX(
        layer.points.map((p) => [x(p.x), y(p.low), y(p.high)]),
        { x: '0', y1: '1', y2: '2', ...stroke },
      );
    case 'rule-x':
      return Plot.ruleX([x(layer.at)], { ...stroke, strokeWidth: 1.2, strokeDasharray: DASHES });
    case 'rule-y':
      return Plot.ruleY([y(layer.at)], { ...stroke, strokeWidth: 1.2, strokeDasharray: DASHES });
  }
}

/** The layer in miniature for the legend, centred on a place given in pixels from the frame's top left corner. */
export function swatchMark(layer: ChartLayer, dx: number, dy: number, { colour, symbol }: SeriesStyle): Plot.Markish {
  const place = { frameAnchor: 'top-left', dx, dy } as const;
  const outline = (path: (context: CanvasPath) => void, options: Plot.MarkOptions): Plot.Markish =>
    Plot.dot([0], { ...place, symbol: { draw: path }, ...options });
  if (layer.kind === 'dots') return Plot.dot([0], { ...place, fill: colour, symbol, r: 3.5 });
  if (layer.kind === 'band' || layer.kind === 'bars' || layer.kind === 'polygon') {
    const stroke = layer.kind === 'polygon' ? colour : 'none';
    return outline((path) => path.rect(-8, -5, 16, 10), {
      fill: colour,
      fillOpacity: FILL_OPACITY[layer.kind],
      stroke,
    });
  }
  const dashed = 'at' in layer || (layer.kind === 'line' && layer.dashed);
  const line = (path: CanvasPath): void => {
    path.moveTo(-7, 0);
    path.lineTo(7, 0);
  };
  return outline(line, { stroke: colour, strokeWidth: 1.6, strokeDasharray: dashed ? DASHES : undefined });
}
