import { z } from 'zod';
import { defineAnalysis } from '../analysis/analysis.ts';
import { scaleResult, type Result } from '../estimators/result.ts';
import { sum, sumOf } from '../math/statistics.ts';
import { surveyEstimateSchema, surveyHeadlines } from '../survey/estimate.ts';
import type { ReviewedField } from '../survey/probe.ts';
import { detectedTotalSchema } from '../survey/targets.ts';
import { unitToPower } from '../units/scale.ts';
import { countBlocks, countMethods, countTables } from './count-report.ts';
import { estimateCount } from './estimate-count.ts';

const frameTallySchema = z.object({
  column: z.int(),
  row: z.int(),
  detected: z.int(),
  removed: z.int(),
  added: z.int(),
  /** Accepted particles in each marker class. */
  byClass: z.array(z.int()),
  /** Reviewed minus detected, among the particles that the region's edge cuts. */
  cutCorrection: z.int(),
  cutSeen: z.int(),
});
type FrameTally = z.infer<typeof frameTallySchema>;

const countInputsSchema = z.object({
  spacing: z.number(),
  frame: z.number(),
  unit: z.string(),
  area: z.number(),
  detected: detectedTotalSchema.nullable(),
  classes: z.array(z.string()),
  frames: z.array(frameTallySchema),
});
export type CountInputs = z.infer<typeof countInputsSchema>;

export function tallyFrames(fields: readonly ReviewedField[], classCount: number): FrameTally[] {
  return fields.map(({ field: { column, row }, marks }) => {
    const kept = marks.filter((mark) => !mark.removed);
    const cutSeen = kept.filter((mark) => mark.cut).length;
    return {
      column,
      row,
      detected: marks.filter((mark) => mark.detected).length,
      removed: marks.length - kept.length,
      added: kept.filter((mark) => !mark.detected).length,
      byClass: Array.from({ length: classCount }, (_, i) => kept.filter((mark) => mark.markerClass === i).length),
      cutCorrection: cutSeen - marks.filter((mark) => mark.detected && mark.cut).length,
      cutSeen,
    };
  });
}

function estimateFrom(
  { spacing, frame, frames }: CountInputs,
  detectedTotal: number,
  correction: (tally: FrameTally) => number,
  seen: (tally: FrameTally) => number,
): Result {
  const columns = frames.reduce((most, { column }) => Math.max(most, column + 1), 0);
  const rows = frames.reduce((most, { row }) => Math.max(most, row + 1), 0);
  const corrections = Array.from({ length: rows }, () => new Array<number>(columns).fill(0));
  for (const tally of frames) corrections[tally.row][tally.column] = correction(tally);
  return estimateCount({ sideRatio: frame / spacing, detectedTotal, corrections, seen: sumOf(frames, seen) });
}

export const countAnalysis = defineAnalysis({
  name: 'count',
  version: 1,
  title: 'Particle number',
  inputs: countInputsSchema,
  output: surveyEstimateSchema,

  run(inputs) {
    const { total, cut } = inputs.detected ?? { total: 0, cut: 0 };
    const correction = (tally: FrameTally): number => tally.added - tally.removed;
    const seen = (tally: FrameTally): number => sum(tally.byClass);
    // A particle cut by the edge belongs to the region half of the time, so for a density it counts as one half.
    const edgeCorrected = estimateFrom(
      inputs,
      total - cut / 2,
      (tally) => correction(tally) - tally.cutCorrection / 2,
      (tally) => seen(tally) - tally.cutSeen / 2,
    );
    // The detector's particles start in the first class; the other classes are counted by hand.
    const classTotal = (i: number): Result =>
      estimateFrom(
        inputs,
        i === 0 ? total : 0,
        (tally) => tally.byClass[i] - (i === 0 ? tally.detected : 0),
        (tally) => tally.byClass[i],
      );
    return {
      total: estimateFrom(inputs, total, correction, seen),
      density: scaleResult(edgeCorrected, 1 / inputs.area, unitToPower(inputs.unit, -2)),
      area: inputs.area,
      classes: inputs.classes.length > 1 ? inputs.classes.map((name, i) => ({ name, total: classTotal(i) })) : [],
    };
  },

  headlines: (_, output) => surveyHeadlines('particles', output),
  blocks: countBlocks,
  methods: countMethods,
  tables: countTables,
});
