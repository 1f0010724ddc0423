import { expect, test } from 'vitest';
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
