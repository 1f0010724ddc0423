import { Hono } from 'hono';
import type { BatchOutcome } from '../../../src-core/contract/images.ts';
import { InputError, isInputError } from '../../../src-core/errors.ts';
import { parseInput } from '../../../src-core/validation.ts';
import { EXAMPLES, HANDLERS } from '../features.ts';
import type { Job } from '../jobs/job.ts';
import { checkAllowedWhenBlind, messageMask } from '../record/blinding.ts';
import { explainDatabaseError } from '../store/database.ts';
import { Workspace } from '../workspace/workspace.ts';
import { explainFailure } from './failure.ts';
import { streamJob } from './job-stream.ts';
import { rendererFile } from './static-files.ts';
import { tileResponse } from './tiles.ts';

const RESPONSE_HEADERS = {
  'Content-Security-Policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; img-src 'self' data: blob:; " +
    "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  // Private images must not be left in a browser's cache, nor the launch token in a Referer.
  'Cache-Control': 'no-store',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
};

/** The whole backend. Electron mounts `fetch` on its own scheme, and `crofton serve` on the loopback address. */
export interface Backend {
  readonly workspace: Workspace;
  fetch(request: Request): Promise<Response>;
}

function hasProblems(output: unknown): output is Pick<BatchOutcome, 'problems'> {
  return Array.isArray((output as Partial<BatchOutcome> | undefined)?.problems);
}

export function createBackend(): Backend {
  const workspace = new Workspace();
  const app = new Hono();
  const explain = (error: unknown): string => {
    const project = workspace.projectIfOpen;
    return messageMask(project)(explainFailure(explainDatabaseError(error, project?.path ?? '')));
  };

  app.use(async (context, next) => {
    await next();
    for (const [name, value] of Object.entries(RESPONSE_HEADERS)) context.res.headers.set(name, value);
  });

  for (const handler of HANDLERS) {
    const { name, input: schema, isJob } = handler.operation;
    app.post(`/api/${name}`, async ({ req }) => {
      checkAllowedWhenBlind(workspace.projectIfOpen, name);
      const body: unknown = await req.json().catch(() => Promise.reject(new InputError('The request is not JSON.')));
      const input = parseInput(schema, body, 'The request');
      const mask = messageMask(workspace.projectIfOpen);
      const run = async ({ signal, progress }: Job): Promise<unknown> => {
        const output = await handler.run(input, {
          workspace,
          job: { signal, progress: progress && ((fraction, label) => progress(fraction, label && mask(label))) },
          examples: EXAMPLES,
          get project() {
            return workspace.project;
          },
        });
        return hasProblems(output) ? { ...output, problems: output.problems.map(mask) } : (output ?? null);
      };
      return isJob ? streamJob(req.raw, run, explain) : Response.json({ output: await run({}) });
    });
  }

  app.get('/api/tile', ({ req }) => tileResponse(workspace.project, req.query()));
  app.get('*', async (context) => (await rendererFile(new URL(context.req.url).pathname)) ?? context.notFound());
  app.onError((error) => Response.json({ error: explain(error) }, { status: isInputError(error) ? 400 : 500 }));

  return { workspace, fetch: async (request) => app.fetch(request) };
}
