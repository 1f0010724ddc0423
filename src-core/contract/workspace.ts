import { z } from 'zod';
import { nameSchema } from '../project/kind.ts';
import type { ProjectView } from '../project/view.ts';
import { operation } from './operation.ts';

export const nothing = z.object({});
export const pathSchema = z.string().min(1, 'Choose a file first.');
const atPath = z.object({ path: pathSchema });

export interface WorkspaceView {
  readonly version: string;
  readonly operator: string;
  readonly recent: readonly { readonly name: string; readonly path: string; readonly missing: boolean }[];
  readonly project: ProjectView | null;
}

export interface FolderListing {
  readonly path: string;
  readonly parent: string | null;
  readonly separator: string;
  readonly entries: readonly { readonly name: string; readonly path: string; readonly isFolder: boolean }[];
}

export const workspaceApi = {
  view: operation('workspace.view', nothing).gives<WorkspaceView>(),
  setOperator: operation('workspace.setOperator', z.object({ name: nameSchema })).gives(),
  create: operation('project.create', atPath).gives(),
  open: operation('project.open', atPath).gives(),
  openExample: operation('project.openExample', nothing).givesAsJob(),
  close: operation('project.close', nothing).gives(),
  /** For the browser's file picker. With no path, the project's folder or else the home folder. */
  listFolder: operation('files.list', z.object({ path: z.string().optional() })).gives<FolderListing>(),
};
