import { z } from 'zod';
import { defineAnalysis } from '../analysis/analysis.ts';
import { formatPercent } from '../units/format.ts';
import { describeDesign, describeEffort } from './describe.ts';
import { percentOrDash, subjectOf, truthFacts, truthPhrase, truthSchema } from './experiment.ts';
import { bestPlan, planDesigns, planRequestSchema, planSchema } from './plan.ts';

export const planAnalysis = defineAnalysis({
  name: 'design-plan',
  version: 1,
  title: 'Least reviewing for a precision',
  inputs: truthSchema.extend(planRequestSchema.shape),
  output: z.array(planSchema),
  run: (inputs, progress) => planDesigns(subjectOf(inputs), inputs, progress),
  headlines: () => [],

  blocks(inputs, plans) {
    const { subject, wantedCe, seed } = inputs;
    const best = bestPlan(plans);
    const design = `${describeDesign(best.grid, best.placements, subject.unit)}. That is ${describeEffort(best)}.`;
    return [
      { kind: 'facts', facts: [...truthFacts(inputs), ['CE wanted', formatPercent(wantedCe)], ['Seed', String(seed)]] },
      best.reached
        ? { kind: 'paragraph', tone: 'note', text: design }
        : { kind: 'paragraph', tone: 'warning', text: `No design reaches the CE wanted. The nearest: ${design}` },
      {
        kind: 'table',
        caption: 'The best design for each number of placements, by simulation',
        columns: ['Design', 'To review', 'True CE', 'Reported CE', 'Coverage'],
        rows: plans.map((plan) => [
          describeDesign(plan.grid, plan.placements, subject.unit),
          describeEffort(plan),
          formatPercent(plan.expectedCe),
          percentOrDash(plan.reportedCe),
          formatPercent(plan.coverage95),
        ]),
      },
    ];
  },

  methods: (inputs) =>
    `A grid for a CE of ${formatPercent(inputs.wantedCe)} was planned by simulation on ${truthPhrase(inputs)}.`,
});
