import { z } from 'zod';
import { fitOptionsSchema } from '../boolean-model/options.ts';
import { simulationSchema } from '../boolean-model/simulation-analysis.ts';
import { someImages } from './images.ts';
import { operation } from './operation.ts';
import { pathSchema } from './workspace.ts';

/** `detected` is the detected phase, or the white of a two-valued image that has no detection. */
const setSourceSchema = z.enum(['detected', 'white', 'black']);
export type SetSource = z.infer<typeof setSourceSchema>;

export const booleanApi = {
  /** Several images are pooled into one fit. */
  fit: operation(
    'boolean.fit',
    someImages.extend({ source: setSourceSchema.default('detected'), options: fitOptionsSchema.prefault({}) }),
  ).givesAsJob<{ resultId: string }>(),
  /** Writes a PNG, adds it to the project, and stores its true values. */
  simulate: operation('boolean.simulate', z.object({ path: pathSchema, simulation: simulationSchema })).givesAsJob<{
    imageId: string;
    resultId: string;
  }>(),
};
