import { mkdirSync, writeFileSync } from 'node:fs';
import { readdir, realpath } from 'node:fs/promises';
import { dirname, join, relative } from 'node:path';
import { beforeEach, expect, test, vi } from 'vitest';
import { findImages } from '../../../../electron/backend/images/find-images.ts';
import { scratchFolder } from '../../../support/scratch.ts';

vi.mock('node:fs/promises', { spy: true });
beforeEach(() => void vi.resetAllMocks());

const failure = (code) => Object.assign(new Error(code), { code });

function folderWith(...files) {
  const folder = scratchFolder();
  for (const file of files) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), '');
  }
  return folder;
}
const namesUnder = async (folder) => (await findImages(folder)).map(({ path }) => relative(folder, path));

test("a drive's bin and system folders are not searched", async () => {
  const folder = folderWith('$Recycle.Bin/S-1/$R1.tif', 'System Volume Information/a.tif', '.Trashes/a.tif', 'b.tif');
  expect(await namesUnder(folder)).toEqual(['b.tif']);
});

test('a closed subfolder is passed on for a reader to name, and the search goes on', async () => {
  const folder = folderWith('My Music/a.tif', 'b.tif');
  const actual = await vi.importActual('node:fs/promises');
  readdir.mockImplementation((path, options) =>
    path.endsWith('My Music') ? Promise.reject(failure('EPERM')) : actual.readdir(path, options),
  );
  expect(await namesUnder(folder)).toEqual(['My Music', 'b.tif']);
  await expect(findImages(join(folder, 'My Music'))).rejects.toThrow('permission was denied');
});

test('a drive without real paths is searched', async () => {
  realpath.mockRejectedValue(failure('EISDIR'));
  expect(await namesUnder(folderWith('b.tif'))).toEqual(['b.tif']);
});

test('the root of a drive gives no folder name', async () => {
  readdir.mockResolvedValue([{ name: 'b.tif', isSymbolicLink: () => false, isDirectory: () => false }]);
  expect(await findImages('/')).toMatchObject([{ folderName: undefined }]);
});
