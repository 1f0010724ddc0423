import { expect, test } from 'vitest';
import { inspectAnnotations } from '../../../electron/backend/annotations/read-annotations.ts';
import { summariseAnnotations } from '../../../electron/backend/annotations/summary.ts';
import { crofton, croftonJson } from '../../support/cli.ts';
import { save } from '../backend/readers/support.ts';
import { writeLif } from '../backend/readers/write-vendor-files.ts';

test('info describes a series, with the statistics of a region', async () => {
  const path = `${save('no-extension', writeLif())}#series=1`;
  // The region holds 7, 8, 12 and 13.
  expect(await croftonJson('info', path, '--stats', '--region', '1,1,2,2')).toMatchObject({
    ...{ width: 5, height: 3, channels: 2, zSlices: 2, timePoints: 1, dtype: 'uint8', min: 7, max: 13, sum: 40 },
    ...{ pixelSizeUm: expect.closeTo(0.2), pixelHeightUm: expect.closeTo(0.3), zStepUm: expect.closeTo(0.4) },
  });
});

test('info refuses a file that is cut short', async () => {
  const outcome = await crofton('info', save('cut.lif', writeLif().subarray(0, -200)));
  expect(outcome).toMatchObject({ code: 2, stdout: '', stderr: expect.stringContaining('cut.lif is cut short') });
});

test('a pixel size scales the totals of an annotation, unless that names its own unit', async () => {
  const summary = async (name, text) => summariseAnnotations(await inspectAnnotations(save(name, text)), 0.5);
  const path = save('line.csv', 'curve,x,y\n1,0,0\n1,30,40\n');
  expect(await croftonJson('info', path, '--pixel-size', '0.5um')).toMatchObject({ totalLength: 25, unit: 'µm' });
  expect(await summary('areas.csv', 'Area,X,Y\n100,1,2\n')).toMatchObject({ totalArea: 25, unit: 'µm' });
  expect(await summary('line.csv', 'curve,x_um,y_um\n1,0,0\n1,30,40\n')).toMatchObject({ totalLength: 50 });
});
