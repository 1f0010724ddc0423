import ExcelJS from 'exceljs';
import { describe, expect, test } from 'vitest';
import { readMaskStack } from '../../electron/backend/sections/read-mask.ts';
import { readTable } from '../../electron/backend/tables/read-table.ts';
import { createRandom } from '../../src-core/random/generator.ts';
import { numberColumn, textColumn } from '../../src-core/tables/table.ts';
import { areaOf } from '../../src-core/geometry/polygons.ts';
import { numberDesign, numberOf, sampleStack, volumeDesign, volumeOf } from '../src-core/sections/support.ts';
import { crofton, croftonJson } from '../support/cli.ts';
import { biasInStandardErrors, coverage, summarise } from '../support/statistics.ts';
import { dataPath } from './data.ts';

const percent = (share) => `${(100 * share).toFixed(0)}%`;
const total = (values) => values.reduce((sum, value) => sum + value, 0);
const ceOf = ({ estimate, predictors }, name) => Math.sqrt(predictors[name]) / estimate;

describe('Stereo Investigator workbooks', () => {
  const pathOf = (name) => dataPath('formats/stereo-investigator', `${name}.xlsx`);

  /** Read apart from the app's table reader. */
  async function sheetsOf(name) {
    const workbook = await new ExcelJS.Workbook().xlsx.readFile(pathOf(name));
    const rows = (sheet) =>
      workbook
        .getWorksheet(sheet)
        .getSheetValues()
        .filter(Boolean)
        .map((row) => Array.from(row.slice(1)));
    const records = (sheet) =>
      rows(sheet)
        .slice(1)
        .map((row) => Object.fromEntries(rows(sheet)[0].map((key, i) => [key, row[i]])));
    return { rows, records };
  }

  test('the Cavalieri run, through the command', async () => {
    const { records } = await sheetsOf('cavalieri-1');
    const [[summary], [details]] = [records('Summary'), records('Variance Details')];
    const result = await croftonJson(
      ...[
        'volume',
        `${pathOf('cavalieri-1')}#Section Markers`,
        '--column',
        'Marker 3',
        '--section-column',
        'Section Name',
      ],
      ...['--spacing', 0.21, '--area-per-point', 0.04, '--shape-factor', 4.02, '--thickness', 0.07],
    );
    const figures = [
      [result.estimate, summary['Estimated Volume (mm³)'], 4],
      [result.corrected.estimate, summary['Volume Corrected for OverProjection (mm³)'], 4],
      [ceOf(result, 'm0'), summary['Coefficient of Error (Gundersen), m=0'], 3],
      [ceOf(result, 'm1'), summary['Coefficient of Error (Gundersen), m=1'], 3],
      [ceOf(result, 'fitted'), details['Coefficient of Error (Gundersen), alpha(q)'], 3],
      [result.smoothness, details.q, 4],
    ];
    console.log(figures.map(([ours, theirs]) => `${ours.toPrecision(6)} for ${theirs}`).join('; '));
    for (const [ours, theirs, digits] of figures) expect(ours).toBeCloseTo(theirs, digits);
  });

  test.each([
    // This workbook prints each thickness to 0.1 µm, so their mean of 16.6 µm or more is known to 0.05 µm.
    [
      'optical-fractionator-1',
      { interval: 3, areaFraction: 2500 / 122500, disector: 10 },
      (estimate) => (0.05 / 16.6) * estimate,
    ],
    // This one prints two decimals of what it worked out in single precision.
    [
      'optical-fractionator-multi-marker',
      { interval: 6, areaFraction: 1, disector: 20 },
      (estimate) => 0.005 + 2 ** -22 * estimate,
    ],
  ])('%s', async (name, { interval, areaFraction, disector }, tolerance) => {
    const { rows, records } = await sheetsOf(name);
    const sites = rows('Counts by Site')
      .filter((row) => Number.isInteger(row[1]))
      .flatMap((row) =>
        row.flatMap((count, i) => (i >= 2 && i % 2 === 0 && row[i + 1] ? [{ count, thickness: row[i + 1] }] : [])),
      );
    const heights = {
      'Mean Section Thickness': { disector, weighted: false, sites },
      'Mean Section Thickness with Counts': {
        disector,
        weighted: false,
        sites: sites.filter(({ count }) => count > 0),
      },
      'Number Weighted Section Thickness': { disector, weighted: true, sites },
    };
    const sections = records('Section Details');
    for (const summary of records('Summary')) {
      const counts = sections
        .filter(({ Marker }) => Marker.trim() === summary.Marker.trim())
        .map((row) => row['Marker Count']);
      for (const [label, height] of Object.entries(heights)) {
        const [result, theirs] = [
          numberOf(counts, 1 / interval, areaFraction, height).total,
          summary[`Estimated Population using ${label}`],
        ];
        console.log(`${summary.Marker}, ${label}: ${result.estimate.toFixed(2)} for ${theirs}`);
        expect.soft(Math.abs(result.estimate - theirs)).toBeLessThan(tolerance(theirs));
        for (const m of [0, 1])
          expect(ceOf(result, `m${m}`)).toBeCloseTo(summary[`Coefficient of Error (Gundersen), m=${m}`], 2);
      }
    }
  });

  test('the Raw Report sheet as it is, through the command', async () => {
    const run = (name) => [
      ...['fractionator', `${pathOf(name)}#Raw Report`, '--column', 'Count', '--section-fraction', '1/3'],
      ...['--area-fraction', '2500/122500', '--disector-height', 10, '--thickness-column', 'Measured Thickness'],
    ];
    // The number-weighted mean of that sheet's thicknesses, by openpyxl.
    expect((await croftonJson(...run('optical-fractionator-1'))).estimate).toBeCloseTo(2400 * 3 * 49 * 1.65805, 3);
    // In this one a site without a thickness has its cells shifted left, which must not pass for a count.
    expect(await crofton(...run('optical-fractionator-multi-marker'))).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('line 54'),
    });
  });
});

describe('stacks, with their masks as the reviewer', () => {
  const RUNS = 600;

  test.each([
    ['mouse-embryo-nuclei', '8_cell_stage.tif', 1, 5],
    ['mouse-embryo-nuclei', '16_cell_stage.tif', 1, 5],
    ['drosophila-serial-tem', 'stack1_crop.tif', 1e-3, 3],
  ])('%s/%s', async (folder, file, micrometres, every) => {
    const table = await readTable(dataPath('stacks', folder, 'truth.csv'));
    const known = (column) => numberColumn(table, column)[textColumn(table, 'file').indexOf(file)];
    const size = { width: known('width'), height: known('height'), zSlices: known('slices') };
    const stack = { size, pixel: known('voxel_x') * micrometres, step: known('voxel_z') * micrometres };
    const [profiles, tops] = await Promise.all(
      ['profiles', 'tops'].map((wanted) => readMaskStack(dataPath('stacks', folder, 'labels', file), size, wanted)),
    );
    expect(total(profiles.flat().map(({ paths }) => areaOf(paths)))).toBe(known('mask_voxels'));
    expect(tops.flat().length).toBe(known('mask_components'));

    const width = size.width * stack.pixel;
    const points = volumeDesign(every, { from: 'points', spacing: width / 15 });
    const volume = known('mask_voxels') * stack.pixel ** 2 * stack.step;
    const shifted = [[], ...profiles.slice(0, -1)];
    const frames = { spacing: width / 3, frame: width / 3.5 };
    for (const [label, shapes, design, truth] of [
      ['volume by points', { truth: profiles }, points, volume],
      ['volume by a corrected detection', { truth: profiles, detected: shifted }, points, volume],
      ['number', { truth: tops }, numberDesign({ every, height: 2, frames }), known('mask_components')],
    ]) {
      const results = Array.from({ length: RUNS }, (_, seed) => sampleStack({ ...stack, ...shapes }, design, seed));
      const estimates = results.map(({ estimate }) => estimate);
      const { mean, standardError } = summarise(estimates);
      console.log(
        `${file}, ${label}: mean/truth ${(mean / truth).toFixed(3)} ± ${(standardError / truth).toFixed(3)}, coverage ${percent(coverage(results, truth))}`,
      );
      expect.soft(biasInStandardErrors(estimates, truth)).toBeLessThan(3);
      expect.soft(coverage(results, truth)).toBeGreaterThan(0.92);
    }
  });
});

describe('coverage of the 95% interval', () => {
  const RUNS = 500;
  const fixed = (area, volume) => () => ({ area, volume });
  const balls = (count, largest) => (random) => {
    const all = Array.from({ length: count }, () => [
      largest + (1 - 2 * largest) * random.uniform(),
      largest * (0.6 + 0.4 * random.uniform()),
    ]);
    return {
      area: (x) => total(all.map(([centre, radius]) => Math.max(0, radius ** 2 - (x - centre) ** 2))),
      volume: total(all.map(([, radius]) => (4 / 3) * radius ** 3)),
    };
  };
  const SHAPES = {
    Ellipsoid: fixed((x) => x * (1 - x), 1 / 6),
    Cone: fixed((x) => x * x, 1 / 3),
    'Upright cylinder': fixed(() => 1, 1),
    'Lying cylinder': fixed((x) => Math.sqrt(x * (1 - x)), Math.PI / 8),
    '4 lobes': balls(4, 0.25),
    '16 balls': balls(16, 0.08),
    '100 balls': balls(100, 0.03),
  };

  test.each(Object.entries(SHAPES))('for a volume: %s', (name, drawShape) => {
    const random = createRandom(1);
    for (const fewest of [4, 8, 16]) {
      const runs = Array.from({ length: RUNS }, () => {
        const [{ area, volume }, spacing, start] = [
          drawShape(random),
          1 / (fewest * (1 + random.uniform())),
          random.uniform(),
        ];
        const areas = Array.from({ length: Math.ceil(1 / spacing - start) }, (_, k) => area((k + start) * spacing));
        const result = volumeOf(areas, spacing).volume;
        return { ...result, error: Math.abs(result.estimate - volume) };
      }).filter(({ ci95 }) => ci95);
      const covered = (margin) => runs.filter((run) => run.error <= margin(run)).length / runs.length;
      const margin = ({ ci95, estimate }) => ci95[1] - estimate;
      // Each named predictor gets the same Student's t as the recommended one. Where no q is fitted, m0 stands in.
      const named = ['m0', 'm1', 'fitted'].map((key) =>
        covered((run) => margin(run) * Math.sqrt((run.predictors[key] ?? run.predictors.m0) / run.variance)),
      );
      const ideal = runs.map(({ error }) => error).sort((a, b) => a - b)[Math.floor(0.95 * runs.length)];
      const width = summarise(runs.map(margin)).mean / ideal;
      console.log(
        `${name}, ${fewest}–${2 * fewest} sections: m0, m1, fitted ${named.map(percent).join(' ')}; recommended ${percent(covered(margin))}, ${width.toFixed(1)} times the ideal width`,
      );
      expect.soft(covered(margin)).toBeGreaterThan(0.92);
    }
  });

  test.each([
    ['random', 0],
    ['clustered', 0.6],
  ])('for a number of %s particles', (name, spread) => {
    const random = createRandom(2);
    for (const [every, kept] of [
      [10, 0.1],
      [10, 0.9],
      [2, 0.5],
    ]) {
      const runs = Array.from({ length: RUNS }, () => {
        const length = 8 * every;
        const sizes = Array.from({ length }, (_, z) =>
          Math.round(
            60 * Math.sin((Math.PI * (z + 0.5)) / length) * Math.exp(spread * random.normal() + 0.15 * random.normal()),
          ),
        );
        const start = random.integer(every);
        const counts = sizes
          .filter((_, z) => z % every === start)
          .map((size) => total(Array.from({ length: size }, () => Number(random.uniform() < kept))));
        return coverage([numberOf(counts, 1 / every, kept, 1).total], total(sizes));
      });
      console.log(`${name}, one section in ${every}, ${percent(kept)} of each: ${percent(total(runs) / RUNS)}`);
      expect.soft(total(runs) / RUNS).toBeGreaterThan(0.92);
    }
  });
});
