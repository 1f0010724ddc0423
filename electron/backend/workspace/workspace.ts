import { resolve } from 'node:path';
import { InputError } from '../../../src-core/errors.ts';
import { Project, PROJECT_EXTENSION } from '../store/project.ts';
import { defaultOperator, readPreferences, updatePreferences } from './preferences.ts';

const RECENT_PROJECTS = 10;

/** What one window has open. */
export class Workspace {
  #project: Project | null = null;
  #operator = defaultOperator();

  get projectIfOpen(): Project | null {
    return this.#project;
  }

  get project(): Project {
    if (!this.#project) throw new InputError('No project is open.');
    return this.#project;
  }

  get operator(): string {
    return this.#operator;
  }

  setOperator(name: string): void {
    this.#operator = name;
    if (this.#project) this.#project.operator = name;
    updatePreferences({ operator: name });
  }

  create(path: string): void {
    this.#adopt(Project.create(path.endsWith(PROJECT_EXTENSION) ? path : path + PROJECT_EXTENSION, this.#operator));
  }

  /** If the file cannot be opened, the project that was open stays open. */
  open(path: string): void {
    if (this.#project?.path !== resolve(path)) this.#adopt(Project.open(path, this.#operator));
  }

  close(): void {
    this.#project?.close();
    this.#project = null;
  }

  #adopt(project: Project): void {
    this.close();
    this.#project = project;
    const others = readPreferences().recent.filter((path) => path !== project.path);
    updatePreferences({ recent: [project.path, ...others].slice(0, RECENT_PROJECTS) });
  }
}
