import * as Plot from '@observablehq/plot';
import type { AxisLayout, Tick } from './chart-axis.ts';
import { FONT_SIZE, LINE_HEIGHT, layOutFrame, type ChartFrame } from './chart-frame.ts';
import { layerMark, swatchMark, type SeriesStyle } from './chart-marks.ts';
import type { Chart, ChartLayer } from './chart.ts';
import { widestText, wrapText } from './text-layout.ts';

export interface ChartOptions {
  /** Needed outside a browser. */
  readonly document?: Document;
  readonly width: number;
  /** By default it follows the content. */
  readonly height?: number;
  /** The colour of text and axes; `currentColor` by default. */
  readonly ink?: string;
}

/** The hues of Okabe and Ito, at a lightness that shows on white and on near black. */
const SERIES_COLOURS = ['#2b83c6', '#d55e00', '#009e73', '#c46a9c', '#b58500', '#8f7fff', '#858585'];
/** Six symbols against seven colours, so that later series still differ. */
const SYMBOLS = ['circle', 'square', 'triangle', 'diamond', 'cross', 'star'] as const;
const SWATCH_ROOM = 24;
const TEXT = { lineHeight: LINE_HEIGHT / FONT_SIZE };

interface LegendEntry {
  readonly series: string;
  readonly lines: readonly string[];
  readonly x: number;
  readonly y: number;
}

function layOutLegend(names: readonly string[], width: number): { entries: LegendEntry[]; height: number } {
  let [x, y, height] = [0, 0, 0];
  const entries = names.map((series) => {
    const lines = wrapText(series, width - SWATCH_ROOM, FONT_SIZE);
    const entryWidth = SWATCH_ROOM + widestText(lines, FONT_SIZE);
    if (x > 0 && x + entryWidth > width) [x, y] = [0, height];
    const entry = { series, lines, x, y };
    x += entryWidth + 14;
    height = Math.max(height, y + LINE_HEIGHT * lines.length + 4);
    return entry;
  });
  return { entries, height: height > 0 ? height + 4 : 0 };
}

function axisMarks({ x, y, xTicks, yTicks, turned }: ChartFrame): Plot.Markish[] {
  const places = (ticks: readonly Tick[]): number[] => ticks.map(({ at }) => at);
  const labels = (ticks: readonly Tick[]): Plot.AxisOptions => ({
    ...TEXT,
    text: (at: number) => ticks.find((tick) => tick.at === at)?.label,
    label: null,
    tickSize: 4,
  });
  const turn = turned ? ({ tickRotate: -90, textAnchor: 'end', lineAnchor: 'middle' } as const) : {};
  return [
    x.categories.length === 0 ? Plot.gridX(places(xTicks)) : null,
    y.categories.length === 0 ? Plot.gridY(places(yTicks)) : null,
    Plot.frame({ anchor: 'bottom', strokeOpacity: 0.6 }),
    Plot.frame({ anchor: 'left', strokeOpacity: 0.6 }),
    Plot.axisX(places(xTicks), { ...labels(xTicks), ...turn }),
    Plot.axisY(places(yTicks), labels(yTicks)),
  ];
}

/** Plot's style sheet would break a strict content security policy, and its labels on groups are not valid ARIA. */
function makeSelfContained(svg: SVGSVGElement, chart: Chart, ink: string | undefined): void {
  svg.querySelector('style')?.remove();
  for (const element of [svg, ...svg.querySelectorAll('*')]) {
    for (const name of ['aria-label', 'aria-description', 'class', 'font-family']) element.removeAttribute(name);
    for (const name of ['fill', 'stroke']) {
      if (ink && element.getAttribute(name) === 'currentColor') element.setAttribute(name, ink);
    }
  }
  svg.setAttribute('role', 'img');
  svg.setAttribute(
    'aria-label',
    `Chart of ${[chart.y.label, chart.x.label].filter(Boolean).join(' against ') || 'values'}`,
  );
  svg.setAttribute('font-size', String(FONT_SIZE));
}

/** One SVG with its legend inside. It takes its typeface from where it is put. */
export function drawChart(chart: Chart, { document, width, height, ink }: ChartOptions): SVGSVGElement {
  const { layers } = chart;
  const names = [...new Set(layers.flatMap(({ series }) => series || []))];
  const legend = layOutLegend(names, width);
  const frame = layOutFrame(chart, width, legend.height, height);
  const { marginLeft, marginTop, marginBottom } = frame.margins;

  const styleOf = (layer: ChartLayer): SeriesStyle => {
    if (!layer.series && (names.length > 0 || 'at' in layer)) return { colour: 'currentColor', symbol: 'circle' };
    const index = layer.series ? names.indexOf(layer.series) : 0;
    return { colour: SERIES_COLOURS[index % SERIES_COLOURS.length], symbol: SYMBOLS[index % SYMBOLS.length] };
  };
  const text = (lines: readonly string[], options: Plot.TextOptions): Plot.Markish =>
    lines.length > 0 ? Plot.text([lines.join('\n')], { ...TEXT, ...options }) : null;
  const textAt = (lines: readonly string[], x: number, y: number): Plot.Markish =>
    text(lines, { frameAnchor: 'top-left', dx: x - marginLeft, dy: y + 4 - marginTop });
  const scale = ({ log, domain }: AxisLayout): Plot.ScaleOptions => ({ type: log ? 'log' : 'linear', domain });

  const svg = Plot.plot({
    document,
    width,
    height: frame.height,
    ...frame.margins,
    x: scale(frame.x),
    y: scale(frame.y),
    marks: [
      axisMarks(frame),
      layers.map((layer) => layerMark(layer, layers, frame, styleOf(layer))),
      textAt(frame.yTitle, 1, legend.height),
      text(frame.xTitle, { frameAnchor: 'bottom', dy: marginBottom - 5 }),
      legend.entries.map(({ series, lines, x, y }) => [
        layers
          .filter((layer) => layer.series === series)
          .filter((layer, i, all) => all.findIndex(({ kind }) => kind === layer.kind) === i)
          .map((layer) => swatchMark(layer, x + 10 - marginLeft, y + 8 - marginTop, styleOf(layer))),
        textAt(lines, x + SWATCH_ROOM, y),
      ]),
    ],
  }) as SVGSVGElement;
  makeSelfContained(svg, chart, ink);
  return svg;
}
