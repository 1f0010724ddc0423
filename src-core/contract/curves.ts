import { z } from 'zod';
import { traceEditSchema } from '../curves/edit-traces.ts';
import { oneImage } from './images.ts';
import { operation } from './operation.ts';

export const curvesApi = {
  /** Stores the edited traces as a new detection. */
  edit: operation('curves.edit', oneImage.extend({ edit: traceEditSchema })).gives(),
  /** Stores the traces of an earlier detection again; null for none at all. */
  restore: operation('curves.restore', oneImage.extend({ detectionId: z.string().nullable() })).gives(),
  /** Stores the lengths and directions of the traces as a result. */
  measure: operation('curves.measure', oneImage).givesAsJob(),
  addPracticeImage: operation('curves.addPracticeImage', z.object({ exponents: z.string() })).givesAsJob<{
    imageId: string;
  }>(),
};
