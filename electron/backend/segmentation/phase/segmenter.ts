import { phaseDetector, type PhaseSettings } from '../../../../src-core/phase/detector.ts';
import { partOf, type Job } from '../../jobs/job.ts';
import { runTask } from '../../jobs/pool.ts';
import type { Segmentation, SegmentationRequest, Segmenter } from '../segmenter.ts';
import { planTiles, runTiles } from '../tiles.ts';
import { rememberPerImage } from '../remember.ts';
import { specimenView } from '../specimen-view.ts';
import type { LevelRequest } from './tasks.ts';

const TILE_SIDE = 1024;

const UNIFORM = 'The image is uniform, so no threshold could be found. Check the channel, or enter a threshold.';
const NOTHING_FOUND = 'No pixel passes the threshold.';

const measure = rememberPerImage((request: LevelRequest, signal) =>
  runTask('phase', 'measurePhase', request, { signal }),
);

async function segment(request: SegmentationRequest<PhaseSettings>, job: Job): Promise<Segmentation> {
  const { source, info, settings, window } = request;
  const { appearance } = settings;
  const view = specimenView(info);
  job.progress?.(0, 'Finding the threshold');
  const levels = await measure({ source, view, appearance, smoothing: settings.smoothing }, job.signal);
  const threshold = settings.threshold ?? levels.threshold;
  const thresholdBy = settings.threshold === null ? 'otsu' : 'user';
  const parameters = { appearance, threshold, thresholdBy, smoothing: levels.smoothing };
  if (threshold === null) return { chunks: [], parameters, warnings: [UNIFORM] };

  const found = await runTiles(
    planTiles(view, { size: TILE_SIDE, margin: Math.ceil(3 * levels.smoothing), window }),
    (tile, options) => runTask('phase', 'thresholdTile', { ...levels, source, tile, threshold }, options),
    partOf(job, 0.05, 1, 'Detecting the phase'),
  );
  const chunks = found.flat();
  return { chunks, parameters, warnings: chunks.length === 0 && !window ? [NOTHING_FOUND] : [] };
}

const phaseSegmenter: Segmenter<PhaseSettings> = { name: phaseDetector.name, segment };

export const phaseSegmenters: readonly Segmenter[] = [phaseSegmenter];
