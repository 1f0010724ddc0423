import { join } from 'node:path';
import { afterAll, onTestFinished } from 'vitest';
import { createBackend } from '../../electron/backend/api/backend.ts';
import { stopWorkers } from '../../electron/backend/jobs/pool.ts';
import { imagesApi } from '../../src-core/contract/images.ts';
import { workspaceApi } from '../../src-core/contract/workspace.ts';
import { scratchFolder } from './scratch.ts';

afterAll(stopWorkers);

/** A backend with a new project open, driven through its routes as the window drives it. */
export async function openTestProject() {
  const backend = createBackend();
  const folder = scratchFolder();
  const path = join(folder, 'Test.crofton');
  onTestFinished(() => backend.workspace.close());

  async function call(operation, input = {}) {
    const request = new Request(`http://app/api/${operation.name}`, { method: 'POST', body: JSON.stringify(input) });
    const last = JSON.parse((await (await backend.fetch(request)).text()).trim().split('\n').at(-1));
    if ('error' in last) throw new Error(last.error);
    return last.output;
  }
  const view = async () => (await call(workspaceApi.view)).project;

  async function addImage(file, specimen) {
    const { imageIds, problems } = await call(imagesApi.add, { paths: [file], specimen });
    if (problems.length > 0) throw new Error(problems[0]);
    return imageIds[0];
  }

  await call(workspaceApi.create, { path });
  return { backend, folder, path, call, view, addImage };
}
