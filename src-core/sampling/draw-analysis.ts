import { z } from 'zod';
import { defineAnalysis } from '../analysis/analysis.ts';
import { nameSchema } from '../project/kind.ts';
import { seedSchema } from '../random/generator.ts';
import type { BlockOf, DataTable } from '../report/blocks.ts';
import { formatNumber } from '../units/format.ts';
import { DESIGN_LABELS } from './designs.ts';
import { drawSample, selectedUnitSchema } from './draw.ts';
import { ORDER_LABELS } from './orders.ts';
import { assessPlan, orderingKeys, outlookSchema, planInputsSchema } from './plan-analysis.ts';
import { planBlocks } from './plan-report.ts';

export const drawRequestSchema = planInputsSchema.extend({
  name: nameSchema,
  /** One for each unit, when the units are images of the project. */
  imageIds: z.array(z.string()).nullable(),
});

const inputsSchema = drawRequestSchema.extend({
  seed: seedSchema,
  /** How many samples had been drawn from the same units before. */
  earlierDraws: z.int(),
});
export type DrawInputs = z.infer<typeof inputsSchema>;

const outputSchema = outlookSchema.extend({ selected: z.array(selectedUnitSchema) });
export type Draw = z.infer<typeof outputSchema>;

export const drawAnalysis = defineAnalysis({
  name: 'sample',
  version: 1,
  title: 'Sample',
  inputs: inputsSchema,
  output: outputSchema,
  run: (inputs) => ({
    ...assessPlan(inputs),
    selected: drawSample(orderingKeys(inputs.population, inputs.plan), inputs.plan, inputs.seed),
  }),
  headlines: () => [],
  blocks: (inputs, draw) => [...listBlocks(inputs, draw), ...planBlocks(inputs, draw)],
  methods: ({ population, plan }, { selected }) =>
    `Of ${formatNumber(population.labels.length)} units, ${formatNumber(selected.length)} were drawn from a stored seed ` +
    `(design: ${DESIGN_LABELS[plan.design]}${plan.design === 'replicated' ? `, ${plan.starts}` : ''}; ` +
    `order: ${ORDER_LABELS[plan.order].toLowerCase()}).`,
  tables: (inputs, draw) => [listTable(inputs, draw)],
});

/** In the order in which the units were given, which is how they are found on the bench. */
export function listedUnits(
  { population }: DrawInputs,
  { selected }: Draw,
): { row: number; label: string; weight: number }[] {
  return selected
    .map(({ unit, weight }) => ({ row: unit + 1, label: population.labels[unit], weight }))
    .sort((a, b) => a.row - b.row);
}

export function listTable(inputs: DrawInputs, draw: Draw): DataTable {
  return {
    name: 'Samples',
    columns: ['row', 'unit', 'weight', 'value'],
    rows: listedUnits(inputs, draw).map(({ row, label, weight }) => [row, label, weight, null]),
  };
}

/** `blankColumn` leaves room to write in the values. */
export function listBlocks(inputs: DrawInputs, draw: Draw, blankColumn: boolean = false): BlockOf<never>[] {
  const { population, plan, seed, earlierDraws } = inputs;
  return [
    {
      kind: 'facts',
      facts: [
        ['Sample', `${formatNumber(draw.selected.length)} of ${formatNumber(population.labels.length)} units`],
        ['Design', DESIGN_LABELS[plan.design]],
        ['Order', ORDER_LABELS[plan.order]],
        ['Seed', `${seed}; samples ever drawn from these units: ${earlierDraws + 1}`],
      ],
    },
    {
      kind: 'table',
      caption: 'Units to measure',
      columns: ['Row', 'Unit', 'Weight', ...(blankColumn ? ['Measured value'] : [])],
      rows: listedUnits(inputs, draw).map(({ row, label, weight }) => [
        String(row),
        label,
        formatNumber(weight, 5),
        ...(blankColumn ? [''] : []),
      ]),
    },
  ];
}
