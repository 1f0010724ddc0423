import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { guessSectionNumbers } from '../../../renderer/sections/series-rows.ts';
import { ringOfBox } from '../../../src-core/geometry/box.ts';
import { profileShape } from '../../../src-core/geometry/shape.ts';
import { chooseSections } from '../../../src-core/sections/choose-sections.ts';
import { firstProfiles } from '../../../src-core/sections/first-profiles.ts';
import { PRACTICE_STACK, practiceOrganProfiles, practiceTops } from '../../../src-core/sections/practice-stack.ts';
import { biasInStandardErrors, coverage } from '../../support/statistics.ts';
import { numberDesign, sampleStack, volumeDesign } from './support.ts';

const imageOf = (zSlices) => () => ({ info: { zSlices }, plane: { z: 0 } });
const imagesAt = (numbers, interval, more = {}, tissue = {}) => ({
  ...{ kind: 'images', cutThickness: 5, interval, step: null, ...more },
  sections: numbers.map((number) => ({ imageId: `image ${number}`, number, top: null, bottom: null, ...tissue })),
});

describe('choosing sections', () => {
  test('gives every slice between the guard zones the same chance', async () => {
    await fc.assert(
      fc.property(fc.integer({ min: 1, max: 6 }), fc.nat(5), fc.nat(3), fc.nat(20), (height, gap, guard, spare) => {
        const [every, slices] = [height + gap, height + gap + 2 * guard + spare];
        const times = new Array(slices).fill(0);
        for (let start = 0; start < every; start++) {
          for (const { slab } of chooseSections(
            { kind: 'stack' },
            numberDesign({ every, height, guard }),
            imageOf(slices),
            start,
          )) {
            for (let z = slab.first; z <= slab.last; z++) times[z]++;
            expect(slab.lookUp?.z ?? -1).toBe(slab.first - 1);
          }
        }
        expect(times).toEqual(times.map((_, z) => (z >= guard && z < slices - guard ? height : 0)));
      }),
    );
  });

  test('pairs each section with the next for a physical disector, and leaves those out of a volume', () => {
    const series = imagesAt([11, 1, 2, 12, 21, 22], 10);
    const pairs = chooseSections(series, numberDesign(), imageOf(1), 0).map(({ slab }) => [
      slab.imageId,
      slab.lookUp.imageId,
    ]);
    expect(pairs).toEqual([
      ['image 1', 'image 2'],
      ['image 11', 'image 12'],
      ['image 21', 'image 22'],
    ]);
    expect(chooseSections(series, volumeDesign(2, {}), imageOf(1), 0).map(({ name }) => name)).toEqual([
      'section 1',
      'section 21',
    ]);
  });

  test('puts an optical disector below the guard zone of each section', () => {
    const [{ slab }] = chooseSections(
      imagesAt([1], 1, { step: 1 }, { top: 3, bottom: 14 }),
      numberDesign({ height: 8, guard: 2 }),
      imageOf(20),
      0,
    );
    expect(slab).toMatchObject({ first: 5, last: 12, lookUp: { z: 4 } });
  });

  test.each([
    [imagesAt([1, 4, 10, 13], 3), volumeDesign(2, {}), /gap, with no image of section 7/],
    [imagesAt([1, 4, 9], 3), volumeDesign(1, {}), /from section 4 to 9/],
    [imagesAt([1, 4, 4], 3), volumeDesign(1, {}), /both given as section 4/],
    [imagesAt([1, 2], 1), volumeDesign(3, {}), /Too few sections/],
    [imagesAt([1, 2, 11, 21, 22], 10), numberDesign({ every: 2 }), /section 12 \(the look-up for 11\)/],
    [imagesAt([1, 7], 6, { step: 1 }), numberDesign({ every: 2, guard: 1 }), /thickness of section 1 is missing/],
    [
      imagesAt([1, 7], 6, { step: 1 }, { top: 0, bottom: 8 }),
      numberDesign({ every: 2, guard: 2, height: 6 }),
      /too thin/,
    ],
    [imagesAt([1, 7], 6, { step: 1 }, { top: 2, bottom: 8 }), volumeDesign(2, {}), /outside its tissue/],
    [{ kind: 'stack' }, numberDesign({ every: 2, height: 3 }), /would overlap/],
  ])('refuses a faulty series whatever the start (%#)', (series, design, message) => {
    for (const start of [0, 1]) expect(() => chooseSections(series, design, imageOf(20), start)).toThrow(message);
  });

  test('guesses section numbers from the names', () => {
    expect(guessSectionNumbers(['rat3_s10_x40.jp2', 'rat3_s4_x40.jp2'])).toEqual([10, 4]);
    expect(guessSectionNumbers(['b.png', 'a.png'])).toEqual([2, 1]);
  });
});

test('a particle has one top, even when it branches or grazes another', () => {
  const bar = (x, width) => profileShape([ringOfBox({ x, y: 0, width, height: 2 })]);
  const planes = [[bar(0, 2), bar(6, 2)], [bar(0, 8), bar(20, 5)], [bar(24, 5)]];
  const tops = (leastOverlap) =>
    firstProfiles(planes, { x: 0, y: 0, width: 30, height: 2 }, leastOverlap).map((plane) =>
      plane.map(({ centre }) => centre.x),
    );
  expect(tops(0)).toEqual([[4], [22.5], []]);
  expect(tops(0.4)).toEqual([[4], [22.5], [26.5]]);
});

describe('on the practice stack', () => {
  const stack = { size: PRACTICE_STACK, pixel: 1, step: 2 };
  const organ = practiceOrganProfiles();
  const volume = (4 / 3) * Math.PI * 86 * 62 * 36;
  const points = volumeDesign(5, { from: 'points', spacing: 24 });

  test.each([
    ['points give the volume', { truth: organ }, points, volume],
    [
      'points correct a wrong detection',
      { truth: organ, detected: [...organ.slice(4), [], [], [], []] },
      points,
      volume,
    ],
    [
      'disectors give the number',
      { truth: practiceTops() },
      numberDesign({ every: 5, height: 3, guard: 1, frames: { spacing: 70, frame: 50 } }),
      120,
    ],
  ])('%s', (_, shapes, design, truth) => {
    const results = Array.from({ length: 200 }, (_, seed) => sampleStack({ ...stack, ...shapes }, design, seed));
    expect(
      biasInStandardErrors(
        results.map(({ estimate }) => estimate),
        truth,
      ),
    ).toBeLessThan(3);
    expect(coverage(results, truth)).toBeGreaterThan(0.92);
  });
});
