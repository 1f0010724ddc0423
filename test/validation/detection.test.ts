import { readdirSync, readFileSync } from 'node:fs';
import { decode } from 'fast-png';
import { beforeAll, describe, expect, test } from 'vitest';
import { mean } from '../../src-core/math/statistics.ts';
import { detect, scoreF1 } from '../electron/backend/segmentation/particles/detect.ts';
import { dataPath } from './data.ts';

/** Mean per-image F1 at IoU 0.5. The detector was tuned on the first, third, fifth… image of each set in name order. */
async function scoreSet(set, preset) {
  const scores = await Promise.all(
    readdirSync(dataPath(set, 'images'))
      .sort()
      .map(async (name) => {
        const found = await detect(dataPath(set, 'images', name), { preset });
        return scoreF1(found, decode(readFileSync(dataPath(set, 'labels', name))).data);
      }),
  );
  const [tuning, heldOut] = [0, 1].map((half) => mean(scores.filter((_, index) => index % 2 === half)));
  const all = mean(scores);
  console.log(
    `${set}, ${preset}: F1 ${all.toFixed(3)} on ${scores.length} images ` +
      `(tuning half ${tuning.toFixed(3)}, held-out half ${heldOut.toFixed(3)}, worst ${Math.min(...scores).toFixed(3)})`,
  );
  return { all, heldOut };
}

test.each(['automatic', 'fluorescence'])(
  'fluorescent nuclei reach an F1 of 0.87 with the %s preset',
  async (preset) => {
    const { all, heldOut } = await scoreSet('nuclei/dsb2018-fluorescence', preset);
    expect(all).toBeGreaterThanOrEqual(0.87);
    expect(heldOut).toBeGreaterThanOrEqual(0.87);
  },
);

describe.each(['automatic', 'histology'])('histology with the %s preset', (preset) => {
  let scores;
  beforeAll(async () => {
    scores = await scoreSet('brightfield/dsb2018-histology', preset);
  });

  test("beats the 0.507 of scikit-image's Otsu and watershed", () => expect(scores.all).toBeGreaterThan(0.507));

  test('reaches an F1 of 0.65 over all images', () => expect(scores.all).toBeGreaterThanOrEqual(0.65));

  // A known shortfall (docs/detection.md). It turns red on the day that its target is met.
  test.fails('TARGET NOT MET: an F1 of 0.65 on the held-out half', () =>
    expect(scores.heldOut).toBeGreaterThanOrEqual(0.65),
  );
});

test('electron micrographs and transmitted light are scored, with no target', async () => {
  for (const set of ['brightfield/emps-nanoparticles', 'brightfield/dsb2018-transmitted']) {
    expect((await scoreSet(set, 'automatic')).all).not.toBeNaN();
  }
});
