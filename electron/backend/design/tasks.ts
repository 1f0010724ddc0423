import { exponentialSumPath, type Exponents } from '../../../src-core/curves/exponential-sum.ts';
import { proposeLines } from '../../../src-core/curves/propose-lines.ts';
import { bestPlan, planDesigns, type Plan, type PlanRequest } from '../../../src-core/design/plan.ts';
import { familiesOf } from '../../../src-core/design/sampler.ts';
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

/** The seed is fixed, so that the same question gets the same advice. */
export function planByHand(request: StoredShapes & Goal): Plan {
  const subject = subjectOfShapes(request);
  const limits = reviewLimits({ ...request, total: totalOf(subject.target, subject.truth) });
  const { probe, wantedCe } = request;
  return bestPlan(planDesigns(subject, { probe, wantedCe, forReview: true, ...limits, seed: 0 }));
}
