import { expect, test } from 'vitest';
import { resolveRegion, WHOLE_IMAGE } from '../../../src-core/geometry/region.ts';
import { pointShape, profileShape } from '../../../src-core/geometry/shape.ts';
import { fieldFractions, frameDensities, particleSizes } from '../../../src-core/interpolation/image-data.ts';
import { tableData } from '../../../src-core/interpolation/table-data.ts';
import { empiricalVariogram, fitVariogram } from '../../../src-core/interpolation/variogram.ts';
import { detectedMark } from '../../../src-core/survey/marks.ts';
import { parseTable } from '../../../src-core/tables/parse-table.ts';

const scale = { x: 2, y: 0.5, unit: 'µm' };
const scene = { space: resolveRegion(WHOLE_IMAGE, { x: 0, y: 0, width: 100, height: 100 }), scale };
const mark = (changes) => ({ ...detectedMark({ x: 0, y: 0 }, null), ...changes });
const frame = (x, marks) => ({ field: { bounds: { x, y: 40, width: 20, height: 20 } }, marks });

test("a frame's density is over its part inside the region, at that part's centre", () => {
  const frames = [
    frame(10, [mark(), mark({ markerClass: 1 }), mark({ removed: true })]),
    frame(90, [mark(), mark({ cut: true })]),
    frame(-19, [mark({ cut: true })]),
  ];
  const { samples, origin } = frameDensities(frames, scene, null);
  expect(samples.places).toEqual([
    [40, 190],
    [25, 25],
  ]);
  expect(samples.values).toEqual([2 / 400, 1.5 / 200]);
  expect(samples.noise).toEqual({ supports: [1, 0.5], counting: expect.closeTo(3.5 / 600 / 400, 15) });
  expect(origin).toContain('leaving out 1 frame');
  expect(frameDensities(frames, scene, { index: 1, name: 'b' }).samples.values).toEqual([1 / 400, 0]);
});

test("a field's area fraction is its share of hits", () => {
  const field = (xs, marks) => ({ field: { points: xs.map((x) => ({ x, y: 10 })) }, marks });
  const { samples } = fieldFractions(
    [field([0, 2, 4], [mark(), mark({ removed: true })]), field([9], [mark()])],
    scene,
    null,
  );
  expect(samples).toMatchObject({
    places: [
      [4, 18],
      [5, 5],
    ],
    values: [1 / 3, 1],
    noise: { supports: [1.5, 0.5] },
  });
});

test('only whole outlines have a size', () => {
  const square = (x) => profileShape([[x, 10, x + 4, 10, x + 4, 14, x, 14]]);
  const sizes = (measure) => particleSizes([square(10), square(98), pointShape(5, 5)], scene, measure).samples.values;
  expect([sizes('area'), sizes('perimeter'), sizes('diameter')]).toEqual([
    [16],
    [20],
    [expect.closeTo(8 / Math.sqrt(Math.PI), 12)],
  ]);
});

test("a table's units are converted, and a row without a value is counted", () => {
  const columns = { axes: ['x', 'y'], value: 'v', noisy: false };
  const table = parseTable('x (mm),y (µm),v (kPa)\n1,500,3\n2,0,\n3,2000,4', 'a.csv');
  expect(tableData(table, columns, null)).toMatchObject({
    unit: 'kPa',
    lengthUnit: 'mm',
    samples: {
      places: [
        [1, 3],
        [0.5, 2],
      ],
      values: [3, 4],
    },
    warnings: [expect.stringContaining('1 row')],
  });
  expect(tableData(table, columns, scale).samples.places).toEqual([
    [1000, 3000],
    [500, 2000],
  ]);
  expect(tableData(parseTable('x,y,v\n1,1,1', 'b.csv'), columns, scale).samples.places).toEqual([[2], [0.5]]);
  expect(() => tableData(table, columns, { x: 1, y: 1, unit: 'px' })).toThrow('cannot be converted');
});

test('a variogram is taken of what the drift leaves', () => {
  const xs = Array.from({ length: 31 }, (_, i) => i);
  const samples = { places: [xs], values: xs.map((x) => 2 * x), noise: null };
  expect(empiricalVariogram(samples, { kind: 'constant' })[0]).toMatchObject({ pairs: 30, distance: 1, gamma: 2 });
  expect(empiricalVariogram(samples, { kind: 'linear' })[0].gamma).toBeCloseTo(0, 20);
});

test('the fit finds the model that made the lags, and keeps the noise of counting in the nugget', () => {
  const lags = [5, 10, 20, 30, 40, 60].map((distance) => ({
    pairs: 50,
    distance,
    nuggets: 1,
    gamma: 0.2 + 1.5 * (1 - Math.exp(-distance / 17)),
  }));
  expect(fitVariogram(lags, 'exponential')).toMatchObject({
    nugget: expect.closeTo(0.2, 3),
    partialSill: expect.closeTo(1.5, 3),
    range: expect.closeTo(17, 1),
  });
  expect(fitVariogram(lags, 'exponential', 0.4).nugget).toBe(0.4);
  expect(fitVariogram(lags, 'exponential', 9).nugget).toBe(lags[0].gamma);
});
