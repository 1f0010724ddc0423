import { z } from 'zod';
import { defineAnalysis } from '../analysis/analysis.ts';
import { asFraction, createResult, scaleResult, type Result } from '../estimators/result.ts';
import { sumOf } from '../math/statistics.ts';
import { surveyEstimateSchema, surveyHeadlines } from '../survey/estimate.ts';
import { detectedTotalSchema } from '../survey/targets.ts';
import { unitToPower } from '../units/scale.ts';
import { areaBlocks, areaMethods, areaTables } from './area-report.ts';
import { pointResult, type PointValue } from './estimate-area.ts';

const pointTallySchema = z.object({
  field: z.int(),
  column: z.int(),
  row: z.int(),
  detected: z.boolean(),
  /** The class that the reviewer left the point in; null for a miss. */
  markerClass: z.int().nullable(),
});
export type PointTally = z.infer<typeof pointTallySchema>;

const areaInputsSchema = z.object({
  spacing: z.number(),
  unit: z.string(),
  /** Of the region. */
  area: z.number(),
  detected: detectedTotalSchema.nullable(),
  classes: z.array(z.string()),
  points: z.array(pointTallySchema),
});
export type AreaInputs = z.infer<typeof areaInputsSchema>;

const isHit = ({ markerClass }: PointTally): number => Number(markerClass !== null);

function valuesOf(points: readonly PointTally[], value: (point: PointTally) => number): PointValue[] {
  return points.map((point) => ({ column: point.column, row: point.row, value: value(point) }));
}

/** The difference estimator A = A_detected + (a/p)·Σ(reviewed − detected hits). */
function estimateArea(
  { spacing, unit, area, points }: AreaInputs,
  detectedArea: number,
  correction: (point: PointTally) => number,
): Result {
  const weight = spacing ** 2;
  const estimate = detectedArea + weight * sumOf(points, correction);
  const squareUnit = unitToPower(unit, 2);
  if (points.length === 0) {
    const warnings = ['No point fell in the region, so there is no interval: the spacing is too wide for it.'];
    return createResult(estimate, squareUnit, null, { warnings });
  }
  return pointResult({ estimate, unit: squareUnit, weight, points: valuesOf(points, correction), ceiling: area });
}

/** P_P, for a count by hand. The chance number of points in the region cancels, which matters for a large fraction. */
function estimatePointFraction(points: readonly PointTally[]): Result {
  const estimate = sumOf(points, isHit) / points.length;
  const residuals = valuesOf(points, (point) => isHit(point) - estimate);
  return pointResult({ estimate, unit: '', weight: 1 / points.length, points: residuals, ceiling: 1 });
}

const FEWEST_POINTS = 30;

function warningsFor({ points, detected }: AreaInputs, { predictors }: Result, fraction: number): string[] {
  const warnings: string[] = [];
  if (points.length === 0) return warnings;
  if (points.length < FEWEST_POINTS) {
    warnings.push(`Fewer than ${FEWEST_POINTS} points fell in the region, so the interval is rough.`);
  }
  if (fraction < 0 || fraction > 1 + 1e-9) {
    warnings.push('The estimate lies outside 0 to 100%: the detection is too poor for so sparse a grid.');
  }
  if (predictors.contrast === null) {
    const nothing = detected ? 'No point needed a correction' : 'No point hit the phase';
    warnings.push(
      `${nothing}, so the named predictors are not available, and the interval says what could have been missed.`,
    );
  }
  return warnings;
}

export const areaAnalysis = defineAnalysis({
  name: 'area',
  version: 1,
  title: 'Phase area',
  inputs: areaInputsSchema,
  output: surveyEstimateSchema,

  run(inputs) {
    const { area, detected, classes, points } = inputs;
    const detectedArea = detected?.total ?? 0;
    const total = estimateArea(inputs, detectedArea, (point) => isHit(point) - Number(point.detected));
    const density = detected || points.length === 0 ? scaleResult(total, 1 / area, '') : estimatePointFraction(points);
    const warnings = [...total.warnings, ...warningsFor(inputs, total, density.estimate)];
    // The detected phase starts in the first class; the other classes are counted by hand.
    const classTotal = (i: number): Result =>
      estimateArea(
        inputs,
        i === 0 ? detectedArea : 0,
        (point) => Number(point.markerClass === i) - Number(i === 0 && point.detected),
      );
    return {
      total: { ...total, warnings },
      density: asFraction({ ...density, warnings }),
      area,
      classes: classes.length > 1 ? classes.map((name, i) => ({ name, total: classTotal(i) })) : [],
    };
  },

  headlines: (_, output) => surveyHeadlines('phase', output),
  blocks: areaBlocks,
  methods: areaMethods,
  tables: areaTables,
});
