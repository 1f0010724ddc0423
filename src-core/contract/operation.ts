import type { z } from 'zod';

/** One request of the window to the backend: `POST api/NAME` with the input as JSON. */
export interface Operation<Schema extends z.ZodType = z.ZodType, Output = unknown> {
  readonly name: string;
  readonly input: Schema;
  /** A job answers with a stream of `JobMessage` lines, and is cancelled by closing the stream. */
  readonly isJob: boolean;
  /** Never set: it only carries the type. */
  readonly output?: Output;
}

export type JobMessage = { fraction: number; label?: string } | { output: unknown } | { error: string };

/** `operation('name', schema).gives<Output>()`, or `.givesAsJob<Output>()` for work that may take long. */
export function operation<Schema extends z.ZodType>(
  name: string,
  input: Schema,
): { gives<Output = null>(): Operation<Schema, Output>; givesAsJob<Output = null>(): Operation<Schema, Output> } {
  return { gives: () => ({ name, input, isJob: false }), givesAsJob: () => ({ name, input, isJob: true }) };
}
