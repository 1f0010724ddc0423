import { setImmediate } from 'node:timers/promises';
import { firstDifference } from '../../../src-core/audit/compare.ts';
import type { Change } from '../../../src-core/audit/event.ts';
import { InputError, isInputError } from '../../../src-core/errors.ts';
import type { Kind } from '../../../src-core/project/kind.ts';
import { Calibrations, Images, Regions } from '../../../src-core/project/records.ts';
import { createRandom } from '../../../src-core/random/generator.ts';
import { SectionSamples, SectionSeries } from '../../../src-core/sections/records.ts';
import { drawPlan } from '../../../src-core/sections/sample-plan.ts';
import { ProbeSurveys } from '../../../src-core/spatial-probes/records.ts';
import type { Job } from '../jobs/job.ts';
import { imageAccess } from '../sections/sample-result.ts';
import { planOf } from '../sections/sample-state.ts';
import { layProbe, probeFields } from '../spatial-probes/probe-surveys.ts';
import type { Project } from '../store/project.ts';

const EVENTS_PER_TURN = 1000;
const LAID_ON = new Set([Images, Regions, Calibrations, SectionSeries].map(({ name }) => name));

/** The records that samples are laid on, as the trail had left them at one event. */
type Past = Pick<Project, 'get' | 'shapes'>;

/**
 * Lays every sample of sections and every test system again from its seed, and names those that differ. They keep no
 * copy of the series, regions and scales that they were laid on, so those are read from the trail.
 */
export async function replaySamples(project: Project, job: Job): Promise<string[]> {
  if (project.list(SectionSamples).length + project.list(ProbeSurveys).length === 0) return [];
  const records = new Map<string, unknown>();
  const past: Past = {
    shapes: project.shapes,
    get<T>(kind: Kind<T>, id: string): T {
      const value = records.get(`${kind.name} ${id}`);
      if (!value) throw new InputError(`its ${kind.name} was not in the project`);
      return kind.schema.parse(value);
    },
  };
  const problems: string[] = [];
  const last = project.events.head().seq;
  for (let done = 0; done < last; done += EVENTS_PER_TURN) {
    job.progress?.(done / last);
    for (const { seq, changes } of project.events.after(done, EVENTS_PER_TURN)) {
      for (const change of JSON.parse(changes) as Change[]) {
        if (LAID_ON.has(change.kind)) records.set(`${change.kind} ${change.id}`, change.new);
        const compare = change.new === null ? undefined : COMPARISONS.get(change.kind);
        if (!compare) continue;
        const difference = orRefusal(() => compare(project, past, change.new));
        if (difference) problems.push(`The ${change.kind} of event ${seq} does not replay: ${difference}.`);
        await setImmediate(undefined, { signal: job.signal });
      }
    }
    await setImmediate(undefined, { signal: job.signal });
  }
  return problems;
}

function orRefusal(compare: () => string | null): string | null {
  try {
    return compare();
  } catch (error) {
    if (!isInputError(error)) throw error;
    return error.message.replace(/\.$/, '');
  }
}

/** The marks and areas are left out: they come from a detector or a mask, not from the seed. */
function compareSections(project: Project, past: Past, record: unknown): string | null {
  const sample = SectionSamples.schema.parse(record);
  const { imageOf, sceneOf } = imageAccess(past);
  const series = past.get(SectionSeries, sample.specimenId);
  const laid = drawPlan(series, sample.design, imageOf, sceneOf, createRandom(sample.seed));
  const { sections, fields, pixelSizes } = planOf(project, sample);
  const blank = {
    sections: sections.map((section) => ({ ...section, area: null })),
    fields: fields.map((field) => ({ ...field, marks: [] })),
    pixelSizes,
    detection: null,
  };
  return firstDifference(blank, laid, 'sample');
}

function compareProbe(project: Project, past: Past, record: unknown): string | null {
  const survey = ProbeSurveys.schema.parse(record);
  return firstDifference(probeFields(project, survey), layProbe(past, survey), 'fields');
}

const COMPARISONS = new Map([
  [SectionSamples.name, compareSections],
  [ProbeSurveys.name, compareProbe],
]);
