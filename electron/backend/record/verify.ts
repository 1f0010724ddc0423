import { firstDifference } from '../../../src-core/audit/compare.ts';
import { canonicalJson, hashedText, type Change } from '../../../src-core/audit/event.ts';
import type { Verification } from '../../../src-core/contract/audit.ts';
import { InputError } from '../../../src-core/errors.ts';
import { Detections, Images, Results, type StoredResult } from '../../../src-core/project/records.ts';
import { checkImageFile } from '../images/image-access.ts';
import { forEachItem } from '../jobs/batch.ts';
import { partOf, type Job } from '../jobs/job.ts';
import { valuesOf } from '../results/result-blocks.ts';
import { runInWorker } from '../results/result-store.ts';
import { sha256 } from '../store/digest.ts';
import type { Project } from '../store/project.ts';
import { digestOfChunks } from '../store/shape-table.ts';

/** Checks the chain, the tables against the events, the image files, and every result by computing it again. */
export async function verifyProject(project: Project, job: Job): Promise<Verification> {
  const { seq: events, hash: head } = project.events.head();
  const broken = checkChain(project) ?? checkRecords(project) ?? checkStoredValues(project);
  if (broken) return { ok: false, events, resultsReplayed: 0, head, problems: [broken] };

  const images = project.list(Images);
  const problems = await forEachItem(
    images,
    ({ name }) => `Checking ${name}`,
    partOf(job, 0, 0.5),
    (image, part) => checkImageFile(project, image, part),
  );
  const results = project.list(Results);
  const unreplayed = await forEachItem(
    results,
    ({ title }) => `Recomputing: ${title}`,
    partOf(job, 0.5, 1),
    (result, part) => replay(project, result, part),
  );
  problems.push(...unreplayed);
  return { ok: problems.length === 0, events, resultsReplayed: results.length - unreplayed.length, head, problems };
}

function checkChain(project: Project): string | null {
  let previous = { seq: 0, hash: '' };
  for (const event of project.events.all()) {
    if (event.seq !== previous.seq + 1) return `Event ${previous.seq + 1} is missing from the audit trail.`;
    if (sha256(hashedText(event, previous.hash)) !== event.hash) return `Event ${event.seq} has been altered or moved.`;
    previous = event;
  }
  const head = project.events.head();
  return head.seq === previous.seq && head.hash === previous.hash
    ? null
    : `The audit trail does not end at its head, event ${head.seq}.`;
}

function checkRecords(project: Project): string | null {
  const expected = new Map<string, Change>();
  for (const event of project.events.all()) {
    for (const change of JSON.parse(event.changes) as Change[]) {
      if (change.new === null) expected.delete(`${change.kind} ${change.id}`);
      else expected.set(`${change.kind} ${change.id}`, change);
    }
  }
  for (const { kind, id, parent, body } of project.records.all()) {
    const change = expected.get(`${kind} ${id}`);
    if (!change || canonicalJson(change.new) !== body || change.parent !== parent) {
      return `The ${kind} ${id} is not as the audit trail left it.`;
    }
    expected.delete(`${kind} ${id}`);
  }
  const [missing] = expected.keys();
  return missing ? `The ${missing} is on the audit trail but not in the project.` : null;
}

function checkStoredValues(project: Project): string | null {
  const [value] = project.data.altered();
  if (value) return `The stored value ${value} has been altered.`;
  const altered = project
    .list(Detections)
    .find(({ shapes }) => digestOfChunks(project.shapes.chunks(shapes)) !== shapes);
  return altered ? `The shapes of the detection ${altered.id} have been altered.` : null;
}

async function replay(project: Project, result: StoredResult, job: Job): Promise<void> {
  const { analysis, inputs, output } = valuesOf(project, result);
  const replayed = analysis.output.parse(await runInWorker(analysis, inputs, job));
  const difference = firstDifference(output, replayed, 'output');
  if (difference) throw new InputError(`"${result.title}" of event ${result.event} does not replay: ${difference}.`);
}
