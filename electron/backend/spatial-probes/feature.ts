import type { Analysis } from '../../../src-core/analysis/analysis.ts';
import { probesApi } from '../../../src-core/contract/spatial-probes.ts';
import { Images } from '../../../src-core/project/records.ts';
import { densityAnalysis } from '../../../src-core/spatial-probes/density-analysis.ts';
import { SPATIAL_PROBES } from '../../../src-core/spatial-probes/probes.ts';
import { rayAnalysis } from '../../../src-core/spatial-probes/ray-analysis.ts';
import { handle, type BackendFeature } from '../api/feature.ts';
import { saveResult } from '../results/result-store.ts';
import { drawSeed } from '../seed.ts';
import type { Project } from '../store/project.ts';
import { reviewHandlers } from '../surveys/field-reviewer.ts';
import { refreshProbeResult, refreshProbeResults } from './probe-results.ts';
import { ProbeReview } from './probe-review.ts';
import { currentProbe, drawProbe, viewProbe, type ProbeRequest } from './probe-surveys.ts';

export const probesBackend: BackendFeature = {
  handlers: [
    handle(probesApi.drawGrid, (request, { project }) => draw(project, request)),
    handle(probesApi.drawRays, (request, { project }) => draw(project, request)),
    handle(probesApi.current, ({ imageId, measure }, { project }) => {
      const survey = currentProbe(project, imageId, measure);
      return { view: survey && viewProbe(project, survey) };
    }),
    handle(probesApi.refresh, ({ specimenId }, { project }) => refreshProbeResults(project, specimenId)),
    handle(probesApi.typedDensity, (request, { project }) => saveTyped(project, densityAnalysis, request)),
    handle(probesApi.typedRays, (request, { project }) => saveTyped(project, rayAnalysis, request)),
    ...reviewHandlers(probesApi, (project, surveyId) => new ProbeReview(project, surveyId)),
  ],
};

function draw(project: Project, request: ProbeRequest): void {
  project.transaction(() => {
    drawProbe(project, request, drawSeed());
    const { specimenId } = project.get(Images, request.imageId);
    refreshProbeResult(project, specimenId, SPATIAL_PROBES[request.design.probe].measure);
  });
}

function saveTyped<Inputs, Output>(
  project: Project,
  analysis: Analysis<Inputs, Output>,
  { name, specimenId, inputs }: { name: string; specimenId: string | null; inputs: Inputs },
): void {
  const output = analysis.run(inputs);
  const title = `${analysis.headlines(inputs, output)[0].quantity} (${name})`;
  saveResult(project, analysis, inputs, output, {
    key: `probe/typed/${specimenId}/${title}`,
    title,
    specimenId,
    dependencies: [],
  });
}
