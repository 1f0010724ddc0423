import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, join } from 'node:path';
import { workspaceApi } from '../../../src-core/contract/workspace.ts';
import { handle, type BackendFeature } from '../api/feature.ts';
import { APP_VERSION } from '../assets.ts';
import { createExampleProject, exampleProjectPath } from '../examples/example-project.ts';
import { visibleView } from '../record/blinding.ts';
import { PROJECT_EXTENSION } from '../store/project.ts';
import { listFolder } from './list-folder.ts';
import { readPreferences, settingsFolder } from './preferences.ts';

export const workspaceBackend: BackendFeature = {
  handlers: [
    handle(workspaceApi.view, (_, { workspace }) => ({
      version: APP_VERSION,
      operator: workspace.operator,
      recent: readPreferences().recent.map((path) => ({
        path,
        name: basename(path, PROJECT_EXTENSION),
        missing: !existsSync(path),
      })),
      project: workspace.projectIfOpen && visibleView(workspace.projectIfOpen),
    })),
    handle(workspaceApi.setOperator, ({ name }, { workspace }) => workspace.setOperator(name)),
    handle(workspaceApi.create, ({ path }, { workspace }) => workspace.create(path)),
    handle(workspaceApi.open, ({ path }, { workspace }) => workspace.open(path)),
    handle(workspaceApi.close, (_, { workspace }) => workspace.close()),
    handle(workspaceApi.openExample, async (_, { workspace, job, examples }) => {
      const folder = join(settingsFolder(), 'example');
      if (!existsSync(exampleProjectPath(folder)))
        await createExampleProject(folder, examples, { operator: workspace.operator }, job);
      workspace.open(exampleProjectPath(folder));
    }),
    handle(workspaceApi.listFolder, ({ path }, { workspace }) =>
      listFolder(path ?? workspace.projectIfOpen?.folder ?? homedir()),
    ),
  ],
};
