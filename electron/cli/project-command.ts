import type { Command } from 'commander';
import { describeResult } from '../../src-core/estimators/result-text.ts';
import { nameSchema } from '../../src-core/project/kind.ts';
import { formatCount } from '../../src-core/units/format.ts';
import { parseInput } from '../../src-core/validation.ts';
import { messageMask, visibleView } from '../backend/record/blinding.ts';
import { reportEntries } from '../backend/reports/report-content.ts';
import { listResults } from '../backend/reports/result-tables.ts';
import { explainDatabaseError } from '../backend/store/database.ts';
import { Project } from '../backend/store/project.ts';
import { defaultOperator } from '../backend/workspace/preferences.ts';
import { addCommand, type CommonOptions } from './options.ts';
import { print, warn } from './output.ts';

export interface ProjectOptions extends CommonOptions {
  readonly operator?: string;
}

export function addProjectCommand(group: Command, usage: string, description: string): Command {
  return addCommand(group, usage, description).option('--operator <name>', 'who the audit trail should name', (text) =>
    parseInput(nameSchema, text, 'The operator'),
  );
}

export function operatorOf({ operator }: ProjectOptions): string {
  return operator ?? defaultOperator();
}

export async function withProject(
  path: string,
  options: ProjectOptions,
  work: (project: Project) => unknown,
): Promise<void> {
  const project = Project.open(path, operatorOf(options));
  try {
    await work(project);
  } catch (error) {
    throw explainDatabaseError(error, path);
  } finally {
    project.close();
  }
}

export function showProject(project: Project, options: CommonOptions, extra: object = {}): void {
  const view = visibleView(project);
  const { path, specimens, images, events, head, blind } = view;
  const lines = reportEntries(view).flatMap(({ result, specimen, image }) => [
    `${image?.name ?? specimen?.name ?? 'Project'}: ${result.title}${result.stale ? ' (stale)' : ''}`,
    ...result.headlines.map((headline) => `  ${headline.quantity}: ${describeResult(headline.result)}`),
  ]);
  const counts = [
    formatCount(images.length, 'image'),
    blind ? 'results hidden (blind)' : formatCount(view.results.length, 'result'),
    formatCount(events, 'event'),
  ];
  const sessions = project.events.sessions();
  print(
    options,
    { project: path, specimens, images, results: listResults(view), events, head, blind, sessions, ...extra },
    [`${path}: ${counts.join(', ')}`, ...lines],
  );
}

/** What could be done has been done and stays; the exit code still tells a script that something was not. */
export function finishBatch(
  project: Project,
  options: CommonOptions,
  problems: readonly string[],
  extra: object = {},
): void {
  const shown = problems.map(messageMask(project));
  warn(...shown);
  if (shown.length > 0) process.exitCode = 2;
  showProject(project, options, { problems: shown, ...extra });
}
