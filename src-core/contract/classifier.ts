import { z } from 'zod';
import { classifierTargetSchema, type Model } from '../classifier/model.ts';
import type { StoredStroke } from '../classifier/records.ts';
import { strokeSchema } from '../classifier/strokes.ts';
import { operation } from './operation.ts';

const ofTarget = z.object({ target: classifierTargetSchema });
const inImage = ofTarget.extend({ imageId: z.string() });
const withFile = ofTarget.extend({ path: z.string() });

interface ModelView extends Pick<Model, 'agreement' | 'levels'> {
  readonly digest: string;
  /** The strokes have changed since it was learnt. */
  readonly outdated: boolean;
}

export interface ClassifierState {
  /** On every image of the project, oldest first. */
  readonly strokes: readonly StoredStroke[];
  readonly model: ModelView | null;
}

export const classifierApi = {
  state: operation('classifier.state', ofTarget).gives<ClassifierState>(),
  paint: operation('classifier.paint', inImage.extend({ stroke: strokeSchema })).gives<ClassifierState>(),
  /** Takes strokes off the plane of the image that is shown. */
  erase: operation('classifier.erase', inImage.extend({ which: z.enum(['last', 'all']) })).gives<ClassifierState>(),
  train: operation('classifier.train', ofTarget.extend({ matchLevels: z.boolean() })).givesAsJob<ClassifierState>(),
  save: operation('classifier.save', withFile).gives(),
  load: operation('classifier.load', withFile).gives<ClassifierState>(),
};
