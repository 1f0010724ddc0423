import { z } from 'zod';
import { defineAnalysis } from '../analysis/analysis.ts';
import { asFraction, createResult } from '../estimators/result.ts';
import { formatNumber, formatQuantity } from '../units/format.ts';
import { unitToPower } from '../units/scale.ts';
import { surveyEstimateSchema, surveyHeadlines } from './estimate.ts';
import { detectedTotalSchema, TARGETS, targetSchema } from './targets.ts';

const warnings = ['This is an unreviewed detection: its bias is unknown, so it has no interval.'];

/** What the detector found, before anyone has checked it. */
export const detectionAnalysis = defineAnalysis({
  name: 'detection',
  version: 1,
  title: 'Unreviewed detection',
  inputs: z.object({ target: targetSchema, detected: detectedTotalSchema, area: z.number(), unit: z.string() }),
  output: surveyEstimateSchema,

  run({ target, detected, area, unit }) {
    const { dimension } = TARGETS[target];
    const edgeCorrected = target === 'particles' ? detected.total - detected.cut / 2 : detected.total;
    const density = createResult(edgeCorrected / area, unitToPower(unit, dimension - 2), null, { warnings });
    return {
      total: createResult(detected.total, unitToPower(unit, dimension), null, { warnings }),
      density: target === 'phase' ? asFraction(density) : density,
      area,
      classes: [],
    };
  },

  headlines: ({ target }, output) => surveyHeadlines(target, output),
  blocks({ target, detected, area, unit }) {
    const region = ['Region', formatQuantity(area, unitToPower(unit, 2))] as const;
    const objects = [
      'Objects in the region',
      `${formatNumber(detected.objects)}, of which ${detected.cut} at the edge`,
    ] as const;
    return [{ kind: 'facts', facts: target === 'phase' ? [region] : [region, objects] }];
  },
  methods: () => 'The detection was not reviewed, so no error is stated.',
});
