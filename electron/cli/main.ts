import { Command, CommanderError } from 'commander';
import { isInputError } from '../../src-core/errors.ts';
import { explainFailure } from '../backend/api/failure.ts';
import { APP_VERSION } from '../backend/assets.ts';
import { stopWorkers } from '../backend/jobs/pool.ts';
import { COMMAND_GROUPS } from './commands.ts';
import { warn } from './output.ts';

async function main(): Promise<void> {
  const program = new Command('crofton')
    .description('Stereology with honest error bars')
    .version(APP_VERSION)
    .exitOverride();
  for (const addCommands of COMMAND_GROUPS) addCommands(program);
  try {
    await program.parseAsync();
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : 2;
    } else {
      warn(explainFailure(error));
      process.exitCode = isInputError(error) ? 2 : 1;
    }
  } finally {
    await stopWorkers();
  }
}

// bin/crofton.js holds the other end, when it had to start another Node.
process.once('disconnect', () => process.kill(process.pid)).channel?.unref();

void main();
