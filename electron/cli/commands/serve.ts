import { InputError } from '../../../src-core/errors.ts';
import { createBackend } from '../../backend/api/backend.ts';
import { addCommand, wholeNumber, type CommandGroup, type CommonOptions } from '../options.ts';
import { print } from '../output.ts';
import { startServer } from '../server.ts';

/** Serves the app until the process is asked to stop. */
export async function serveUntilStopped(
  projectPath: string | undefined,
  port: number,
  onReady: (url: string) => void,
): Promise<void> {
  if (port > 65535) throw new InputError(`There is no port ${port}.`);
  const backend = createBackend();
  if (projectPath) backend.workspace.open(projectPath);
  try {
    const server = await startServer(backend, port);
    const stopped = new Promise((resolve) =>
      process.once('SIGINT', resolve).once('SIGTERM', resolve).once('SIGHUP', resolve),
    );
    onReady(server.url);
    await stopped;
    await server.close();
  } finally {
    backend.workspace.close();
  }
}

export const serveCommands: CommandGroup = (program) => {
  addCommand(program, 'serve [project]', 'serve the app to a browser on this machine')
    .option('--port <n>', 'the port; 0 picks a free one', wholeNumber, 0)
    .action((path: string | undefined, options: CommonOptions & { port: number }) =>
      serveUntilStopped(path, options.port, (url) => print(options, { url }, [url])),
    );
};
