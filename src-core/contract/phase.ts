import { z } from 'zod';
import { tableSchema } from '../tables/table.ts';
import { operation } from './operation.ts';

export const phaseApi = {
  /** The ASTM E562 figures of a specimen: from a column of percentages, or without one from its reviewed images. */
  overFields: operation(
    'phase.overFields',
    z.object({ specimenId: z.string(), entered: z.object({ table: tableSchema, column: z.string() }).nullable() }),
  ).givesAsJob(),
};
