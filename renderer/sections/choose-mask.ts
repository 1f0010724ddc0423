import { fileDialogs } from '../files/host.ts';

/** Null if the user cancels. */
export async function chooseMask(): Promise<string | null> {
  const paths = await fileDialogs().chooseToOpen({
    title: 'Choose a mask or label stack',
    extensions: ['tif', 'tiff', 'mrc'],
    choose: 'file',
  });
  return paths.at(0) ?? null;
}
