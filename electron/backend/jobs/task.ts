import type { MessagePort } from 'node:worker_threads';
import type { taskModules } from './task-modules.ts';

export type TaskModuleName = keyof typeof taskModules;
type TaskModule<M extends TaskModuleName> = Awaited<ReturnType<(typeof taskModules)[M]>>;
export type TaskName<M extends TaskModuleName> = keyof TaskModule<M> & string;

export type TaskInput<M extends TaskModuleName, N extends TaskName<M>> = TaskModule<M>[N] extends (
  input: infer Input,
  ...rest: never[]
) => unknown
  ? Input
  : never;

export type TaskOutput<M extends TaskModuleName, N extends TaskName<M>> = TaskModule<M>[N] extends (
  ...parameters: never[]
) => infer Output
  ? Awaited<Output>
  : never;

export interface TaskRequest {
  readonly module: TaskModuleName;
  readonly name: string;
  readonly input: unknown;
  readonly port?: MessagePort;
}

/** Bad input comes back as a value, because a thrown error would lose its class. */
export type TaskReply = { readonly output: unknown } | { readonly refusal: string };
