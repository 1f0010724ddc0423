import { readFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { cachedImage } from '../../electron/backend/readers/open-image.ts';
import { readPlane } from '../../electron/backend/readers/read-plane.ts';
import { imageStatistics, inspectImage, readInfo } from '../../electron/backend/readers/tasks.ts';
import { FIRST_PLANE } from '../../src-core/imaging/image-info.ts';
import { dataPath } from './data.ts';

const { files } = JSON.parse(readFileSync(dataPath('formats', 'expected.json'), 'utf8'));
const images = Object.entries(files).filter(([, expected]) => expected.kind === 'image');

let readRightly = 0;
afterAll(() => console.log(`${readRightly} of ${images.length} image files are read rightly.`));

function expectNear(found, expected, tolerance, what) {
  if (expected === null) expect(found, what).toBeNull();
  else
    expect(Math.abs(found - expected), `${what}: ${found} for ${expected}`).toBeLessThanOrEqual(
      tolerance * Math.abs(expected),
    );
}

test.each(images)('%s', async (name, expected) => {
  const path = dataPath('formats', name);
  const info = await readInfo({ path });
  const { width, height, channels, zSlices, timePoints, dtype, sumTolerance = 0 } = expected;
  const quarter = { x: 0, y: 0, width: Math.floor(width / 2), height: Math.floor(height / 2) };
  expectNear((await imageStatistics({ path })).sum, expected.sum, sumTolerance, 'sum');
  expectNear((await imageStatistics({ path, box: quarter })).sum, expected.topLeftQuarterSum, sumTolerance, 'quarter');
  expect(info).toMatchObject({ width, height, channels, zSlices, timePoints, dtype });
  if (info.pixelSizeUm || !expected.calibrationOptional) {
    expectNear(info.pixelSizeUm?.x ?? null, expected.pixelSizeUm, 1e-4, 'pixel width');
    expectNear(info.pixelSizeUm?.y ?? null, expected.pixelSizeUm, 1e-4, 'pixel height');
  }
  expectNear(info.zStepUm, expected.zStepUm, 1e-4, 'z step');
  if (expected.imageRowsWithoutDataBar) expect(info.specimenArea.height).toBe(expected.imageRowsWithoutDataBar);
  if (expected.redSumAfterPalette) {
    const [red] = (await readPlane({ path, plane: FIRST_PLANE }, { x: 0, y: 0, width, height })).channels;
    expect(red.reduce((sum, value) => sum + value, 0)).toBe(expected.redSumAfterPalette);
  }
  if (expected.levels) expect((await cachedImage(path)).stored.reductions).toHaveLength(expected.levels - 1);
  expect((await inspectImage({ path })).otherSeries).toHaveLength((expected.series ?? 1) - 1);
  readRightly++;
});
