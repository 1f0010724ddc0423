import type { Point } from '../geometry/box.ts';
import { sum } from '../math/statistics.ts';
import type { Block, DataTable } from '../report/blocks.ts';
import type { Axis, ChartLayer } from '../report/chart.ts';
import { displayUnit, formatCount, formatNumber, formatQuantity } from '../units/format.ts';
import type { CurveSummary } from './curves-analysis.ts';
import { ROSE_SECTORS, type CurveMeasurements } from './measure-curves.ts';

const CURVES_LISTED = 25;
const SECTOR_DEGREES = 180 / ROSE_SECTORS;

export function curveFacts(
  { curves, unit }: CurveMeasurements,
  { whole, orientation }: CurveSummary,
): [string, string][] {
  const loops = curves.filter((curve) => curve.loops > 0).length;
  const spread = whole?.standardDeviation ?? null;
  return [
    [
      'Curves',
      `${formatNumber(curves.length)}: ${formatNumber(whole?.count ?? 0)} whole, ${formatNumber(loops)} with a closed loop`,
    ],
    ['Standard deviation of length', spread === null ? 'not available' : formatQuantity(spread, unit)],
    [
      'Mean direction',
      orientation ? `${Math.round(orientation.direction) % 180}°, anticlockwise from the x axis` : 'not available',
    ],
    [
      'Alignment',
      orientation
        ? `${orientation.alignment.toFixed(2)} (0 for no preferred axis, 1 for parallel lines)`
        : 'not available',
    ],
  ];
}

export function curveBlocks(measured: CurveMeasurements, summary: CurveSummary): Block[] {
  if (!summary.orientation) return [{ kind: 'paragraph', text: 'No trace lies in the region.' }];
  return [
    { kind: 'facts', facts: curveFacts(measured, summary) },
    ...((summary.whole?.count ?? 0) > 1 ? [histogram(measured)] : []),
    roseChart(measured),
    lengthTable(measured),
  ];
}

/** The next of 1, 2 or 5 times a power of ten. */
function roundStep(step: number): number {
  const power = 10 ** Math.floor(Math.log10(step));
  return power * ([1, 2, 5].find((factor) => factor * power >= step) ?? 10);
}

function histogram({ curves, unit }: CurveMeasurements): Block {
  const whole = curves.filter(({ cut }) => !cut);
  const shown = displayUnit(whole[0].length, unit);
  const lengths = whole.map(({ length }) => length * shown.factor);
  const [longest, shortest] = [lengths[0], lengths[lengths.length - 1]];
  const width = roundStep((Math.max(longest - shortest, longest / 20) || 1) / (2 * Math.cbrt(lengths.length) + 2));
  const bars = [...Map.groupBy(lengths, (length) => Math.floor(length / width))].map(([bin, { length }]) => ({
    from: bin * width,
    to: (bin + 1) * width,
    y: length,
  }));
  return {
    kind: 'chart',
    caption: 'Length per curve. Curves cut by the edge are left out, and long ones are cut more often.',
    chart: {
      x: { label: `Length (${shown.unit})` },
      y: { label: 'Curves', includeZero: true },
      layers: [{ kind: 'bars', bars }],
    },
  };
}

function roseChart({ rose }: CurveMeasurements): Block {
  const polar = (radius: number, degrees: number): Point => ({
    x: radius * Math.cos((degrees * Math.PI) / 180),
    y: radius * Math.sin((degrees * Math.PI) / 180),
  });
  const petals = [...rose, ...rose].flatMap((length, i) => [
    { x: 0, y: 0 },
    ...[-0.5, 0, 0.5].map((offset) => polar((100 * length) / sum(rose), (i + offset) * SECTOR_DEGREES)),
  ]);
  const even = Array.from({ length: 73 }, (_, i) => polar(100 / ROSE_SECTORS, 5 * i));
  const layers: ChartLayer[] = [
    { kind: 'polygon', series: 'Traces', points: petals },
    { kind: 'line', series: 'No preferred direction', points: even, dashed: true },
  ];
  const reach = (105 * Math.max(...rose)) / sum(rose);
  const axis = (label: string): Axis => ({ label, domain: [-reach, reach] });
  return {
    kind: 'chart',
    caption: `Rose of directions: the share of the length in each sector of ${SECTOR_DEGREES}°, as the image is seen.`,
    chart: { x: axis('% of length, across'), y: axis('% of length, up'), layers, equalAxes: true },
  };
}

export function lengthTable({ curves, unit }: CurveMeasurements): Extract<Block, { kind: 'table' }> {
  return {
    kind: 'table',
    caption:
      curves.length > CURVES_LISTED
        ? `The ${CURVES_LISTED} longest curves; the workbook lists all`
        : 'Length per curve',
    columns: ['Curve', 'Length', 'End to end', 'Form', 'At (px)'],
    rows: curves
      .slice(0, CURVES_LISTED)
      .map(({ length, endToEnd, lines, loops, cut, x, y }, i) => [
        String(i + 1),
        formatQuantity(length, unit, 4),
        endToEnd === null ? '' : formatQuantity(endToEnd, unit, 4),
        (lines > 1 ? formatCount(lines, 'line') : loops > 0 ? 'closed loop' : 'open') +
          (cut ? ', cut by the edge' : ''),
        `${Math.round(x)}, ${Math.round(y)}`,
      ]),
  };
}

export function curveTables({ curves, rose, unit }: CurveMeasurements): DataTable[] {
  return [
    {
      name: 'Curves',
      columns: [
        'curve',
        `length (${unit})`,
        `end to end (${unit})`,
        'lines',
        'closed loops',
        'cut by the edge',
        'x (px)',
        'y (px)',
      ],
      rows: curves.map((c, i) => [i + 1, c.length, c.endToEnd, c.lines, c.loops, Number(c.cut), c.x, c.y]),
    },
    {
      name: 'Directions',
      columns: ['direction (degrees)', `length (${unit})`],
      rows: rose.map((length, i) => [i * SECTOR_DEGREES, length]),
    },
  ];
}
