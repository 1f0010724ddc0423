import type { z } from 'zod';
import type { Progress } from '../../src-core/analysis/analysis.ts';
import type { JobMessage, Operation } from '../../src-core/contract/operation.ts';

export interface CallOptions {
  readonly signal?: AbortSignal;
  readonly progress?: Progress;
}

const NO_ANSWER = 'Crofton is no longer answering. All that was done so far is stored; start it again to go on.';

/** Asks the backend. A refusal rejects with its sentence. */
export async function call<Schema extends z.ZodType, Output>(
  operation: Operation<Schema, Output>,
  input: z.input<Schema>,
  { signal, progress }: CallOptions = {},
): Promise<Output> {
  const request = {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify(input),
    signal,
  };
  const response = await fetch(`api/${operation.name}`, request).catch(() => null);
  signal?.throwIfAborted();
  if (!response?.body || !response.headers.get('Content-Type')?.includes('json')) throw new Error(NO_ANSWER);
  for await (const line of linesOf(response.body)) {
    const message = JSON.parse(line) as JobMessage;
    if ('error' in message) throw new Error(message.error);
    if ('output' in message) return message.output as Output;
    progress?.(message.fraction, message.label);
  }
  throw new Error(NO_ANSWER);
}

async function* linesOf(body: ReadableStream<Uint8Array>): AsyncGenerator<string> {
  const [reader, decoder] = [body.getReader(), new TextDecoder()];
  let pending = '';
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    const lines = decoder.decode(part.value, { stream: true }).split('\n');
    lines[0] = pending + lines[0];
    pending = lines.pop() ?? '';
    yield* lines;
  }
  if (pending) yield pending;
}
