import type { Analysis } from '../../../src-core/analysis/analysis.ts';
import { designApi, type DesignSource } from '../../../src-core/contract/design.ts';
import type { Truth } from '../../../src-core/design/experiment.ts';
import { placementAnalysis } from '../../../src-core/design/placement-analysis.ts';
import { planAnalysis } from '../../../src-core/design/plan-analysis.ts';
import { pointSetAnalysis } from '../../../src-core/design/point-set-analysis.ts';
import { targetOf, type Grid } from '../../../src-core/design/sampler.ts';
import { spacingAnalysis } from '../../../src-core/design/spacing-analysis.ts';
import { totalOf } from '../../../src-core/design/subject.ts';
import { formatPercent } from '../../../src-core/units/format.ts';
import { handle, type BackendFeature, type RequestContext } from '../api/feature.ts';
import { runTask } from '../jobs/pool.ts';
import { runAndSave } from '../results/result-store.ts';
import { drawSeed } from '../seed.ts';
import { pilotFor } from './pilot.ts';
import { detectedShapes, loadTruth, type LoadedTruth } from './truth.ts';

type Context = Pick<RequestContext, 'project' | 'job'>;
type Drawn = Pick<Truth, 'subject' | 'source' | 'seed'>;

/** A later experiment of the same kind, on the same truth and with the same probe, takes the place of this one. */
async function runOn<Settings extends { errorRate: number | null }>(
  { subject, source, about }: LoadedTruth,
  analysis: Analysis<Settings & Drawn>,
  settings: Settings,
  { project, job }: Context,
): Promise<string> {
  const inputs = { ...settings, subject, source, seed: drawSeed() };
  const key = `${analysis.name}/${about.key}/${settings.errorRate === null ? 'by hand' : 'reviewed'}`;
  const title = about.imageId ? analysis.title : `${analysis.title}, on ${source}`;
  return (await runAndSave(project, analysis, inputs, { ...about, key, title }, job)).id;
}

function truthOf(
  source: DesignSource,
  { probe }: Pick<Grid, 'probe'>,
  { project, job }: Context,
): Promise<LoadedTruth> {
  return loadTruth(project, source, probe, job);
}

export const designBackend: BackendFeature = {
  handlers: [
    handle(designApi.spacings, async ({ source, ...settings }, context) =>
      runOn(await truthOf(source, settings.grid, context), spacingAnalysis, settings, context),
    ),
    handle(designApi.placements, async ({ source, ...settings }, context) =>
      runOn(await truthOf(source, settings.grid, context), placementAnalysis, settings, context),
    ),

    handle(designApi.plan, async ({ source, ...settings }, context) => {
      const truth = await truthOf(source, settings, context);
      const total = totalOf(truth.subject.target, truth.subject.truth);
      const limits = truth.shapes
        ? await runTask('design', 'reviewLimits', { ...truth.shapes, ...settings, total })
        : { frameLimits: null, lineFrame: null };
      return runOn(truth, planAnalysis, { ...settings, ...limits, forReview: true }, context);
    }),

    handle(designApi.pointSets, async (request, { project, job }) => {
      const key = `${pointSetAnalysis.name}/${request.count}/${request.gamma}`;
      return (await runAndSave(project, pointSetAnalysis, request, { key, dependencies: [] }, job)).id;
    }),

    handle(designApi.pilot, ({ imageId, target }, { project }) => pilotFor(project, imageId, target)),

    handle(designApi.coverage, ({ imageId, ...check }, { project, job }) =>
      runTask(
        'design',
        'coverageOfGrid',
        { ...detectedShapes(project, imageId, targetOf(check.grid.probe)), ...check },
        job,
      ),
    ),

    handle(designApi.propose, async ({ imageId, ...goal }, { project, job }) => {
      const shapes = detectedShapes(project, imageId, targetOf(goal.probe));
      const plan = await runTask('design', 'planOnDetection', { ...shapes, ...goal }, job);
      const { spacing, frame } = plan.grid;
      const errors = goal.errorRate === null ? '' : ` with ${formatPercent(goal.errorRate)} of errors`;
      const outcome = plan.reached ? 'this grid reaches it' : 'no grid reaches it; this one comes nearest';
      return {
        design: { spacing, frame, placements: plan.placements, placement: 'optimal' },
        note: `Simulated on the detection${errors}, ${outcome}.`,
      };
    }),
  ],
};
