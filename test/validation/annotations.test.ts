import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { inspectAnnotations } from '../../electron/backend/annotations/read-annotations.ts';
import { summariseAnnotations } from '../../electron/backend/annotations/summary.ts';
import { readTable } from '../../electron/backend/tables/read-table.ts';
import { boundsOf } from '../../src-core/geometry/path.ts';
import { sumOf } from '../../src-core/math/statistics.ts';
import { forEachRun } from '../../src-core/raster/fill.ts';
import { numberColumn, optionalNumberColumn, textColumn } from '../../src-core/tables/table.ts';
import { dataPath } from './data.ts';

const files = Object.entries(JSON.parse(readFileSync(dataPath('formats/expected.json'), 'utf8')).files).filter(
  ([, { kind }]) => kind !== 'image',
);
const near = (actual, expected) => expect(Math.abs(actual - expected)).toBeLessThanOrEqual(1e-6 * Math.abs(expected));

function pixelsInside(shapes) {
  let pixels = 0;
  const plane = { x: -1e5, y: -1e5, width: 2e5, height: 2e5 };
  for (const { kind, paths } of shapes)
    if (kind === 'profile') forEachRun(paths, plane, (_, start, end) => (pixels += end - start));
  return pixels;
}

/** The files count from the first pixel's centre. */
function checkSums({ shapes, slices }, [x, y, z]) {
  near(
    sumOf(shapes, ({ centre }) => centre.x - 0.5),
    x,
  );
  near(
    sumOf(shapes, ({ centre }) => centre.y - 0.5),
    y,
  );
  near(
    sumOf(slices, (slice) => slice),
    z,
  );
}

const CHECKS = {
  roi({ shapes, classes }, summary, expected) {
    const first = expected.roi ?? expected.firstRoi;
    expect(summary).toMatchObject({ objects: expected.objects, points: expected.totalPoints ?? 0 });
    near(summary.totalLength, expected.totalLengthPx ?? 0);
    // A caption is no object. ImageJ sizes its box anew from the font, so its area is not the file's.
    if (first.type === 'Text') return expect(shapes).toEqual([]);
    near(summary.totalArea, expected.totalPolygonAreaPx ?? expected.totalMaskAreaPx ?? 0);
    expect(classes[0]).toBe(first.type);
    const shift = shapes[0].kind === 'profile' ? 0 : 0.5;
    if (first.firstPoint) {
      const [x, y] = first.firstPoint.map((value) => value + shift);
      const path = shapes[0].paths[0];
      expect([path.slice(0, 2), path.slice(-2)]).toContainEqual([expect.closeTo(x, 4), expect.closeTo(y, 4)]);
    } else expect(Object.values(boundsOf(shapes[0].paths))).toEqual(first.bounds);
    // ImageJ and Crofton may differ over a pixel whose centre lies exactly on an edge.
    const [pixels, inImageJ] = [pixelsInside(shapes), expected.totalMaskAreaPx ?? 0];
    if (pixels !== inImageJ) console.log(`${first.type}: ${pixels} pixels inside; ImageJ has ${inImageJ}`);
    expect(Math.abs(pixels - inImageJ)).toBeLessThanOrEqual(centresOnEdges(shapes));
  },
  'qupath-geojson'(_, summary, expected) {
    expect(summary).toMatchObject({ objects: expected.objects, points: expected.totalPoints, totalLength: 0 });
    near(summary.totalArea, expected.totalPolygonAreaPx);
  },
  'cell-counter'(annotations, summary, expected) {
    expect(summary.points).toBe(expected.points);
    for (const [type, count] of Object.entries(expected.pointsByType)) {
      expect(annotations.classes.filter((name) => name === `Type ${type}`)).toHaveLength(count);
    }
    checkSums(annotations, expected.coordinateSums);
  },
  'napari-points'(annotations, summary, expected) {
    expect(summary.points).toBe(expected.points);
    checkSums(annotations, expected.coordinateSums);
  },
  'imagej-results'(_, summary, expected) {
    expect(summary.objects).toBe(expected.rows);
    near(summary.totalArea, expected.areaSum);
  },
  swc({ shapes }, summary, expected) {
    expect(summary).toMatchObject({ objects: expected.roots, points: expected.points, unit: 'µm' });
    near(summary.totalLength, expected.totalLengthUm);
    // A branch ends at each tip, and at each fork but the root.
    expect([0, 1]).toContain(expected.tips + expected.branchPoints - shapes[0].paths.length);
  },
  neuronj(_, summary, expected) {
    expect(summary).toMatchObject({ objects: expected.objects, points: expected.totalPoints });
    near(summary.totalLength, expected.totalLengthPx);
  },
};

function centresOnEdges(shapes) {
  let count = 0;
  for (const ring of shapes.flatMap(({ kind, paths }) => (kind === 'profile' ? paths : []))) {
    for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
      const [x0, y0, x1, y1] = [ring[j], ring[j + 1], ring[i], ring[i + 1]];
      for (let y = Math.ceil(Math.min(y0, y1) - 0.5) + 0.5; y <= Math.max(y0, y1); y++) {
        if (Number.isInteger(x0 + ((y - y0) * (x1 - x0)) / (y1 - y0) - 0.5)) count++;
      }
    }
  }
  return count;
}

describe('annotation files, against expected.json', () => {
  it.each(files.filter(([, { kind }]) => kind !== 'stereo-investigator'))('%s', async (file, expected) => {
    const annotations = await inspectAnnotations(dataPath('formats', file));
    CHECKS[expected.kind](annotations, summariseAnnotations(annotations), expected);
  });
});

describe('tables, against expected.json', () => {
  it.each(files.filter(([, { columns }]) => columns))('%s', async (file, expected) => {
    const table = await readTable(dataPath('formats', file));
    expect(table.delimiter).toBe(expected.delimiter);
    expect(table.columns).toEqual(expected.columns.map((name) => name.trim() || 'Column 1'));
    expect(table.rows).toHaveLength(expected.rows);
    if (!expected.areaSum) return;
    expect(optionalNumberColumn(table, 'area').filter((area) => area === null)).toHaveLength(
      expected.rowsWithEmptyArea,
    );
  });

  it.each(files.filter(([, { kind }]) => kind === 'stereo-investigator'))('%s', async (file, { summary }) => {
    const table = await readTable(`${dataPath('formats', file)}#Summary`);
    const name = 'Count' in summary[0] ? 'Count' : 'Total Markers Counted';
    expect(optionalNumberColumn(table, name).filter((count) => count !== null)).toEqual(
      summary.map((row) => row[name]),
    );
  });
});

it('reads the point patterns and segments that spatstat describes', async () => {
  for (const [name, points] of Object.entries({ bei: 3604, lansing: 2251, mucosa: 965, amacrine: 294 })) {
    expect(numberColumn(await readTable(dataPath(`points/${name}.csv`)), 'x')).toHaveLength(points);
  }
  for (const [name, length] of Object.entries({ dendrite: 1933.653, copper: 2192.573 })) {
    near(summariseAnnotations(await inspectAnnotations(dataPath(`lines/${name}.csv`))).totalLength, length);
  }
});

it('finds the published number of objects in each label image, and takes no micrograph for one', async () => {
  for (const set of [
    'nuclei/dsb2018-fluorescence',
    'brightfield/dsb2018-histology',
    'brightfield/emps-nanoparticles',
  ]) {
    const truth = await readTable(dataPath(set, 'truth.csv'));
    const counts = numberColumn(truth, 'count');
    for (const [row, file] of textColumn(truth, 'file').entries()) {
      expect((await inspectAnnotations(dataPath(set, 'labels', file))).shapes).toHaveLength(counts[row]);
      await expect(inspectAnnotations(dataPath(set, 'images', file))).rejects.toThrow('looks like a picture');
    }
    console.log(`${set}: ${counts.length} label images read`);
  }
});
