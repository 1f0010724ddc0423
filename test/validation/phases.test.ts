import { afterAll, expect, test } from 'vitest';
import { choosePreset } from '../../electron/backend/detections/segment.ts';
import { stopWorkers } from '../../electron/backend/jobs/pool.ts';
import { croftonJson } from '../support/cli.ts';
import { countOf, sceneOfSize, surveyMasks } from '../support/point-survey.ts';
import { openImage, segmentToLabels } from '../support/segmented.ts';
import { biasInStandardErrors, coverage, summarise } from '../support/statistics.ts';
import { dataPath } from './data.ts';

afterAll(stopWorkers);

const RUNS = 500;
const percent = (share) => `${(100 * share).toFixed(1)}%`;

async function threshold(path, preset) {
  const image = await openImage(dataPath('phases', path));
  return { ...image.info, ...(await segmentToLabels(choosePreset('phase', preset), image)) };
}

function checkGrids(name, { width, height, labels: truth }, detection) {
  const fraction = countOf(truth) / truth.length;
  for (const count of [100, 400, 1600]) {
    const spacing = Math.sqrt((width * height) / count);
    const runs = surveyMasks({ scene: sceneOfSize(width, height), width, truth, detection, spacing, runs: RUNS });
    const fractions = runs.map(({ density }) => density);
    const { mean, variance } = summarise(fractions.map(({ estimate }) => estimate));
    const stated = summarise(fractions.map((result) => result.variance)).mean;
    console.log(
      `${name}, ${count} points: ${percent(mean)} for ${percent(fraction)}, CE ${percent(Math.sqrt(variance) / fraction)}, ` +
        `coverage ${percent(coverage(fractions, fraction))}, stated over true error ${Math.sqrt(stated / variance).toFixed(2)}`,
    );
    expect(
      biasInStandardErrors(
        runs.map(({ total }) => total.estimate),
        countOf(truth),
      ),
    ).toBeLessThan(3.5);
    expect(
      biasInStandardErrors(
        fractions.map(({ estimate }) => estimate),
        fraction,
      ),
    ).toBeLessThan(3.5);
    expect(coverage(fractions, fraction)).toBeGreaterThan(0.92);
  }
}

// The fractions are those of each set's truth.csv.
test.each([
  ['heather_medium', 0.49209],
  ['heather_fine', 0.49246],
])('%s is detected exactly, and counted by hand without bias', async (name, fraction) => {
  const mask = await threshold(`heather/images/${name}.png`, 'bright');
  expect(countOf(mask.labels) / mask.labels.length).toBeCloseTo(fraction, 5);
  checkGrids(`${name} by hand`, mask, null);
});

test('concrete is counted by hand without bias', async () => {
  checkGrids('concrete by hand', await threshold('concrete/images/concrete.png', 'bright'), null);
});

test.each([
  ['spot2_180d_5', 0.48734],
  ['spot7_180d_3', 0.47818],
  ['pt2_15kx_3kv_7', 0.49563],
])('the mask of %s corrects a threshold', async (name, fraction) => {
  const mask = await threshold(`nickel-superalloy/labels/${name}.png`, 'bright');
  expect(countOf(mask.labels) / mask.labels.length).toBeCloseTo(fraction, 5);
  const { labels } = await threshold(`nickel-superalloy/images/${name}.tif`, 'dark');
  checkGrids(`${name} by hand`, mask, null);
  checkGrids(`${name} reviewed from ${percent(countOf(labels) / labels.length)}`, mask, labels);
});

test('the command reviews a threshold against a mask', async () => {
  const file = (path) => dataPath('phases/nickel-superalloy', path);
  const options = ['--preset', 'dark', '--reference', file('labels/spot2_180d_5.png'), '--spacing', 5, '--seed', 1];
  const { density } = await croftonJson('area', file('images/spot2_180d_5.tif'), ...options);
  expect(Math.abs(density.estimate - 0.48734)).toBeLessThan(0.01);
});
