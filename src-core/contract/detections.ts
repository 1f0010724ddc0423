import { z } from 'zod';
import { settingsSchema, type Settings } from '../analysis/controls.ts';
import { boxSchema } from '../geometry/box.ts';
import type { Shape } from '../geometry/shape.ts';
import { oneImage, someImages, type BatchOutcome } from './images.ts';
import { operation } from './operation.ts';

const detectorChoice = { detector: z.string(), settings: settingsSchema };

/** Outlines when few enough are in view; otherwise only an even sample of centres, as x₀, y₀, x₁, y₁, … */
export interface ShapesInView {
  readonly shapes: readonly (Pick<Shape, 'kind' | 'paths'> & { readonly id: number })[];
  readonly centres: readonly number[];
}

export interface DetectionPreview extends ShapesInView {
  readonly count: number;
  readonly parameters: Settings;
  readonly warnings: readonly string[];
}

export const detectionsApi = {
  preview: operation(
    'detections.preview',
    oneImage.extend({ ...detectorChoice, window: boxSchema }),
  ).gives<DetectionPreview>(),
  run: operation('detections.run', someImages.extend(detectorChoice)).givesAsJob<BatchOutcome>(),
  inView: operation('detections.inView', z.object({ detectionId: z.string(), box: boxSchema })).gives<ShapesInView>(),
};
