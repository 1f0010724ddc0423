import { workspaceApi } from '../../src-core/contract/workspace.ts';
import { fileDialogs } from '../files/host.ts';
import { useWorkspace } from './workspace.ts';

export async function chooseNewProject(): Promise<void> {
  const path = await fileDialogs().chooseToSave({ title: 'New project', name: 'Study', extension: 'crofton' });
  if (path) await useWorkspace().act(workspaceApi.create, { path });
}

export async function chooseProject(): Promise<void> {
  const [path] = await fileDialogs().chooseToOpen({ title: 'Open project', extensions: ['crofton'], choose: 'file' });
  if (path) await openProject(path);
}

export async function openProject(path: string): Promise<void> {
  await useWorkspace().act(workspaceApi.open, { path });
}

export async function closeProject(): Promise<void> {
  await useWorkspace().act(workspaceApi.close, {});
}
