import { randomUUID } from 'node:crypto';
import type { Analysis } from '../../../src-core/analysis/analysis.ts';
import { InputError } from '../../../src-core/errors.ts';
import { describeResult } from '../../../src-core/estimators/result-text.ts';
import { CurrentResults, Images, Results, Specimens, type StoredResult } from '../../../src-core/project/records.ts';
import type { ResultView } from '../../../src-core/project/view.ts';
import { parseInput } from '../../../src-core/validation.ts';
import type { Job } from '../jobs/job.ts';
import { runTask } from '../jobs/pool.ts';
import { digestOf } from '../store/digest.ts';
import type { Editor, Project } from '../store/project.ts';
import { anyChanged } from './dependencies.ts';

/** What a result is about. A later result with the same `key` takes its place; `title` defaults to the analysis's. */
export type ResultSubject = Pick<StoredResult, 'key' | 'dependencies'> &
  Partial<Pick<StoredResult, 'title' | 'specimenId' | 'imageId' | 'target' | 'detectionId' | 'surveyId'>>;

export async function runInWorker<Inputs, Output>(
  analysis: Analysis<Inputs, Output>,
  inputs: Inputs,
  job: Job,
): Promise<Output> {
  const checked = parseInput(analysis.inputs, inputs, `The input of "${analysis.title}"`);
  return (await runTask(
    'results',
    'runAnalysis',
    { name: analysis.name, version: analysis.version, inputs: checked },
    job,
  )) as Output;
}

/** Runs an analysis in a worker, then stores and audits its result. */
export async function runAndSave<Inputs, Output>(
  project: Project,
  analysis: Analysis<Inputs, Output>,
  inputs: Inputs,
  subject: ResultSubject,
  job: Job,
): Promise<StoredResult> {
  return saveResult(project, analysis, inputs, await runInWorker(analysis, inputs, job), subject);
}

/** Storing the current result once more changes nothing. */
export function saveResult<Inputs, Output>(
  project: Project,
  analysis: Analysis<Inputs, Output>,
  inputs: Inputs,
  output: Output,
  subject: ResultSubject,
): StoredResult {
  return project.transaction(() => {
    const { name, version, title } = analysis;
    const result = {
      ...{ title, specimenId: null, imageId: null, target: null, detectionId: null, surveyId: null },
      ...subject,
      analysis: name,
      version,
      inputs: project.data.put(analysis.inputs.parse(inputs)),
      output: project.data.put(analysis.output.parse(output)),
      headlines: analysis.headlines(inputs, output),
    };
    const current = currentResult(project, subject.key);
    if (current && digestOf(current) === digestOf({ ...current, ...result })) return current;
    return project.commit('result.save', summarise(project, result), (editor) => {
      const stored = { ...result, id: randomUUID(), event: editor.seq };
      editor.put(Results, stored.id, stored);
      editor.put(CurrentResults, stored.key, { resultId: stored.id });
      return stored;
    });
  });
}

function summarise(
  project: Project,
  { title, imageId, specimenId, headlines }: Omit<StoredResult, 'id' | 'event'>,
): string {
  const about = imageId ? project.get(Images, imageId).name : specimenId && project.get(Specimens, specimenId).name;
  const value = headlines.length > 0 ? `: ${describeResult(headlines[0].result)}` : '';
  return `${title}${about ? ` for ${about}` : ''}${value}`;
}

export function currentResult(project: Project, key: string): StoredResult | null {
  const current = project.find(CurrentResults, key);
  return current && project.get(Results, current.resultId);
}

export function currentResults(project: Project): ResultView[] {
  return project.list(CurrentResults).map(({ resultId }) => viewResult(project, resultId));
}

export function viewResult(project: Project, resultId: string): ResultView {
  const { dependencies, ...result } = project.get(Results, resultId);
  return { ...result, stale: anyChanged(project, dependencies) };
}

/** For an export that has no place to mark a result as stale. */
export function refuseIfStale(project: Project, { id, key, title, dependencies }: StoredResult): void {
  if (currentResult(project, key)?.id !== id || anyChanged(project, dependencies))
    throw new InputError(`"${title}" is stale, so make it again before exporting it.`);
}

export function withdrawResult(project: Project, result: StoredResult): void {
  if (currentResult(project, result.key)?.id !== result.id)
    throw new InputError(`"${result.title}" has already been replaced or withdrawn.`);
  project.commit('result.withdraw', `Withdrew: ${summarise(project, result)}`, (editor) =>
    editor.remove(CurrentResults, result.key),
  );
}

export function withdrawResultsOfImage(project: Project, editor: Editor, imageId: string): void {
  for (const result of currentResults(project)) {
    if (result.imageId === imageId) editor.remove(CurrentResults, result.key);
  }
}
