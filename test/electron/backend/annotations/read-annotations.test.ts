import * as fc from 'fast-check';
import { encode } from 'fast-png';
import { unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { csvLines } from '../../../../electron/backend/annotations/formats/crofton-table.ts';
import { inspectAnnotations, readAnnotations } from '../../../../electron/backend/annotations/read-annotations.ts';
import { summariseAnnotations } from '../../../../electron/backend/annotations/summary.ts';
import { boundsOf } from '../../../../src-core/geometry/path.ts';
import { areaOf } from '../../../../src-core/geometry/polygons.ts';
import { profileShape } from '../../../../src-core/geometry/shape.ts';
import { damagedCopies } from '../../../support/mutations.ts';
import { SAMPLES, saved } from './samples.ts';

const read = (name, content) => readAnnotations(saved(name, content));
const png = (width, values) =>
  encode({ width, height: values.length / width, data: Uint8Array.from(values), channels: 1 });

describe('ImageJ ROIs', () => {
  it('have the corners and pixel counts that ImageJ reports, also past 32,767', async () => {
    const { shapes, slices } = await read('rois.zip');
    const measured = shapes.slice(0, 10).map(({ paths }) => [boundsOf(paths).x, boundsOf(paths).y, areaOf(paths)]);
    expect(measured).toEqual([
      [40000, 50000, 2500],
      [32700, 10, 5000],
      [100, 10, 45000],
      [63000, 10, 2500],
      [90000, 10, 2500],
      [60500, -4, 1000],
      [40000, 7, 234],
      [3, 4, 1152],
      [5, 6, 200],
      [0, 0, 1625],
    ]);
    expect(slices[8]).toBe(3);
  });

  it('put points and lines on pixel centres', async () => {
    const { shapes, classes } = await read('rois.zip');
    expect(shapes.slice(10).map(({ paths }) => paths)).toEqual([[[1.5, 2.5, 4.5, 6.5]], [[10.5, 20.5]], [[30.75, 41]]]);
    expect(classes.at(-1)).toBe('Point, counter 2');
  });
});

it('reads GeoJSON, whichever way its holes wind', async () => {
  const annotations = await read('qupath.geojson');
  expect(summariseAnnotations(annotations)).toEqual({
    objects: 3,
    points: 2,
    totalLength: 5,
    totalArea: 96,
    unit: 'px',
  });
  expect(annotations.classes[0]).toBe('annotation: Tumor');
  expect(annotations.warnings).toEqual([expect.stringContaining('2 classes')]);
});

it('reads Cell Counter markers with their types, slices and scale', async () => {
  expect(await read('markers.xml')).toMatchObject({
    shapes: [{ centre: { x: 3.5, y: 4.5 } }, { centre: { x: 5.5, y: 6.5 } }],
    classes: ['Neuron', 'Type 3'],
    slices: [1, 2],
    scale: { x: 0.25, y: 0.5, unit: 'µm' },
  });
});

it('reads an SWC tree, and says that it is projected', async () => {
  const annotations = await read('tree.swc');
  expect(annotations.shapes[0].paths).toEqual([
    [0, 0, 3, 4],
    [3, 4, 6, 8],
    [3, 4, 3, 6],
  ]);
  expect(summariseAnnotations(annotations)).toMatchObject({ points: 4, totalLength: 5 + 13 + 2, unit: 'µm' });
  expect(annotations.warnings[0]).toContain('projection on x and y, 12 µm long');
});

it('joins the segments of a NeuronJ tracing', async () => {
  expect(await read('tracing.ndf')).toMatchObject({
    shapes: [{ paths: [[0.5, 0.5, 3.5, 4.5, 3.5, 9.5]] }],
    classes: ['Axon'],
  });
});

it('reads napari layers, whose last axis is x', async () => {
  expect(await read('napari.csv')).toMatchObject({ shapes: [{ centre: { x: 10.5, y: 20.5 } }], slices: [7] });
  const [ellipse] = (await read('shapes.csv')).shapes;
  expect(areaOf(ellipse.paths)).toBeCloseTo(Math.PI * 10 * 5, 1);
  expect(ellipse.centre.x).toBeCloseTo(10.5);
});

it('leaves a table in its own unit', async () => {
  expect(await read('a.csv', 'x,y\n1,2')).toMatchObject({
    coordinates: 'table',
    scale: null,
    shapes: [{ paths: [[1, 2]] }],
  });
  expect(summariseAnnotations(await read('curves.csv')).totalLength).toBeCloseTo(5.5005, 9);
});

it('says which rows of a Results table have no position', async () => {
  expect(await read('Results.csv')).toMatchObject({ shapes: [{}], warnings: [expect.stringContaining('line 3')] });
  const unplaced = saved('areas.csv', 'Area,Mean\n3,1\n4,1');
  expect(summariseAnnotations(await inspectAnnotations(unplaced))).toMatchObject({ objects: 2, totalArea: 7 });
  await expect(readAnnotations(unplaced)).rejects.toThrow('needs columns X and Y');
});

it('warns of a map of classes, such as a pixel classifier saves', async () => {
  const { warnings } = await read(
    'a.png',
    png(
      4,
      Array.from({ length: 64 }, (_, i) => 1 + ((i >> 2) % 2)),
    ),
  );
  expect(warnings).toEqual([expect.stringContaining('no pixel of value 0'), expect.stringContaining('many pieces')]);
});

it('takes each label, or each piece of a mask, as one profile', async () => {
  const areas = async (values) => (await read('a.png', png(4, values))).shapes.map(({ paths }) => areaOf(paths));
  expect(await areas([7, 7, 0, 7, 2, 0, 0, 0])).toEqual([1, 3]);
  expect(await areas([255, 0, 0, 255, 0, 255, 0, 0, 255, 0, 0, 0])).toEqual([3, 1]);
});

it.each([
  [
    'a.png',
    png(
      40,
      Array.from({ length: 1600 }, (_, i) => (i * 37) % 251),
    ),
    /looks like a picture/,
  ],
  ['a.swc', '1 1 0 0 0 1 2\n2 1 0 0 0 1 1', /their own ancestors/],
  ['a.swc', '1 1 0 0 0 1 9', /line 1: the parent 9/],
  ['a.ndf', SAMPLES['tracing.ndf'].slice(0, -30), /cut short/],
  ['a.xml', SAMPLES['markers.xml'].slice(0, -60), /cut short/],
  ['a.xml', '<svg/>', /not a Cell Counter/],
  ['a.json', '{"name":1}', /not GeoJSON/],
  ['a.geojson', '{"type":"Point","coordinates":[1,null]}', /Feature 1 of a.geojson is not valid/],
  ['a.roi', 'Iout', /cut short/],
  ['a.csv', 'curve,x,y\n1,0,0\n,1,1', /line 3: column "curve" is empty/],
])('refuses a bad %s', (name, content, message) => expect(read(name, content)).rejects.toThrow(message));

const rois = unzipSync(SAMPLES['rois.zip']);
const originals = {
  ...SAMPLES,
  ...Object.fromEntries([4, 6, 7, 9, 10, 11].map((index) => [`${index}.roi`, rois[`roi-${index}.roi`]])),
  'own.csv': [...csvLines([profileShape([[0, 0, 4, 0, 4, 4]])], { size: { width: 9, height: 9 }, scale: null })].join(
    '',
  ),
};

it.each(Object.keys(originals))('reads a damaged %s into finite numbers, or refuses it by name', async (name) => {
  await fc.assert(
    fc.asyncProperty(damagedCopies(Buffer.from(originals[name])), async (bytes) => {
      const outcome = await read(name, bytes).catch((error) => error);
      if (outcome instanceof Error) {
        expect(outcome).toMatchObject({ name: 'InputError', message: expect.stringContaining(name) });
      } else {
        const { totalLength, totalArea } = summariseAnnotations(outcome);
        expect(Number.isFinite(totalLength + totalArea)).toBe(true);
      }
    }),
  );
});
