import { join, resolve } from 'node:path';
import { createExampleProject } from '../../backend/examples/example-project.ts';
import { EXAMPLES } from '../../backend/features.ts';
import { writeReport } from '../../backend/reports/write-report.ts';
import { Project } from '../../backend/store/project.ts';
import { defaultOperator } from '../../backend/workspace/preferences.ts';
import { addCommand, seedOf, type CommandGroup, type CommonOptions } from '../options.ts';
import { print, terminalJob } from '../output.ts';

export const demoCommands: CommandGroup = (program) => {
  addCommand(program, 'demo <folder>', 'build the example project and its report').action(
    async (folder: string, options: CommonOptions) => {
      const [operator, seed] = [defaultOperator(), seedOf(options)];
      const path = await createExampleProject(resolve(folder), EXAMPLES, { operator, seed }, terminalJob());
      const report = join(resolve(folder), 'Example.pdf');
      const project = Project.open(path, operator);
      await writeReport(project, report, terminalJob()).finally(() => project.close());
      print(options, { project: path, report, seed }, [`Project: ${path}`, `Report: ${report}`, `Seed: ${seed}`]);
    },
  );
};
