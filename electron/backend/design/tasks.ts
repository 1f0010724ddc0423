import type { GridCheck } from '../../../src-core/contract/design.ts';
import { exponentialSumPath, type Exponents } from '../../../src-core/curves/exponential-sum.ts';
import { proposeLines } from '../../../src-core/curves/propose-lines.ts';
import { expectedEvents, expectedVisits } from '../../../src-core/design/effort.ts';
import { subjectOf } from '../../../src-core/design/experiment.ts';
import { bestPlan, planDesigns, type Plan, type PlanRequest } from '../../../src-core/design/plan.ts';
import { axesOf, familiesOf } from '../../../src-core/design/sampler.ts';
import { createSimulator } from '../../../src-core/design/simulate.ts';
import { createSubject, totalOf, type Subject } from '../../../src-core/design/subject.ts';
import { inflate } from '../../../src-core/geometry/box.ts';
import { boundsOf } from '../../../src-core/geometry/path.ts';
import { resolveRegion, WHOLE_IMAGE } from '../../../src-core/geometry/region.ts';
import { shapesOf, type ShapeChunk } from '../../../src-core/geometry/shape-chunks.ts';
import { curveShape } from '../../../src-core/geometry/shape.ts';
import type { Scene } from '../../../src-core/survey/probe.ts';
import { frameLimits, typicalSize } from '../../../src-core/survey/proposal.ts';
import { UNCALIBRATED } from '../../../src-core/units/scale.ts';

export interface StoredShapes {
  readonly target: Subject['target'];
  readonly scene: Scene;
  readonly chunks: readonly ShapeChunk[];
}

/** Fixed, so that the same question gets the same advice. */
const ADVICE_SEED = 0;
const CHECK = { runs: 400, mostMarks: 5000, mostVisits: 1000 };

type Goal = Pick<PlanRequest, 'probe' | 'wantedCe'>;

export function subjectOfShapes({ target, scene, chunks }: StoredShapes): Subject {
  return createSubject(target, scene, shapesOf(chunks));
}

export function subjectOfTestCurve(exponents: Exponents): Subject {
  const path = exponentialSumPath(exponents);
  const space = resolveRegion(WHOLE_IMAGE, inflate(boundsOf([path]), 0.01));
  return createSubject('curves', { space, scale: { ...UNCALIBRATED, unit: 'unit' } }, [curveShape([path])]);
}

export function particleSize({ scene, chunks }: StoredShapes): number {
  return typicalSize(shapesOf(chunks), scene.scale);
}

/** What keeps a planned grid fit for the screen. */
export function reviewLimits(
  request: StoredShapes & Goal & { total: number },
): Pick<PlanRequest, 'frameLimits' | 'lineFrame'> {
  const { scene, probe, wantedCe, total } = request;
  if (probe === 'quadrats') return { frameLimits: frameLimits(scene, particleSize(request)), lineFrame: null };
  const { design } = proposeLines({ scene, detected: null, wantedCe, expectedTotal: total }, familiesOf(probe));
  return { frameLimits: null, lineFrame: design.frame };
}

export function planOnDetection(request: StoredShapes & Goal & Pick<GridCheck, 'errorRate'>): Plan {
  const subject = sampledSubject(request);
  const limits = reviewLimits({ ...request, total: totalOf(subject.target, subject.truth) });
  const { probe, wantedCe } = request;
  return bestPlan(planDesigns(subject, { probe, wantedCe, forReview: true, ...limits, seed: ADVICE_SEED }));
}

function sampledSubject(request: StoredShapes & Pick<GridCheck, 'errorRate'>): Subject {
  return subjectOf({ subject: subjectOfShapes(request), errorRate: request.errorRate, seed: ADVICE_SEED });
}

export function coverageOfGrid(request: StoredShapes & GridCheck): number | null {
  const { grid, placements, placement } = request;
  const pilot = sampledSubject(request);
  if (expectedEvents(pilot, grid, placements) > CHECK.mostMarks) return null;
  if (expectedVisits(pilot, grid, placements) > CHECK.mostVisits) return null;
  return createSimulator(pilot)({
    grid,
    repetition: { placements, placement, axes: axesOf(grid.probe) },
    angle: grid.probe === 'quadrats' ? 0 : null,
    runs: CHECK.runs,
    stratified: false,
    seed: ADVICE_SEED,
  }).summary.coverage95;
}
