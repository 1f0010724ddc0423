import { readdirSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { stopWorkers } from '../../electron/backend/jobs/pool.ts';
import { scoreF1 } from '../electron/backend/segmentation/particles/detect.ts';
import { trainByScript } from '../support/scripted-strokes.ts';
import { classifyToLabels, dice, openImage, readLabelPng } from '../support/segmented.ts';
import { summarise } from '../support/statistics.ts';
import { dataPath } from './data.ts';

afterAll(stopWorkers);

/** For each image as the one painted, the scores on the other images, or with `ownOnly` on itself. */
async function score(set, target, { ownOnly = false, seed = 11 } = {}) {
  const entries = await Promise.all(
    readdirSync(dataPath(set, 'images')).map(async (name) => ({
      name,
      image: await openImage(dataPath(set, 'images', name)),
      truth: readLabelPng(dataPath(set, 'labels', name.replace('.tif', '.png'))),
    })),
  );
  const scores = {};
  for (const painted of entries) {
    const { model, strokes } = await trainByScript(painted.image, painted.truth, target, seed);
    const share = model.paintedPixels / painted.truth.labels.length;
    expect(share).toBeLessThanOrEqual(0.02);
    scores[painted.name] = {};
    for (const { name, image, truth } of entries.filter((entry) => (entry === painted) === ownOnly)) {
      const { labels, shapes } = await classifyToLabels(model, image);
      scores[painted.name][name] =
        target === 'phase' ? dice(labels, truth.labels) : scoreF1({ shapes, info: image.info }, truth.labels);
    }
    const figures = Object.entries(scores[painted.name]).map(([name, value]) => `${value.toFixed(3)} on ${name}`);
    console.log(
      `${strokes.length} scripted strokes on ${(100 * share).toFixed(1)}% of ${painted.name}: ` +
        `${target === 'phase' ? 'Dice' : 'F1'} ${figures.join(', ')}`,
    );
  }
  return scores;
}

const allOf = (scores) => Object.values(scores).flatMap(Object.values);

const runs = [];

test('superalloy: Dice reaches 0.85 between the two images taken alike, and the third is reported', async () => {
  for (const seed of [11, 12, 13]) runs.push(await score('phases/nickel-superalloy', 'phase', { seed }));
  for (const scores of runs) {
    expect(scores['spot2_180d_5.tif']['spot7_180d_3.tif']).toBeGreaterThanOrEqual(0.85);
    expect(scores['spot7_180d_3.tif']['spot2_180d_5.tif']).toBeGreaterThanOrEqual(0.85);
  }
  for (const name of Object.keys(runs[0])) {
    const { mean } = summarise(runs.flatMap((scores) => Object.values(scores[name])));
    console.log(`Painted on ${name}: mean Dice ${mean.toFixed(3)} on the others (target 0.85)`);
    // Calling every pixel the phase would score 0.66.
    expect(mean).toBeGreaterThan(0.7);
  }
});

test.fails('TARGET NOT MET: a Dice of 0.85 on each of the others, whichever image is painted', () => {
  expect(Math.min(...runs.flatMap(allOf))).toBeGreaterThanOrEqual(0.85);
});

test('transmitted light: nuclei are found in the image that was not painted', async () => {
  expect(summarise(allOf(await score('brightfield/dsb2018-transmitted', 'particles'))).mean).toBeGreaterThan(0.6);
});

test('electron micrographs, each of another material, are painted one by one', async () => {
  const scores = await score('brightfield/emps-nanoparticles', 'particles', { ownOnly: true });
  expect(summarise(allOf(scores)).mean).toBeGreaterThan(0.85);
});
