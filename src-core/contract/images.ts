import { z } from 'zod';
import { regionSchema } from '../geometry/region.ts';
import { planeSchema, type DisplayRange } from '../imaging/image-info.ts';
import { nameSchema } from '../project/kind.ts';
import { enteredScaleSchema } from '../units/scale.ts';
import { operation } from './operation.ts';
import { pathSchema } from './workspace.ts';

export const oneImage = z.object({ imageId: z.string() });
export const someImages = z.object({ imageIds: z.array(z.string()).min(1, 'Choose at least one image.') });

/** The outcome of work on many files or images, where one failure does not stop the rest. */
export interface BatchOutcome {
  readonly imageIds: readonly string[];
  readonly problems: readonly string[];
}

export interface DisplayStatistics {
  readonly min: number;
  readonly max: number;
  readonly automatic: DisplayRange;
}

export const imagesApi = {
  add: operation(
    'images.add',
    z.object({ paths: z.array(pathSchema), specimen: nameSchema.optional() }),
  ).givesAsJob<BatchOutcome>(),
  remove: operation('images.remove', oneImage).gives(),
  move: operation('images.move', someImages.extend({ specimen: nameSchema })).gives(),
  setPlane: operation('images.setPlane', oneImage.extend({ plane: planeSchema })).gives(),
  setScale: operation('images.setScale', someImages.extend({ scale: enteredScaleSchema, source: nameSchema })).gives(),
  setRegion: operation('images.setRegion', oneImage.extend({ region: regionSchema })).gives(),
  display: operation('images.display', oneImage.extend({ plane: planeSchema })).gives<DisplayStatistics>(),
  editSpecimen: operation(
    'specimens.edit',
    z.object({ specimenId: z.string(), name: nameSchema, group: z.string().trim().max(200) }),
  ).gives(),
};
