import { Option } from 'commander';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError } from '../../../src-core/errors.ts';
import { openInBrowser, runDesktopApp } from '../desktop.ts';
import type { CommandGroup } from '../options.ts';
import { warn } from '../output.ts';
import { serveUntilStopped } from './serve.ts';

export const openCommands: CommandGroup = (program) => {
  program
    .usage('[project] | <command> [options]')
    .argument('[project]', 'open the app, with this project')
    // Only `npm start` passes it: the installed command never uses the network.
    .addOption(new Option('--download-electron').hideHelp())
    .action(async (path: string | undefined, { downloadElectron = false }: { downloadElectron?: boolean }) => {
      if (path && !existsSync(path))
        throw new InputError(`"${path}" is neither a command nor a project file; see crofton --help.`);
      const obstacle = await runDesktopApp(path && resolve(path), downloadElectron);
      if (!obstacle) return;
      warn(
        `The desktop window cannot open, because ${obstacle}. The same app is opening in your browser; Ctrl+C stops it.`,
      );
      await serveUntilStopped(path, 0, (url) => {
        console.log(url);
        openInBrowser(url);
      });
    });
};
