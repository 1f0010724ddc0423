import { Option, type Command } from 'commander';
import { resolve } from 'node:path';
import { InputError } from '../../../src-core/errors.ts';
import { nameSchema } from '../../../src-core/project/kind.ts';
import { Calibrations, Images } from '../../../src-core/project/records.ts';
import { Protocols, type Protocol } from '../../../src-core/record/records.ts';
import { targetSchema, type Target } from '../../../src-core/survey/targets.ts';
import { formatCount } from '../../../src-core/units/format.ts';
import { micrometreScale } from '../../../src-core/units/scale.ts';
import { parseInput } from '../../../src-core/validation.ts';
import { choosePreset } from '../../backend/detections/segment.ts';
import { addImages } from '../../backend/images/add-images.ts';
import { setScale } from '../../backend/images/edit-image.ts';
import { refuseIfBlind } from '../../backend/record/blinding.ts';
import { applyProtocol, DEFAULT_CE, defaultProbeName, importProtocol } from '../../backend/record/protocols.ts';
import { writeReport } from '../../backend/reports/write-report.ts';
import { Project } from '../../backend/store/project.ts';
import { positiveInteger, positiveNumber, seedOf, type CommandGroup } from '../options.ts';
import { print, terminalJob, warn } from '../output.ts';
import {
  addProjectCommand,
  finishBatch,
  operatorOf,
  showProject,
  withProject,
  type ProjectOptions,
} from '../project-command.ts';
import { addRecordCommands } from './project-record.ts';

interface RunOptions extends ProjectOptions {
  readonly protocol?: string;
  readonly target?: Target;
  readonly preset?: string;
  readonly ce?: number;
}

async function add(project: Project, files: string[], options: ProjectOptions & { specimen?: string }): Promise<void> {
  refuseIfBlind(project);
  const specimen = parseInput(nameSchema.optional(), options.specimen, 'The specimen');
  const { imageIds, problems } = await addImages(project, files, specimen, terminalJob());
  for (const { id, name, info } of imageIds.map((imageId) => project.get(Images, imageId))) {
    warn(...(info.notes ?? []).map((note) => `${name}: ${note}`));
    if (options.pixelSize) await setScale(project, id, micrometreScale(options.pixelSize), 'typed in');
  }
  finishBatch(project, options, problems);
}

/** The file given; else the settings given; else the project's only protocol; else the defaults. */
async function chooseProtocol(project: Project, { protocol, target, preset, ce }: RunOptions): Promise<Protocol> {
  if (protocol) return importProtocol(project, protocol);
  const saved = (target ?? preset ?? ce) ? [] : project.list(Protocols);
  if (saved.length > 1) throw new InputError(`"${project.path}" has several protocols, so give one with --protocol.`);
  if (saved.length === 1) return saved[0];
  const { detector, settings } = choosePreset(target ?? 'particles', preset);
  return {
    name: `"${preset ?? detector.presets[0].name}" for ${detector.target}`,
    channel: null,
    unit: 'px',
    detector: { name: detector.name, version: detector.version, settings },
    probe: defaultProbeName(detector.target),
    design: null,
    wantedCe: ce ?? DEFAULT_CE,
    classes: ['All'],
  };
}

async function run(project: Project, options: RunOptions): Promise<void> {
  const protocol = await chooseProtocol(project, options);
  if (options.pixelSize) {
    const uncalibrated = project.list(Images).filter(({ id }) => project.get(Calibrations, id).scale.unit === 'px');
    for (const { id } of uncalibrated) await setScale(project, id, micrometreScale(options.pixelSize), 'typed in');
    const others = project
      .list(Calibrations)
      .filter(({ scale }) => scale.x !== options.pixelSize || scale.y !== options.pixelSize);
    if (others.length > 0)
      warn(
        `--pixel-size was not applied to ${formatCount(others.length, 'image')} with a scale; give it to "project add".`,
      );
  }
  const seed = seedOf(options);
  const { problems } = await applyProtocol(project, protocol, seed, terminalJob());
  finishBatch(project, options, problems, { seed });
}

async function report(project: Project, options: ProjectOptions & { out: string; session?: number }): Promise<void> {
  refuseIfBlind(project);
  const sessions = [...new Set(project.events.sessions().map(({ session }) => session))];
  if ((options.session ?? 0) > sessions.length)
    throw new InputError(`"${project.path}" has no session ${options.session}: the last is ${sessions.length}.`);
  await writeReport(project, options.out, terminalJob(), options.session ? sessions[options.session - 1] : undefined);
  print(options, { report: resolve(options.out) }, [`Wrote ${resolve(options.out)}`]);
}

export const projectCommands: CommandGroup = (program) => {
  const group = program.command('project').description('work on a project file');
  const command = (usage: string, description: string): Command => addProjectCommand(group, usage, description);

  command('create <project>', 'make an empty project').action((path: string, options: ProjectOptions) => {
    Project.create(path, operatorOf(options)).close();
    return withProject(path, options, (project) => showProject(project, options));
  });
  command('add <project> <files...>', 'add images, or folders of them')
    .option('--specimen <name>', 'the specimen that they belong to')
    .action((path: string, files: string[], options: ProjectOptions) =>
      withProject(path, options, (project) => add(project, files, options)),
    );
  command('run <project>', 'detect in each new image and draw its grid, ready for review')
    .addOption(new Option('--protocol <file>', 'a protocol saved from the app').conflicts(['target', 'preset', 'ce']))
    .addOption(new Option('--target <target>', 'what to detect').choices(targetSchema.options))
    .option('--preset <name>', 'the detection preset')
    .option('--ce <fraction>', 'the CE to plan the grids for', positiveNumber)
    .action((path: string, options: RunOptions) => withProject(path, options, (project) => run(project, options)));
  command('show <project>', 'list the results').action((path: string, options: ProjectOptions) =>
    withProject(path, options, (project) => showProject(project, options)),
  );
  command('report <project>', 'write a report')
    .requiredOption('--out <file>', 'a .pdf, .html, .xlsx, .csv or .json file')
    .option('--session <n>', 'only this session, counted from 1', positiveInteger)
    .action((path: string, options: ProjectOptions & { out: string }) =>
      withProject(path, options, (project) => report(project, options)),
    );
  addRecordCommands(group);
};
