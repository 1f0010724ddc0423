import type { JobMessage } from '../../../src-core/contract/operation.ts';
import type { Job } from '../jobs/job.ts';

/** Runs the work and streams its progress and outcome, one JSON value to a line. Closing the stream cancels it. */
export function streamJob(
  request: Request,
  work: (job: Job) => Promise<unknown>,
  explain: (error: unknown) => string,
): Response {
  const cancellation = new AbortController();
  const signal = AbortSignal.any([cancellation.signal, request.signal]);
  const encoder = new TextEncoder();
  const run = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
    let finished = false;
    const send = (message: JobMessage): void => {
      if (!finished && !signal.aborted) controller.enqueue(encoder.encode(`${JSON.stringify(message)}\n`));
    };
    try {
      send({ fraction: 0 });
      send({ output: await work({ signal, progress: (fraction, label) => send({ fraction, label }) }) });
    } catch (error) {
      if (!signal.aborted) send({ error: explain(error) });
    }
    finished = true;
    if (!cancellation.signal.aborted) controller.close();
  };
  const body = new ReadableStream<Uint8Array>({
    start: (controller) => void run(controller),
    cancel: () => cancellation.abort(),
  });
  return new Response(body, { headers: { 'Content-Type': 'application/x-ndjson' } });
}
