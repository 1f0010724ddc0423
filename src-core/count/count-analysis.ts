import { z } from 'zod';
import { defineAnalysis } from '../analysis/analysis.ts';
import { scaleResult, type Result } from '../estimators/result.ts';
import { sum } from '../math/statistics.ts';
import { placementSchema, poseSchema } from '../placement/placements.ts';
import { repetitionOf } from '../placement/repeated-design.ts';
import { surveyEstimateSchema, surveyHeadlines } from '../survey/estimate.ts';
import { sceneArea, type FinishedSurvey } from '../survey/probe.ts';
import { detectedTotalSchema } from '../survey/targets.ts';
import { unitToPower } from '../units/scale.ts';
import { countBlocks, countMethods, countTables } from './count-report.ts';
import { estimateCount } from './estimate-count.ts';
import { emptyTable } from './predictors.ts';
import { measureFrames, tableSize, type Frame, type QuadratDesign } from './quadrat-grid.ts';

const frameTallySchema = z.object({
  placement: z.int(),
  column: z.int(),
  row: z.int(),
  /** How much of the frame lies in the region. */
  share: z.number(),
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
  placement: placementSchema,
  /** One for each placement; null if none of its frames met the region. */
  poses: z.array(poseSchema.nullable()),
  unit: z.string(),
  area: z.number(),
  detected: detectedTotalSchema.nullable(),
  classes: z.array(z.string()),
  frames: z.array(frameTallySchema),
});
export type CountInputs = z.infer<typeof countInputsSchema>;

export function countInputs({
  scene,
  design,
  detected,
  classes,
  fields,
}: FinishedSurvey<QuadratDesign, Frame>): CountInputs {
  const { placements, placement } = repetitionOf(design, 'xy');
  const grids = Array.from({ length: placements }, (_, i) =>
    measureFrames(
      scene,
      design,
      fields.map(({ field }) => field).filter((frame) => frame.placement === i),
    ),
  );
  const frames = fields.map(({ field, marks }): FrameTally => {
    const kept = marks.filter((mark) => !mark.removed);
    const cutSeen = kept.filter((mark) => mark.cut).length;
    return {
      placement: field.placement,
      column: field.column,
      row: field.row,
      share: grids[field.placement].shares[field.row][field.column],
      detected: marks.filter((mark) => mark.detected).length,
      removed: marks.length - kept.length,
      added: kept.filter((mark) => !mark.detected).length,
      byClass: classes.map((_, i) => kept.filter((mark) => mark.markerClass === i).length),
      cutCorrection: cutSeen - marks.filter((mark) => mark.detected && mark.cut).length,
      cutSeen,
    };
  });
  return {
    spacing: design.spacing,
    frame: design.frame,
    placement,
    poses: grids.map(({ pose }) => pose),
    unit: scene.scale.unit,
    area: sceneArea(scene),
    detected,
    classes: [...classes],
    frames,
  };
}

function estimateFrom(
  { spacing, frame, area, poses, frames }: CountInputs,
  detectedTotal: number,
  correction: (tally: FrameTally) => number,
  seen: (tally: FrameTally) => number,
): Result {
  const grids = poses.map((pose, placement) => {
    const own = frames.filter((tally) => tally.placement === placement);
    const tableOf = (value: (tally: FrameTally) => number): number[][] => {
      const table = emptyTable(...tableSize(own));
      for (const tally of own) table[tally.row][tally.column] = value(tally);
      return table;
    };
    return { pose, corrections: tableOf(correction), shares: tableOf(({ share }) => share), seen: tableOf(seen) };
  });
  return estimateCount({ sideRatio: frame / spacing, expectedFrames: area / spacing ** 2, detectedTotal, grids });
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
