import { extname } from 'node:path';
import { samplingApi } from '../../../src-core/contract/sampling.ts';
import { InputError } from '../../../src-core/errors.ts';
import { CurrentResults, Images, Results, Specimens } from '../../../src-core/project/records.ts';
import type { Dependency, StoredResult } from '../../../src-core/project/records.ts';
import { drawAnalysis, listBlocks, listedUnits, listTable } from '../../../src-core/sampling/draw-analysis.ts';
import type { Draw, DrawInputs } from '../../../src-core/sampling/draw-analysis.ts';
import { planAnalysis } from '../../../src-core/sampling/plan-analysis.ts';
import { planBlocks } from '../../../src-core/sampling/plan-report.ts';
import { totalAnalysis } from '../../../src-core/sampling/total-analysis.ts';
import { TARGETS, type Target } from '../../../src-core/survey/targets.ts';
import { handle, type BackendFeature } from '../api/feature.ts';
import { writeCsv } from '../export/csv.ts';
import { writeWholeFile } from '../files.ts';
import type { Job } from '../jobs/job.ts';
import { runTask } from '../jobs/pool.ts';
import { anyChanged, dependOn, dependOnList } from '../results/dependencies.ts';
import { imageResultKey } from '../results/refresh-results.ts';
import { currentResult, refuseIfStale, runAndSave, runInWorker, saveResult } from '../results/result-store.ts';
import { drawSeed } from '../seed.ts';
import { digestOf } from '../store/digest.ts';
import type { Project } from '../store/project.ts';

interface StoredDraw {
  readonly result: StoredResult;
  readonly inputs: DrawInputs;
  readonly draw: Draw;
}

/** What was measured on the sampled units, by their index in the list as given. */
interface Measurements {
  readonly quantity: string;
  readonly unit: string;
  readonly specimenId: string | null;
  readonly values: ReadonlyMap<number, { value: number; variance?: number }>;
  readonly dependencies: readonly Dependency[];
}

export const samplingBackend: BackendFeature = {
  handlers: [
    handle(samplingApi.preview, async (inputs, { job }) =>
      planBlocks(inputs, await runInWorker(planAnalysis, inputs, job)),
    ),
    handle(samplingApi.draw, (request, { project, job }) =>
      project.inTurn(async () => (await storeDraw(project, request, drawSeed(), job)).id),
    ),
    handle(samplingApi.saveList, ({ drawId, path }, { project, job }) => saveList(project, drawId, path, job)),
    handle(samplingApi.total, ({ drawId, values, ...about }, { project }) => {
      const stored = openDraw(project, drawId);
      const listed = listedUnits(stored.inputs, stored.draw);
      if (values.length !== listed.length)
        throw new InputError(`The sample has ${listed.length} units, but ${values.length} values were given.`);
      const byUnit = new Map(listed.map(({ row }, i) => [row - 1, { value: values[i] }]));
      saveTotal(project, stored, { ...about, values: byUnit, dependencies: [] });
    }),
    handle(samplingApi.totalOfImages, ({ drawId, target }, { project }) => {
      const stored = openDraw(project, drawId);
      saveTotal(project, stored, reviewedTotals(project, stored, target));
    }),
  ],
};

function storeDraw(
  project: Project,
  request: Omit<DrawInputs, 'seed' | 'earlierDraws'>,
  seed: number,
  job: Job,
): Promise<StoredResult> {
  const unitsOf = ({ population }: Pick<DrawInputs, 'population'>): string => digestOf(population.labels.toSorted());
  const earlierDraws = project
    .list(Results)
    .filter(({ analysis }) => analysis === drawAnalysis.name)
    .filter(({ inputs }) => unitsOf(project.data.get(inputs) as DrawInputs) === unitsOf(request)).length;
  const dependencies = specimensOf(project, request.imageIds).map((id) => dependOnList(project, Images, id));
  const subject = { key: `sample/${request.name}`, title: `Sample: ${request.name}`, dependencies };
  return runAndSave(project, drawAnalysis, { ...request, seed, earlierDraws }, subject, job);
}

function specimensOf(project: Project, imageIds: readonly string[] | null): string[] {
  return [...new Set(imageIds?.map((id) => project.get(Images, id).specimenId))];
}

function openDraw(project: Project, drawId: string): StoredDraw {
  const result = project.get(Results, drawId);
  if (result.analysis !== drawAnalysis.name) throw new InputError('That result is not a sample.');
  return {
    result,
    inputs: project.data.get(result.inputs) as DrawInputs,
    draw: project.data.get(result.output) as Draw,
  };
}

async function saveList(project: Project, drawId: string, path: string, job: Job): Promise<void> {
  const { result, inputs, draw } = openDraw(project, drawId);
  refuseIfStale(project, result);
  const ending = extname(path).toLowerCase();
  if (ending === '.csv') return writeWholeFile(path, writeCsv(listTable(inputs, draw)));
  if (ending !== '.pdf') throw new InputError(`"${path}" must end in .pdf or .csv.`);
  const document = {
    title: result.title,
    subtitle: project.name,
    footer: `Drawn in event ${result.event} of the audit trail`,
    sections: [{ title: 'The draw', blocks: listBlocks(inputs, draw, true) }],
  };
  await writeWholeFile(path, await runTask('export', 'writePdf', { document }, job));
}

function reviewedTotals(project: Project, { inputs, draw }: StoredDraw, target: Target): Measurements {
  const { imageIds, population } = inputs;
  if (!imageIds) throw new InputError("This sample was not drawn from the project's images.");
  const reviewed = draw.selected.map(({ unit }) => {
    const [name, result] = [population.labels[unit], currentResult(project, imageResultKey(imageIds[unit], target))];
    if (!result?.surveyId || anyChanged(project, result.dependencies))
      throw new InputError(`${name} has no finished, current review of ${TARGETS[target].label.toLowerCase()}.`);
    const { estimate, variance, unit: measure } = result.headlines[0].result;
    if (variance === null) throw new InputError(`The review of ${name} has no interval, so draw a denser grid on it.`);
    return { unit, name, result, measure, value: estimate, variance };
  });
  const odd = reviewed.find(({ measure }) => measure !== reviewed[0].measure);
  if (odd)
    throw new InputError(`${reviewed[0].name} is in ${reviewed[0].measure} but ${odd.name} is in ${odd.measure}.`);
  const specimens = specimensOf(project, imageIds);
  return {
    quantity: reviewed[0].result.headlines[0].quantity,
    unit: reviewed[0].measure,
    specimenId: specimens.length === 1 ? specimens[0] : null,
    values: new Map(reviewed.map(({ unit, value, variance }) => [unit, { value, variance }])),
    dependencies: reviewed.flatMap(({ result }) => result.dependencies),
  };
}

function saveTotal(
  project: Project,
  { result, inputs: { name, plan, population }, draw }: StoredDraw,
  measured: Measurements,
): void {
  if (currentResult(project, result.key)?.id !== result.id || anyChanged(project, result.dependencies))
    throw new InputError('This sample has been replaced, or its list of images has changed, so draw a new one.');
  const { quantity, unit, specimenId, values } = measured;
  if (specimenId !== null) project.get(Specimens, specimenId);
  const sample = draw.selected.map((one) => ({ ...one, label: population.labels[one.unit], ...values.get(one.unit) }));
  const inputs = totalAnalysis.inputs.parse({
    quantity,
    unit,
    units: population.labels.length,
    design: plan.design,
    sample,
  });
  saveResult(project, totalAnalysis, inputs, totalAnalysis.run(inputs), {
    key: `sample-total/${JSON.stringify([name, quantity])}`,
    title: `Total from ${result.title}`,
    specimenId,
    dependencies: [dependOn(project, CurrentResults, result.key), ...result.dependencies, ...measured.dependencies],
  });
}
