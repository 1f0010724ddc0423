import { basename } from 'node:path';
import type { Settings } from '../../../../src-core/analysis/controls.ts';
import { classifiedParticles, classifiedPhase } from '../../../../src-core/classifier/detectors.ts';
import type { ClassifiedParticleSettings, ClassifiedPhaseSettings } from '../../../../src-core/classifier/detectors.ts';
import { modelSchema, type Model } from '../../../../src-core/classifier/model.ts';
import { InputError } from '../../../../src-core/errors.ts';
import { discArea } from '../../../../src-core/particles/field.ts';
import { formatQuantity } from '../../../../src-core/units/format.ts';
import { parseInput } from '../../../../src-core/validation.ts';
import { partOf, type Job } from '../../jobs/job.ts';
import { runTask } from '../../jobs/pool.ts';
import { searchedPart } from '../particles/tiled.ts';
import type { Segmentation, SegmentationRequest, Segmenter } from '../segmenter.ts';
import { specimenView } from '../specimen-view.ts';
import { planTiles, runTiles } from '../tiles.ts';
import { LARGEST_DIAMETER, SMALLEST_DIAMETER } from './limits.ts';
import { pixelSizeUm, seenBy, subjectOf } from './subject.ts';
import type { Classification } from './tasks.ts';

const TILE_SIDE = 1024;
/** Pixel sizes further apart than this factor get a warning. */
const SIMILAR_SIZE = 1.25;

interface Prepared {
  readonly model: Model;
  readonly classification: Classification;
  readonly parameters: Settings;
  readonly warnings: string[];
}

async function prepare(request: SegmentationRequest<ClassifiedPhaseSettings>, job: Job): Promise<Prepared> {
  const { settings, scale, readData } = request;
  const model = parseInput(modelSchema, readData?.(settings.model), 'The classifier');
  const { network, paintedPixels, images, seed } = model;
  const subject = seenBy(model, await subjectOf(request, job));
  const cut = Math.log((100 - settings.sensitivity) / settings.sensitivity);
  const [trained, own] = [model.pixelSizeUm, pixelSizeUm(scale)];
  const warnings =
    trained && own && Math.max(trained / own, own / trained) > SIMILAR_SIZE
      ? [
          `The classifier learnt from pixels of ${formatQuantity(trained, 'µm')}, but these measure ` +
            `${formatQuantity(own, 'µm')}, so it may do poorly.`,
        ]
      : [];
  const parameters = { ...settings, paintedPixels, images, seed };
  return { model, classification: { subject, network, cut }, parameters, warnings };
}

async function segmentPhase(request: SegmentationRequest<ClassifiedPhaseSettings>, job: Job): Promise<Segmentation> {
  const { classification, parameters, warnings } = await prepare(request, job);
  const found = await runTiles(
    planTiles(specimenView(request.info), { size: TILE_SIDE, margin: 0, window: request.window }),
    ({ core }, options) => runTask('classifier', 'classifyPhase', { ...classification, core }, options),
    partOf(job, 0.05, 1, 'Classifying pixels'),
  );
  return { chunks: found.flat(), parameters, warnings };
}

async function segmentParticles(
  request: SegmentationRequest<ClassifiedParticleSettings>,
  job: Job,
): Promise<Segmentation> {
  const { source, info, scale, settings, window } = request;
  const { model, classification, parameters, warnings } = await prepare(request, job);
  const pixel = Math.sqrt(scale.x * scale.y);
  const diameter = settings.diameter === null ? (model.diameter ?? 0) : settings.diameter / pixel;
  if (diameter < SMALLEST_DIAMETER || diameter > LARGEST_DIAMETER) {
    const limit = (pixels: number): string => formatQuantity(pixels * pixel, scale.unit);
    throw new InputError(
      `The typical diameter for ${basename(source.path)} must lie between ${limit(SMALLEST_DIAMETER)} and ${limit(LARGEST_DIAMETER)}.`,
    );
  }
  const smallestDiameter = settings.smallestDiameter === null ? 0.4 * diameter : settings.smallestDiameter / pixel;
  const view = { ...specimenView(info), window };
  const input = { ...classification, view, diameter, smallestDiameter, splitting: settings.splitting };
  const found = await runTiles(
    planTiles(view, { size: TILE_SIDE, margin: Math.ceil(2 * diameter), window: searchedPart(view, diameter) }),
    (tile, options) => runTask('classifier', 'classifyParticles', { ...input, tile }, options),
    partOf(job, 0.05, 1, 'Classifying pixels'),
  );
  const fragments = found.flatMap((tile) => tile.fragments);
  const seams = { fragments, view, smallestArea: discArea(smallestDiameter) / 2 };
  const joined = await runTask('particles', 'joinSeams', seams, { signal: job.signal });
  return {
    chunks: [...found.flatMap((tile) => tile.chunks), ...joined],
    parameters: {
      ...parameters,
      diameter: diameter * pixel,
      smallestDiameter: smallestDiameter * pixel,
      unit: scale.unit,
    },
    warnings,
  };
}

const phaseSegmenter: Segmenter<ClassifiedPhaseSettings> = { name: classifiedPhase.name, segment: segmentPhase };
const particleSegmenter: Segmenter<ClassifiedParticleSettings> = {
  name: classifiedParticles.name,
  segment: segmentParticles,
};

export const classifierSegmenters: readonly Segmenter[] = [phaseSegmenter, particleSegmenter];
