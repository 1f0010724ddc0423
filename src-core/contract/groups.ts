import { z } from 'zod';
import { groupInputsSchema } from '../groups/compare-groups.ts';
import { quantitySchema } from '../groups/project-values.ts';
import { operation } from './operation.ts';

export const groupsApi = {
  /** Compares the project's own results. */
  compare: operation('groups.compare', z.object({ quantity: quantitySchema, reference: z.string() })).gives(),
  compareTyped: operation('groups.compareTyped', groupInputsSchema).gives(),
};
