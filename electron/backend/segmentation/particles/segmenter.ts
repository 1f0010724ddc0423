import { basename } from 'node:path';
import { InputError } from '../../../../src-core/errors.ts';
import { particleDetector, type ParticleSettings } from '../../../../src-core/particles/detector.ts';
import { formatQuantity } from '../../../../src-core/units/format.ts';
import { partOf, type Job } from '../../jobs/job.ts';
import { runTask } from '../../jobs/pool.ts';
import { specimenView } from '../specimen-view.ts';
import type { Segmentation, SegmentationRequest, Segmenter } from '../segmenter.ts';
import { planTiles, runTiles } from '../tiles.ts';
import { calibrate } from './calibrate.ts';
import { smallestCutArea } from './find.ts';
import { searchedPart, sizeOfView } from './tiled.ts';

const TILE_SIDE = 1536;
/** The background filter sees this many diameters to each side. */
const MARGIN_IN_DIAMETERS = 3;
const SMALLEST_TYPICAL_PIXELS = 2;

const NOTHING_FOUND =
  'No particles stand out from the background. If you can see some, check the channel, or enter their typical diameter and raise the sensitivity.';

async function segment(request: SegmentationRequest<ParticleSettings>, job: Job): Promise<Segmentation> {
  const { source, scale, settings, window } = request;
  const { width, height } = specimenView(request.info);
  const pixel = Math.sqrt(scale.x * scale.y);
  const given = settings.diameter && settings.diameter / pixel;
  if (given !== null && (given < SMALLEST_TYPICAL_PIXELS || given > Math.max(width, height))) {
    const limit = (pixels: number): string => formatQuantity(pixels * pixel, scale.unit);
    throw new InputError(
      `The typical diameter for ${basename(source.path)} must lie between ${limit(SMALLEST_TYPICAL_PIXELS)} and ${limit(Math.max(width, height))}.`,
    );
  }

  job.progress?.(0, 'Measuring the particles');
  const calibration = await calibrate({ source, width, height, appearance: settings.appearance, diameter: given }, job);
  if (!calibration) return { chunks: [], parameters: { ...settings, unit: scale.unit }, warnings: [NOTHING_FOUND] };

  const { rule, step, defaults } = calibration;
  const smallestDiameter = settings.smallestDiameter ?? defaults.smallestDiameter * step * pixel;
  const { sensitivity, splitting } = settings;
  const criteria = { ...defaults, sensitivity, splitting, smallestDiameter: smallestDiameter / step / pixel };

  const view = { width, height, step, window };
  const tiles = planTiles(sizeOfView(view), {
    size: TILE_SIDE,
    margin: Math.ceil(MARGIN_IN_DIAMETERS * criteria.diameter),
    window: searchedPart(view, 2 * criteria.diameter),
  });
  const found = await runTiles(
    tiles,
    (tile, options) => runTask('particles', 'detectTile', { source, view, tile, rule, criteria }, options),
    partOf(job, 0.05, 1, 'Detecting particles'),
  );
  const fragments = found.flatMap((tile) => tile.fragments);
  const seams = { fragments, view, smallestArea: smallestCutArea(criteria.smallestDiameter) };
  const joined = fragments.length > 0 ? await runTask('particles', 'joinSeams', seams, { signal: job.signal }) : [];
  const chunks = [...found.flatMap((tile) => tile.chunks), ...joined];

  const diameter = settings.diameter ?? defaults.diameter * step * pixel;
  return {
    chunks,
    parameters: {
      ...settings,
      appearance: rule.appearance,
      diameter,
      smallestDiameter,
      style: defaults.style,
      unit: scale.unit,
    },
    warnings: chunks.length === 0 ? [NOTHING_FOUND] : [],
  };
}

export const particleSegmenter: Segmenter<ParticleSettings> = { name: particleDetector.name, segment };
