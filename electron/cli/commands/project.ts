import { Option, type Command } from 'commander';
import { resolve } from 'node:path';
import { describeResult } from '../../../src-core/estimators/result-text.ts';
import { PROBES } from '../../../src-core/features.ts';
import { nameSchema } from '../../../src-core/project/kind.ts';
import { Images, measurementId, Measurements } from '../../../src-core/project/records.ts';
import { createRandom } from '../../../src-core/random/generator.ts';
import { targetSchema, type Target } from '../../../src-core/survey/targets.ts';
import { formatCount } from '../../../src-core/units/format.ts';
import { micrometreScale } from '../../../src-core/units/scale.ts';
import { parseInput } from '../../../src-core/validation.ts';
import { detectAll } from '../../backend/detections/detect.ts';
import { choosePreset } from '../../backend/detections/segment.ts';
import { addImages } from '../../backend/images/add-images.ts';
import { setScale } from '../../backend/images/edit-image.ts';
import { verifyProject } from '../../backend/record/verify.ts';
import { reportEntries } from '../../backend/reports/report-content.ts';
import { listResults } from '../../backend/reports/result-tables.ts';
import { writeReport } from '../../backend/reports/write-report.ts';
import { Project } from '../../backend/store/project.ts';
import { drawProposedGrid } from '../../backend/surveys/draw-grid.ts';
import { defaultOperator } from '../../backend/workspace/preferences.ts';
import { viewProject } from '../../backend/workspace/project-view.ts';
import { addCommand, positiveNumber, seedOf, type CommandGroup, type CommonOptions } from '../options.ts';
import { print, terminalJob, warn } from '../output.ts';

interface RunOptions extends CommonOptions {
  readonly target: Target;
  readonly preset?: string;
  readonly ce: number;
}

async function withProject(path: string, work: (project: Project) => Promise<void> | void): Promise<void> {
  const project = Project.open(path, defaultOperator());
  try {
    await work(project);
  } finally {
    project.close();
  }
}

function show(project: Project, options: CommonOptions, extra: object = {}): void {
  const view = viewProject(project);
  const lines = reportEntries(view).flatMap(({ result, specimen, image }) => [
    `${result.title}, ${image?.name ?? specimen?.name ?? 'project'}${result.stale ? ' (stale)' : ''}`,
    ...result.headlines.map((headline) => `  ${headline.quantity}: ${describeResult(headline.result)}`),
  ]);
  const { path, images, events, head } = view;
  const counts = `${formatCount(images.length, 'image')}, ${formatCount(view.results.length, 'result')}, ${formatCount(events, 'event')}`;
  print(options, { project: path, images, results: listResults(view), events, head, ...extra }, [
    `${path}: ${counts}`,
    ...lines,
  ]);
}

/** What could be done has been done and stays; the exit code still tells a script that something was not. */
function finishBatch(project: Project, options: CommonOptions, problems: readonly string[], extra: object = {}): void {
  warn(...problems);
  if (problems.length > 0) process.exitCode = 2;
  show(project, options, { problems, ...extra });
}

async function add(project: Project, files: string[], options: CommonOptions & { specimen?: string }): Promise<void> {
  const specimen = parseInput(nameSchema.optional(), options.specimen, 'The specimen');
  const { imageIds, problems } = await addImages(project, files, specimen, terminalJob());
  for (const { name, info } of imageIds.map((id) => project.get(Images, id)))
    warn(...(info.notes ?? []).map((note) => `${name}: ${note}`));
  if (options.pixelSize) {
    for (const id of imageIds) await setScale(project, id, micrometreScale(options.pixelSize), 'typed in');
  }
  finishBatch(project, options, problems);
}

/** Leaves alone every image on which work has begun. */
async function run(project: Project, options: RunOptions): Promise<void> {
  const { target, preset, ce } = options;
  const seed = seedOf(options);
  const random = createRandom(seed);
  const fresh = project.list(Images).filter(({ id }) => !project.find(Measurements, measurementId(id, target)));
  const { imageIds, problems } = await detectAll(
    project,
    fresh.map(({ id }) => id),
    choosePreset(target, preset),
    terminalJob(),
  );
  const [probe] = PROBES.filter((candidate) => candidate.target === target);
  for (const id of imageIds) drawProposedGrid(project, id, probe, ce, random.seed());
  finishBatch(project, options, problems, { seed });
}

async function verify(project: Project, options: CommonOptions): Promise<void> {
  const verification = await verifyProject(project, terminalJob());
  const { ok, events, resultsReplayed, head, problems } = verification;
  if (!ok) process.exitCode = 1;
  const passed = `Verified: ${formatCount(events, 'event')}, ${formatCount(resultsReplayed, 'result')} recomputed.`;
  print(options, verification, [ok ? passed : 'Verification failed.', ...problems, `Head: ${head}`]);
}

export const projectCommands: CommandGroup = (program) => {
  const group = program.command('project').description('work on a project file');
  const command = (usage: string, description: string): Command => addCommand(group, usage, description);

  command('create <project>', 'make an empty project').action((path: string, options: CommonOptions) => {
    Project.create(path, defaultOperator()).close();
    return withProject(path, (project) => show(project, options));
  });
  command('add <project> <files...>', 'add images, or folders of them')
    .option('--specimen <name>', 'the specimen that they belong to')
    .action((path: string, files: string[], options: CommonOptions) =>
      withProject(path, (project) => add(project, files, options)),
    );
  command('run <project>', 'detect in each new image and draw its grid, ready for review')
    .addOption(new Option('--target <target>', 'what to detect').choices(targetSchema.options).default('particles'))
    .option('--preset <name>', 'the detection preset')
    .option('--ce <fraction>', 'the CE to plan the grids for', positiveNumber, 0.05)
    .action((path: string, options: RunOptions) => withProject(path, (project) => run(project, options)));
  command('show <project>', 'list the images and results').action((path: string, options: CommonOptions) =>
    withProject(path, (project) => show(project, options)),
  );
  command('report <project>', 'write a report')
    .requiredOption('--out <file>', 'a .pdf, .html, .xlsx, .csv or .json file')
    .action((path: string, options: CommonOptions & { out: string }) =>
      withProject(path, async (project) => {
        await writeReport(project, options.out, terminalJob());
        print(options, { report: resolve(options.out) }, [`Wrote ${resolve(options.out)}`]);
      }),
    );
  command('verify <project>', 'check the audit trail and recompute every result').action(
    (path: string, options: CommonOptions) => withProject(path, (project) => verify(project, options)),
  );
};
