import { clamp } from '../math/statistics.ts';
import { layOutAxis, numberTicks, type AxisLayout, type Tick } from './chart-axis.ts';
import type { Chart } from './chart.ts';
import { widestText, wrapText } from './text-layout.ts';

export const FONT_SIZE = 12;
export const LINE_HEIGHT = 15;
const TICK_ROOM = 12;

/** Where everything around the data goes. */
export interface ChartFrame {
  readonly x: AxisLayout;
  readonly y: AxisLayout;
  readonly xTicks: readonly Tick[];
  readonly yTicks: readonly Tick[];
  /** Whether the labels along x read upwards, because they do not fit side by side. */
  readonly turned: boolean;
  readonly xTitle: readonly string[];
  readonly yTitle: readonly string[];
  readonly height: number;
  readonly margins: Record<'marginTop' | 'marginRight' | 'marginBottom' | 'marginLeft', number>;
}

const spanOf = ({ domain }: AxisLayout): number => Math.abs(domain[1] - domain[0]);
const linesOf = ({ label }: Tick): string[] => label.split('\n');
const widthOf = (ticks: readonly Tick[]): number => widestText(ticks.flatMap(linesOf), FONT_SIZE);
const heightOf = (ticks: readonly Tick[]): number => LINE_HEIGHT * Math.max(1, ...ticks.map((t) => linesOf(t).length));
const titleLines = (title: string, width: number): string[] => (title ? wrapText(title, width, FONT_SIZE) : []);

function categoryTicks({ categories }: AxisLayout, width: number): Tick[] {
  return categories.map((name, at) => ({ at, label: wrapText(name, width, FONT_SIZE).join('\n') }));
}

function widen(axis: AxisLayout, span: number): AxisLayout {
  const [from, to] = axis.domain;
  const extra = (Math.sign(to - from) * (span - spanOf(axis))) / 2;
  return { ...axis, domain: [from - extra, to + extra] };
}

function ticksAlongX(x: AxisLayout, width: number): { ticks: Tick[]; turned: boolean } {
  if (x.categories.length === 0) {
    return { ticks: numberTicks(x, width / Math.max(50, widthOf(numberTicks(x, width / 50)) + 16)), turned: false };
  }
  const room = width / x.categories.length;
  const words = x.categories.flatMap((name) => name.split(/(?<=[ _-])/));
  if (room >= 90 || widestText(words, FONT_SIZE) <= room - 6)
    return { ticks: categoryTicks(x, room - 6), turned: false };
  const ticks = categoryTicks(x, 150);
  const stride = Math.ceil((0.85 * heightOf(ticks)) / room);
  return { ticks: ticks.filter(({ at }) => at % stride === 0), turned: true };
}

/** `top` is the room that the legend takes. The title of y stands above its axis, where it reads level. */
export function layOutFrame(chart: Chart, width: number, top: number, fixedHeight?: number): ChartFrame {
  let [x, y] = [layOutAxis(chart, 'x'), layOutAxis(chart, 'y')];
  const rows = categoryTicks(y, 0.38 * width);
  const yTitle = titleLines(chart.y.label, width - 4);
  const marginTop = top + LINE_HEIGHT * yTitle.length + 12;
  const yLabelWidth = widthOf(rows.length > 0 ? rows : numberTicks(y, 10));
  const marginLeft = Math.ceil(Math.max(16, yLabelWidth) + TICK_ROOM + (chart.equalAxes ? 14 : 0));
  const marginRight = Math.ceil(x.categories.length > 0 ? 8 : Math.max(12, widthOf(numberTicks(x, 8)) / 2 + 2));
  const innerWidth = width - marginLeft - marginRight;

  const xTitle = titleLines(chart.x.label, innerWidth);
  const { ticks, turned } = ticksAlongX(x, innerWidth);
  const marginBottom = Math.ceil((turned ? widthOf(ticks) : heightOf(ticks)) + LINE_HEIGHT * xTitle.length + 18);
  const naturalHeight = chart.equalAxes
    ? clamp((innerWidth * spanOf(y)) / spanOf(x), 120, Math.min(400, 1.2 * innerWidth))
    : rows.length * (heightOf(rows) + 10) || clamp(0.38 * width, 160, 280);
  const innerHeight = Math.round(fixedHeight ? Math.max(20, fixedHeight - marginTop - marginBottom) : naturalHeight);

  if (chart.equalAxes) {
    const unitsPerPixel = Math.max(spanOf(x) / innerWidth, spanOf(y) / innerHeight);
    [x, y] = [widen(x, unitsPerPixel * innerWidth), widen(y, unitsPerPixel * innerHeight)];
  }
  return {
    x,
    y,
    xTicks: ticksAlongX(x, innerWidth).ticks,
    yTicks: rows.length > 0 ? rows : numberTicks(y, clamp(innerHeight / 30, 3, 8)),
    turned,
    xTitle,
    yTitle,
    height: marginTop + innerHeight + marginBottom,
    margins: { marginTop, marginRight, marginBottom, marginLeft },
  };
}
