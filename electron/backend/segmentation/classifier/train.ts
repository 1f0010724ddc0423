import type { ClassifierTarget, Model } from '../../../../src-core/classifier/model.ts';
import { boundsOfStroke } from '../../../../src-core/classifier/strokes.ts';
import { InputError } from '../../../../src-core/errors.ts';
import { boxesMeet, type Box } from '../../../../src-core/geometry/box.ts';
import { clamp, sumOf } from '../../../../src-core/math/statistics.ts';
import { partOf, type Job } from '../../jobs/job.ts';
import { runTask } from '../../jobs/pool.ts';
import { planTiles, runTiles } from '../tiles.ts';
import { LARGEST_DIAMETER, SMALLEST_DIAMETER, TRAINING_TILE } from './limits.ts';
import { pixelSizeUm, seenBy, subjectOf, type ScaledImage } from './subject.ts';
import type { Painting } from './tasks.ts';

export interface PaintedImage extends ScaledImage {
  readonly painting: Painting;
}

export interface TrainingRequest {
  readonly target: ClassifierTarget;
  readonly images: readonly PaintedImage[];
  /** Whether each image is scaled by its own brightness and contrast, rather than by the first one's. */
  readonly matchLevels: boolean;
  readonly seed: number;
}

const FEWEST_PIXELS = 10;

function paintedCores({ info, painting }: PaintedImage): Box[] {
  const cores = planTiles(info, { size: TRAINING_TILE, margin: 0 }).map(({ core }) => core);
  if (!('strokes' in painting)) return cores;
  const bounds = painting.strokes.map(boundsOfStroke);
  return cores.filter((core) => bounds.some((box) => boxesMeet(box, core)));
}

export async function trainModel({ target, images, matchLevels, seed }: TrainingRequest, job: Job): Promise<Model> {
  const { signal } = job;
  const subjects = await Promise.all(images.map((image) => subjectOf(image, job)));
  const view = {
    isColour: subjects.every(({ isColour }) => isColour),
    levels: matchLevels ? null : (subjects.at(0)?.levels ?? null),
  };
  const tiles = images.flatMap((image, i) =>
    paintedCores(image).map((core) => ({ subject: seenBy(view, subjects[i]), painting: image.painting, core })),
  );
  const gathered = await runTiles(
    tiles,
    (tile, options) => runTask('classifier', 'gatherExamples', tile, options),
    partOf(job, 0, 0.5, 'Reading the strokes'),
  );
  const examples = {
    target: gathered.flatMap((tile) => tile.target),
    background: gathered.flatMap((tile) => tile.background),
  };
  for (const paint of ['target', 'background'] as const) {
    if (examples[paint].length >= FEWEST_PIXELS) continue;
    const name = paint === 'target' ? target : paint;
    throw new InputError(`Paint at least ${FEWEST_PIXELS} pixels of the ${name}, for the classifier to learn from.`);
  }
  job.progress?.(0.5, 'Learning');
  const { network, agreement } = await runTask('classifier', 'learn', { examples, seed }, { signal });

  async function typicalDiameter(): Promise<number> {
    const counts = gathered.map((tile) => tile.target.length);
    const { subject, core } = tiles[counts.indexOf(counts.reduce((a, b) => Math.max(a, b)))];
    const found = await runTask('classifier', 'measureDiameter', { subject, core, network, cut: 0 }, { signal });
    if (found === null) throw new InputError('The strokes do not tell the particles from the background; paint more.');
    return Number(clamp(found, SMALLEST_DIAMETER, LARGEST_DIAMETER).toPrecision(3));
  }

  return {
    format: 'crofton-pixel-classifier',
    version: 1,
    target,
    ...view,
    pixelSizeUm: pixelSizeUm(images[0].scale),
    diameter: target === 'particles' ? await typicalDiameter() : null,
    seed,
    images: images.length,
    paintedPixels: sumOf(gathered, (tile) => tile.paintedPixels),
    agreement,
    network,
  };
}
