import { ZodError } from 'zod';
import { firstDifference } from '../../../src-core/audit/compare.ts';
import { Classifiers } from '../../../src-core/classifier/records.ts';
import type { Verification } from '../../../src-core/contract/audit.ts';
import { InputError, isInputError, messageOf } from '../../../src-core/errors.ts';
import { findProbe } from '../../../src-core/features.ts';
import {
  Detections,
  Images,
  Results,
  Surveys,
  type StoredResult,
  type Survey,
} from '../../../src-core/project/records.ts';
import { createRandom } from '../../../src-core/random/generator.ts';
import { sceneSchema } from '../../../src-core/survey/probe.ts';
import { checkImageFile } from '../images/image-access.ts';
import { forEachItem } from '../jobs/batch.ts';
import { partOf, type Job } from '../jobs/job.ts';
import { valuesOf } from '../results/result-blocks.ts';
import { runInWorker } from '../results/result-store.ts';
import { explainDatabaseError } from '../store/database.ts';
import type { Project } from '../store/project.ts';
import { fieldsOf } from '../surveys/survey-state.ts';
import { checkTrail } from './check-trail.ts';
import { replaySamples } from './replay-samples.ts';

/**
 * Checks the chain, the tables against the events and the image files, lays every grid again from its seed, and
 * computes every result again. `earlierHead`, from a report, must be the hash of some event.
 */
export async function verifyProject(project: Project, job: Job, earlierHead?: string): Promise<Verification> {
  let head = { seq: 0, hash: '' };
  const outcome = ({ problems, resultsReplayed }: Findings): Verification => {
    return { ok: problems.length === 0, events: head.seq, resultsReplayed, head: head.hash, problems };
  };
  try {
    head = project.events.head();
    const findings = await checkAll(project, job, earlierHead);
    head = project.events.head();
    return outcome(findings);
  } catch (error) {
    job.signal?.throwIfAborted();
    // A file that was edited from outside can hold anything, so whatever stops a check is a finding.
    const fault = explainDatabaseError(error, project.path);
    const cause = error instanceof ZodError ? 'a record is malformed' : messageOf(fault).replace(/\.$/, '');
    const problem = isInputError(fault) ? fault.message : `The project cannot be checked to its end: ${cause}.`;
    return outcome({ problems: [problem], resultsReplayed: 0 });
  }
}

type Findings = Pick<Verification, 'problems' | 'resultsReplayed'>;

async function checkAll(project: Project, job: Job, earlierHead: string | undefined): Promise<Findings> {
  const broken =
    project.checkIntegrity() ??
    (await checkTrail(project, earlierHead, partOf(job, 0, 0.3, 'Checking the audit trail'))) ??
    checkStoredValues(project);
  if (broken) return { problems: [broken], resultsReplayed: 0 };

  const images = await forEachItem(
    project.list(Images),
    ({ name }) => `Checking ${name}`,
    partOf(job, 0.3, 0.6),
    (image, part) => checkImageFile(project, image, part),
  );
  const grids = await forEachItem(
    project.list(Surveys),
    () => 'Laying the grids again',
    partOf(job, 0.6, 0.63),
    async (survey) => replayGrid(project, survey),
  );
  const samples = await replaySamples(project, partOf(job, 0.63, 0.65, 'Laying the samples again'));
  const results = project.list(Results);
  const unreplayed = await forEachItem(
    results,
    ({ title }) => `Recomputing: ${title}`,
    partOf(job, 0.65, 1),
    (result, part) => replayResult(project, result, part),
  );
  return {
    problems: [...images, ...grids, ...samples, ...unreplayed],
    resultsReplayed: results.length - unreplayed.length,
  };
}

function checkStoredValues(project: Project): string | null {
  const [value] = project.data.altered();
  if (value) return `The stored value ${value} has been altered.`;
  const lost = classifierModels(project).find((digest) => !project.data.has(digest));
  if (lost) return `The classifier ${lost} is missing from the project.`;
  const altered = project.list(Detections).find(({ shapes }) => !project.shapes.isIntact(shapes));
  return altered ? `The shapes of the detection ${altered.id} have been altered.` : null;
}

/** No replay reads these, so their loss would go unseen. */
function classifierModels(project: Project): string[] {
  return [
    ...project.list(Classifiers).map(({ model }) => model),
    ...project.list(Detections).map(({ detector }) => detector?.settings.model),
  ].filter((model): model is string => typeof model === 'string' && model !== '');
}

function replayGrid(project: Project, survey: Survey): void {
  const probe = findProbe(survey.probe);
  const fields = probe.layFields(
    sceneSchema.parse(project.data.get(survey.scene)),
    probe.design.parse(survey.design),
    createRandom(survey.seed),
  );
  const difference = firstDifference(fieldsOf(project, survey), fields, 'fields');
  if (difference) throw new InputError(`The grid from seed ${survey.seed} does not replay: ${difference}.`);
}

async function replayResult(project: Project, result: StoredResult, job: Job): Promise<void> {
  const { analysis, inputs, output } = valuesOf(project, result);
  const replayed = analysis.output.parse(await runInWorker(analysis, inputs, job));
  const estimates = (headlines: StoredResult['headlines']): unknown[] => headlines.map((headline) => headline.result);
  const difference =
    firstDifference(output, replayed, 'output') ??
    firstDifference(estimates(result.headlines), estimates(analysis.headlines(inputs, replayed)), 'headlines');
  if (difference) throw new InputError(`"${result.title}" of event ${result.event} does not replay: ${difference}.`);
}
