import { expect, test } from 'vitest';
import { curvesAnalysis } from '../../../src-core/curves/curves-analysis.ts';
import { measureCurves } from '../../../src-core/curves/measure-curves.ts';
import { resolveRegion, WHOLE_IMAGE } from '../../../src-core/geometry/region.ts';
import { curveShape } from '../../../src-core/geometry/shape.ts';

const space = resolveRegion(WHOLE_IMAGE, { x: 0, y: 0, width: 100, height: 100 });
const measure = (paths, x = 1, y = 1) =>
  measureCurves(
    paths.map((path) => curveShape([path])),
    { space, scale: { x, y, unit: 'µm' } },
  );

test('curves cut by the edge are listed, but left out of the mean', () => {
  const measured = measure([
    [10, 10, 40, 10, 40, 50],
    [10, 60, 20, 60],
    [80, 90, 120, 90],
  ]);
  expect(measured.curves.map(({ length, endToEnd, cut }) => [length, endToEnd, cut])).toEqual([
    [70, 50, false],
    [20, 20, true],
    [10, 10, false],
  ]);
  const summary = curvesAnalysis.run(measured);
  expect(summary.whole).toEqual({ count: 2, mean: 40, median: 40, standardDeviation: Math.sqrt(1800) });
  const { bars } = curvesAnalysis.blocks(measured, summary)[1].chart.layers[0];
  expect(bars).toEqual([
    { from: 60, to: 80, y: 1 },
    { from: 0, to: 20, y: 1 },
  ]);
});

test('directions are physical, anticlockwise as seen, and weighted by length', () => {
  const rising = measure([[10, 50, 50, 30]], 1, 2);
  expect(rising.rose[3]).toBeCloseTo(40 * Math.SQRT2);
  expect(curvesAnalysis.run(rising).orientation).toEqual({
    direction: expect.closeTo(45),
    alignment: expect.closeTo(1),
  });
  const corner = measure([[50, 10, 20, 10, 20, 20]]);
  expect([corner.rose[0], corner.rose[6]]).toEqual([30, 10]);
  expect(curvesAnalysis.run(corner).orientation.alignment).toBeCloseTo(0.5);
});

test('no curves give no figures', () => {
  expect(curvesAnalysis.run(measure([]))).toEqual({ whole: null, orientation: null });
});
