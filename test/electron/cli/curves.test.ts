import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { crofton, croftonJson } from '../../support/cli.ts';
import { writeCurveImage } from '../../support/curve-image.ts';
import { scratchFolder } from '../../support/scratch.ts';

test('length samples a test curve, with all three predictors', async () => {
  const { estimate, ci95, predictors } = await croftonJson('length', 'expsum:1,3,4,11', '--spacing', 0.2, '--seed', 1);
  const intersections = estimate / ((Math.PI / 4) * 0.2);
  expect(intersections).toBeCloseTo(Math.round(intersections), 6);
  expect([ci95[0] < 72.9115, 72.9115 < ci95[1]]).toEqual([true, true]);
  expect(predictors).toEqual({
    cavalieri: expect.any(Number),
    'cavalieri-rough': expect.any(Number),
    kernel: expect.any(Number),
  });
});

test('a reference in micrometres is laid over the image at its scale, and refused without one', async () => {
  const folder = scratchFolder();
  const image = writeCurveImage(join(folder, 'line.png'), [[30, 200, 230, 200]]);
  const reference = join(folder, 'line.swc');
  writeFileSync(reference, '1 2 120 800 0 1 -1\n2 2 920 800 0 1 1\n');
  const command = ['length', image, '--reference', reference, '--spacing', 20, '--seed', 1];
  const [scaled, unscaled] = await Promise.all([croftonJson(...command, '--pixel-size', '4um'), crofton(...command)]);
  expect(Math.abs(scaled.estimate - 800)).toBeLessThan(40);
  expect(unscaled).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/line\.swc" is in micrometres.*--pixel-size/),
  });
});

test('curves writes a row for each curve', async () => {
  const [input, out] = ['lines.csv', 'lengths.csv'].map((name) => join(scratchFolder(), name));
  writeFileSync(input, 'curve,x,y\na,0,0\na,3,4\nb,0,9\nb,7,9\n');
  expect((await croftonJson('curves', input, '--out', out)).whole).toMatchObject({ count: 2, mean: 6 });
  expect(readFileSync(out, 'utf8')).toMatch(/\n1,7,7,1,0,0,.*\n2,5,5,/s);
});
