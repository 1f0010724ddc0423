import { recordApi } from '../../src-core/contract/record.ts';
import { formatCount } from '../../src-core/units/format.ts';
import { useNotices } from '../app/notices.ts';
import { useWorkspace } from '../app/workspace.ts';
import { fileDialogs } from '../files/host.ts';

export async function relinkImages(): Promise<void> {
  const [path] = await fileDialogs().chooseToOpen({ title: 'Where to look for the moved images', choose: 'folder' });
  if (!path) return;
  const { imageIds, problems } = await useWorkspace().act(recordApi.relink, { path }, 'Looking for the images');
  if (imageIds.length > 0) useNotices().succeed(`Found ${formatCount(imageIds.length, 'image')}.`);
  useNotices().complain(...problems);
}
