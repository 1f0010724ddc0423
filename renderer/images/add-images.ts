import { imagesApi } from '../../src-core/contract/images.ts';
import { useNotices } from '../app/notices.ts';
import { useWorkspace } from '../app/workspace.ts';
import { useMeasure } from '../measure/measure.ts';

/** Adds files or folders, says which of them could not be added, and shows the first that could. */
export async function addImages(paths: readonly string[]): Promise<void> {
  if (paths.length === 0) return;
  const [workspace, measure] = [useWorkspace(), useMeasure()];
  const { imageIds, problems } = await workspace.act(imagesApi.add, { paths: [...paths] }, 'Adding images');
  useNotices().complain(...problems);
  const first = workspace.images.find(({ id }) => id === imageIds[0]);
  if (!first) return;
  measure.select(first);
  measure.step = 'Images';
}
