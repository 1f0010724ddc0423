import { afterAll, expect, test, vi } from 'vitest';
import { stopWorkers } from '../../../electron/backend/jobs/pool.ts';
import { checkOverlay } from '../../../electron/cli/check-overlay.ts';
import { alignedWith, readAnnotationInput, sceneOfInputs } from '../../../electron/cli/inputs.ts';
import { pointShape } from '../../../src-core/geometry/shape.ts';
import { measureShapes } from '../../../src-core/survey/targets.ts';
import { micrometreScale } from '../../../src-core/units/scale.ts';
import { save } from '../backend/readers/support.ts';
import { writeTiff } from '../backend/readers/write-tiff.ts';

afterAll(stopWorkers);

const table = (rows) => readAnnotationInput(save('table.csv', `x,y\n${rows.join('\n')}\n`), 'particles', {});
const picture = (height, more = {}) => ({
  name: 'picture',
  shapes: [pointShape(5, 5)],
  scale: micrometreScale(0.5),
  extent: { x: 0, y: 0, width: 80, height },
  detected: false,
  ...more,
});
const check = (first, other) => () => checkOverlay(first, other, 'particles', sceneOfInputs([first, other]));

async function warningsOf(work) {
  const stderr = vi.spyOn(console, 'error').mockImplementation(() => undefined);
  await work();
  const warnings = stderr.mock.calls.flat();
  stderr.mockRestore();
  return warnings;
}

test('a second picture has the size of the first, with or without its data bar', () => {
  const withBar = picture(88, { fullHeight: 100 });
  for (const rows of [88, 100]) expect(check(withBar, picture(rows))).not.toThrow();
  for (const rows of [60, 95, 200]) expect(check(withBar, picture(rows))).toThrow(`is 80 × ${rows} pixels`);
  expect(check(picture(100), picture(200))).toThrow('not the size');
});

test('a table that misses the picture is refused, and one that overhangs it is pointed out', async () => {
  const [away, overhanging] = [await table(['500,5', '600,5']), await table(['5,5', '600,5'])];
  for (const order of [(pair) => pair, (pair) => pair.toReversed()]) {
    expect(check(...order([picture(100), away]))).toThrow('table.csv" lies outside "picture"');
    expect(await warningsOf(check(...order([picture(100), overhanging])))).toEqual([
      expect.stringContaining('1 object '),
    ]);
    expect(await warningsOf(() => alignedWith(...order([picture(100), away])))).toEqual([
      expect.stringContaining('table.csv" names no unit'),
    ]);
  }
});

test('no point is lost far from the origin', async () => {
  const input = await table(['100000000000,100000000000', '100000000001,100000000001']);
  expect(measureShapes('particles', input.shapes, sceneOfInputs([input])).total).toBe(2);
});

test('labels that lie in a second channel are not missed in silence', async () => {
  const path = save('two.tif', writeTiff([{ width: 4, height: 4, samples: 2, valueAt: (x, y, channel) => channel }]));
  expect(await warningsOf(() => readAnnotationInput(path, 'particles', {}))).toEqual([
    expect.stringContaining('first channel'),
    expect.stringContaining('holds no objects'),
  ]);
});
