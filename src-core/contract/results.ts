import { z } from 'zod';
import type { DrawnBlock } from '../report/blocks.ts';
import { operation } from './operation.ts';

const oneResult = z.object({ resultId: z.string() });

export const resultsApi = {
  /** What follows a result's headlines, as the report shows it. */
  blocks: operation('results.blocks', oneResult.extend({ pictures: z.boolean() })).gives<DrawnBlock[]>(),
  /** The stored inputs and output, of the types that its analysis declares. */
  values: operation('results.values', oneResult).gives<{ inputs: unknown; output: unknown }>(),
  /** Takes a result out of the window and the reports. It stays on record. */
  withdraw: operation('results.withdraw', oneResult).gives(),
};
