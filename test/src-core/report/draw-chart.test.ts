import * as fc from 'fast-check';
import { parseHTML } from 'linkedom';
import { expect, test } from 'vitest';
import { numberTicks } from '../../../src-core/report/chart-axis.ts';
import { layOutFrame } from '../../../src-core/report/chart-frame.ts';
import { drawChart } from '../../../src-core/report/draw-chart.ts';
import { scaleBar } from '../../../src-core/report/scale-bar.ts';
import { CHARTS } from '../../electron/backend/export/sample.ts';

const draw = (chart, width = 320) => drawChart(chart, { document: parseHTML('<html></html>').document, width });
const labels = (domain, log, most) => numberTicks({ domain, log, categories: [] }, most).map(({ label }) => label);
const dots = (points) => ({ x: { label: '' }, y: { label: '' }, layers: [{ kind: 'dots', points }] });

test.each(Object.entries({ ...CHARTS, empty: dots([]), single: dots([{ x: 0, y: -3 }]) }))('draws %s', (_, chart) => {
  const svg = draw(chart);
  expect(svg.getAttribute('role')).toBe('img');
  expect(svg.querySelectorAll('style, [style], [aria-label], img, b')).toHaveLength(0);
  expect(svg.outerHTML).not.toMatch(/NaN|Infinity|⚠/);
});

test('height follows the number of categories', () => {
  const height = (length) => draw(dots(Array.from({ length }, (_, x) => ({ x, y: `s${x}` })))).getAttribute('height');
  expect(height(20) - height(10)).toBeGreaterThan(150);
});

test('equal axes give a unit the same length both ways', () => {
  const { x, y, height, margins } = layOutFrame(CHARTS.polygon, 700, 0);
  expect((700 - margins.marginLeft - margins.marginRight) / (x.domain[1] - x.domain[0])).toBeCloseTo(
    (height - margins.marginTop - margins.marginBottom) / (y.domain[1] - y.domain[0]),
  );
});

test('ticks are round, and their labels exact', async () => {
  expect(labels([0.9, 60], true, 8)).toEqual(['1', '2', '5', '10', '20', '50']);
  expect(labels([1e-6, 0.01], true, 5)).toEqual(['10⁻⁶', '10⁻⁵', '0.0001', '0.001', '0.01']);
  await fc.assert(
    fc.property(fc.integer({ min: -1e7, max: 1e7 }), fc.integer({ min: 1, max: 1e6 }), fc.nat(9), (low, span, most) => {
      const ticks = numberTicks({ domain: [low / 100, (low + span) / 100], log: false, categories: [] }, most);
      expect(ticks.length).toBeGreaterThan(1);
      for (const { at, label } of ticks) expect(Number(label.replace('−', '-').replaceAll(',', ''))).toBe(at);
    }),
  );
});

test('a scale bar has a round length in a fitting unit', () => {
  expect(scaleBar(0.5, 'µm', 130)).toEqual({ pixels: 100, label: '50 µm' });
  expect(scaleBar(0.002, 'µm', 100).label).toBe('200 nm');
  expect(scaleBar(10, 'µm', 100)).toEqual({ pixels: 100, label: '1 mm' });
  expect(scaleBar(30, 'px', 100).label).toBe('2,000 px');
});
