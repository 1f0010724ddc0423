import { basename } from 'node:path';
import type { Model } from '../../../../src-core/classifier/model.ts';
import { InputError } from '../../../../src-core/errors.ts';
import type { ImageInfo } from '../../../../src-core/imaging/image-info.ts';
import type { Scale } from '../../../../src-core/units/scale.ts';
import type { Job } from '../../jobs/job.ts';
import { runTask } from '../../jobs/pool.ts';
import type { ImageSource } from '../../readers/reader.ts';
import type { View } from '../particles/tiled.ts';
import { rememberPerImage } from '../remember.ts';
import { specimenView } from '../specimen-view.ts';
import type { Subject } from './tasks.ts';

export interface ScaledImage {
  readonly source: ImageSource;
  readonly info: ImageInfo;
  readonly scale: Scale;
}

const measure = rememberPerImage((request: { source: ImageSource; view: View }, signal) =>
  runTask('classifier', 'measureImage', request, { signal }),
);

/** An image with its own levels. */
export async function subjectOf({ source, info }: ScaledImage, { signal }: Job): Promise<Subject> {
  const { width, height } = info;
  return { source, width, height, ...(await measure({ source, view: specimenView(info) }, signal)) };
}

/** An image as a model sees it. */
export function seenBy({ isColour, levels }: Pick<Model, 'isColour' | 'levels'>, subject: Subject): Subject {
  if (isColour && !subject.isColour) {
    throw new InputError(`The classifier was trained in colour, but ${basename(subject.source.path)} is grey.`);
  }
  return { ...subject, isColour, levels: levels ?? subject.levels };
}

export function pixelSizeUm({ x, y, unit }: Scale): number | null {
  return unit === 'µm' ? Math.sqrt(x * y) : null;
}
