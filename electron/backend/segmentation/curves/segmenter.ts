import { basename } from 'node:path';
import { curveDetector, type CurveSettings } from '../../../../src-core/curves/detector.ts';
import { InputError } from '../../../../src-core/errors.ts';
import { formatQuantity } from '../../../../src-core/units/format.ts';
import { partOf, type Job } from '../../jobs/job.ts';
import { runTask } from '../../jobs/pool.ts';
import { searchedPart, sizeOfView } from '../particles/tiled.ts';
import { rememberPerImage } from '../remember.ts';
import { specimenView } from '../specimen-view.ts';
import type { Segmentation, SegmentationRequest, Segmenter } from '../segmenter.ts';
import { planTiles, runTiles } from '../tiles.ts';
import type { CalibrationRequest } from './calibrate.ts';

const TILE_SIDE = 2048;
/** Full width at half maximum of a Gaussian profile. */
const WIDTH_PER_SIGMA = 2.355;
const SHORTEST_IN_WIDTHS = 6;
const GAP_IN_WIDTHS = 3;
const LONGEST_GAP_IN_WIDTHS = 50;

const NOTHING_FOUND =
  'No curves stand out from the background. If you can see some, check the channel, enter their typical width or raise the sensitivity.';

const calibrate = rememberPerImage((request: CalibrationRequest, signal) =>
  runTask('curves', 'calibrateCurves', request, { signal }),
);

export async function traceCurves(
  request: SegmentationRequest<CurveSettings>,
  job: Job,
  tileSide: number = TILE_SIDE,
): Promise<Segmentation> {
  const { source, scale, settings, window } = request;
  const { width, height } = specimenView(request.info);
  const { appearance, preparation, widthsVary, faintest, sensitivity } = settings;
  const pixel = Math.sqrt(scale.x * scale.y);
  const widest = (pixel * Math.min(width, height)) / 2;
  if (settings.width !== null && settings.width > widest) {
    throw new InputError(
      `The typical width for ${basename(source.path)} can be at most ${formatQuantity(widest, scale.unit)}.`,
    );
  }

  job.progress?.(0, 'Measuring the curves');
  const sigma = settings.width && settings.width / pixel / WIDTH_PER_SIGMA;
  const sought = { source, width, height, appearance, preparation, widthsVary, faintest, sigma };
  const calibration = await calibrate(sought, job.signal);
  if (!calibration) return { chunks: [], parameters: { ...settings, unit: scale.unit }, warnings: [NOTHING_FOUND] };

  const viewPixel = pixel * calibration.step;
  const typicalWidth = WIDTH_PER_SIGMA * calibration.sigma * viewPixel;
  const used = {
    width: typicalWidth,
    shortest: settings.shortest ?? SHORTEST_IN_WIDTHS * typicalWidth,
    longestGap: settings.longestGap ?? GAP_IN_WIDTHS * typicalWidth,
  };
  if (used.longestGap > LONGEST_GAP_IN_WIDTHS * typicalWidth) {
    const limit = formatQuantity(LONGEST_GAP_IN_WIDTHS * typicalWidth, scale.unit);
    throw new InputError(`The longest gap for ${basename(source.path)} can be at most ${limit}.`);
  }
  const selection = { view: { width, height, step: calibration.step, window }, shortest: used.shortest / viewPixel };
  const criteria = { calibration, sensitivity, longestGap: used.longestGap / viewPixel };
  // Wide enough that pruning and bridging near a seam see the same in both tiles.
  const margin = Math.min(
    TILE_SIDE / 4,
    Math.ceil(16 * calibration.sigma + 2 * selection.shortest + criteria.longestGap),
  );
  const found = await runTiles(
    planTiles(sizeOfView(selection.view), {
      size: tileSide,
      margin,
      window: searchedPart(selection.view, selection.shortest),
    }),
    (tile, options) => runTask('curves', 'traceTile', { ...selection, ...criteria, source, tile }, options),
    partOf(job, 0.1, 1, 'Tracing curves'),
  );
  const pieces = found.flatMap((tile) => tile.pieces);
  const stitched =
    pieces.length > 0 ? await runTask('curves', 'stitchSeams', { ...selection, pieces }, { signal: job.signal }) : [];
  const chunks = [...found.flatMap((tile) => tile.chunks), ...stitched];
  return {
    chunks,
    parameters: { ...settings, ...used, appearance: calibration.sign > 0 ? 'bright' : 'dark', unit: scale.unit },
    warnings: chunks.length === 0 ? [NOTHING_FOUND] : [],
  };
}

const curveSegmenter: Segmenter<CurveSettings> = { name: curveDetector.name, segment: traceCurves };

export const curveSegmenters: readonly Segmenter[] = [curveSegmenter];
