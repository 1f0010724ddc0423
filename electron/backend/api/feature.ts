import type { z } from 'zod';
import type { Operation } from '../../../src-core/contract/operation.ts';
import type { Example } from '../examples/example-project.ts';
import type { Job } from '../jobs/job.ts';
import type { Project } from '../store/project.ts';
import type { Workspace } from '../workspace/workspace.ts';

export interface RequestContext {
  readonly workspace: Workspace;
  /** Reading this refuses the request if no project is open. */
  readonly project: Project;
  readonly job: Job;
  readonly examples: readonly Example[];
}

export interface Handler {
  readonly operation: Operation;
  run(input: unknown, context: RequestContext): unknown;
}

/** What one folder of the backend adds to the app. `electron/backend/features.ts` lists them. */
export interface BackendFeature {
  readonly handlers?: readonly Handler[];
  readonly examples?: readonly Example[];
}

/** An operation that gives null may simply return nothing. */
type Reply<Output> = [Output] extends [null] ? unknown : Output | Promise<Output>;

export function handle<Schema extends z.ZodType, Output>(
  operation: Operation<Schema, Output>,
  run: (input: z.output<Schema>, context: RequestContext) => Reply<NoInfer<Output>>,
): Handler {
  return { operation, run };
}
