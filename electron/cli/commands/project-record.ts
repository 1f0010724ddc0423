import type { Command } from 'commander';
import { resolve } from 'node:path';
import { eventFilterSchema, headSchema } from '../../../src-core/contract/audit.ts';
import { reasonSchema } from '../../../src-core/contract/record.ts';
import { InputError } from '../../../src-core/errors.ts';
import { Specimens } from '../../../src-core/project/records.ts';
import { formatCount } from '../../../src-core/units/format.ts';
import { parseInput } from '../../../src-core/validation.ts';
import { blind, messageMask, refuseIfBlind, unblind } from '../../backend/record/blinding.ts';
import { exportTrail } from '../../backend/record/export-trail.ts';
import { packProject } from '../../backend/record/pack.ts';
import { exportProtocol } from '../../backend/record/protocols.ts';
import { relinkImages } from '../../backend/record/relink.ts';
import { reopen, signOff } from '../../backend/record/sign-off.ts';
import { verifyProject } from '../../backend/record/verify.ts';
import type { Project } from '../../backend/store/project.ts';
import { seedOf } from '../options.ts';
import { print, terminalJob } from '../output.ts';
import { addProjectCommand, finishBatch, showProject, withProject, type ProjectOptions } from '../project-command.ts';

type RecordOptions = ProjectOptions &
  Record<'head' | 'specimen' | 'reason' | 'out' | 'in' | 'name' | 'text' | 'action', string>;

/** A project too damaged to give its blind codes must still say what is wrong with it. */
function masked(project: Project, problems: readonly string[]): string[] {
  try {
    return problems.map(messageMask(project));
  } catch {
    return [...problems];
  }
}

async function verify(project: Project, options: RecordOptions): Promise<void> {
  const found = await verifyProject(project, terminalJob(), options.head);
  const verification = { ...found, problems: masked(project, found.problems) };
  const { ok, events, resultsReplayed, head, problems } = verification;
  if (!ok) process.exitCode = 1;
  const passed = `Verified: ${formatCount(events, 'event')}, ${formatCount(resultsReplayed, 'result')} recomputed.`;
  print(options, verification, [ok ? passed : 'Verification failed.', ...problems, `Head: ${head}`]);
}

function specimenId(project: Project, { specimen }: RecordOptions): string {
  refuseIfBlind(project);
  const found = project.list(Specimens).find(({ name }) => name === specimen);
  if (!found) throw new InputError(`"${project.path}" has no specimen called "${specimen}".`);
  return found.id;
}

/** Verifying, signing, blinding and archiving. */
export function addRecordCommands(group: Command): void {
  const command = (
    name: string,
    description: string,
    work: (project: Project, options: RecordOptions) => unknown,
  ): Command =>
    addProjectCommand(group, `${name} <project>`, description).action((path: string, options: RecordOptions) =>
      withProject(path, options, (project) => work(project, options)),
    );
  const changing = (
    name: string,
    description: string,
    change: (project: Project, options: RecordOptions) => void,
  ): Command =>
    command(name, description, (project, options) => {
      change(project, options);
      showProject(project, options);
    });
  const writing = (
    name: string,
    description: string,
    write: (project: Project, options: RecordOptions) => Promise<unknown>,
  ): Command =>
    command(name, description, async (project, options) => {
      refuseIfBlind(project);
      await write(project, options);
      print(options, { path: resolve(options.out) }, [`Wrote ${resolve(options.out)}`]);
    });
  const reason = [
    '--reason <text>',
    'why, for the record',
    (text: string): string => parseInput(reasonSchema, text, 'The reason'),
  ] as const;
  const specimen = ['--specimen <name>', 'the specimen'] as const;

  command('verify', 'check the audit trail and recompute every result', verify).option(
    '--head <hash>',
    'the head printed in an earlier report',
    (text) => parseInput(headSchema, text, 'The head'),
  );
  writing('audit', 'export the audit trail', (project, { text, action, out }) =>
    exportTrail(project, eventFilterSchema.parse({ text, action }), out),
  )
    .requiredOption('--out <file>', 'a .csv or .json file')
    .option('--text <words>', 'only events whose summary holds these words')
    .option('--action <name>', 'only events of this action');
  changing('sign-off', 'lock a finished specimen', (project, options) =>
    signOff(project, specimenId(project, options)),
  ).requiredOption(...specimen);
  changing('reopen', 'unlock a specimen', (project, options) =>
    reopen(project, specimenId(project, options), options.reason),
  )
    .requiredOption(...specimen)
    .requiredOption(...reason);
  changing('blind', 'hide names, groups and estimates', (project, options) => blind(project, seedOf(options)));
  changing('unblind', 'show them again', (project, options) => unblind(project, options.reason)).requiredOption(
    ...reason,
  );
  writing('protocol', 'write a saved protocol to a file', (project, { name, out }) =>
    exportProtocol(project, name, out),
  )
    .requiredOption('--name <name>', 'the protocol')
    .requiredOption('--out <file>', 'a .json file');
  command('relink', 'find moved images by their hashes', async (project, options) =>
    finishBatch(project, options, (await relinkImages(project, options.in, terminalJob())).problems),
  ).requiredOption('--in <folder>', 'where to look');
  writing('pack', 'copy the project with its images, for archiving', (project, { out }) =>
    packProject(project, out, terminalJob()),
  ).requiredOption('--out <folder>', 'a folder that does not exist yet');
}
