import { defineAnalysis } from '../analysis/analysis.ts';
import { booleanBlocks, booleanMethods, booleanTables } from './boolean-report.ts';
import { fitBooleanModel } from './fit.ts';
import { QUANTITIES } from './model.ts';
import { booleanInputsSchema, booleanOutputSchema } from './schemas.ts';
import { QUANTITY_LABELS } from './wording.ts';

export const booleanAnalysis = defineAnalysis({
  name: 'boolean',
  version: 1,
  title: 'Boolean model',
  inputs: booleanInputsSchema,
  output: booleanOutputSchema,
  run: fitBooleanModel,
  headlines: (_, output) =>
    QUANTITIES.map((quantity) => ({ quantity: QUANTITY_LABELS[quantity], result: output[quantity] })),
  blocks: booleanBlocks,
  methods: booleanMethods,
  tables: booleanTables,
});
