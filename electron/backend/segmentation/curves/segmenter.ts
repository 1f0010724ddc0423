import { basename } from 'node:path';
import { curveDetector, type CurveSettings } from '../../../../src-core/curves/detector.ts';
import { InputError } from '../../../../src-core/errors.ts';
import type { ShapeChunk } from '../../../../src-core/geometry/shape-chunks.ts';
import { formatQuantity } from '../../../../src-core/units/format.ts';
import { partOf, type Job } from '../../jobs/job.ts';
import { runTask } from '../../jobs/pool.ts';
import type { ImageSource } from '../../readers/reader.ts';
import { searchedPart, sizeOfView } from '../particles/tiled.ts';
import { rememberPerImage } from '../phase/remember.ts';
import type { Segmentation, SegmentationRequest, Segmenter } from '../segmenter.ts';
import { planTiles, runTiles, type Tile } from '../tiles.ts';
import type { CalibrationRequest } from './calibrate.ts';
import type { Selection, TileCurves } from './tasks.ts';

const TILE_SIDE = 2048;
/** Full width at half maximum of a Gaussian profile. */
const WIDTH_PER_SIGMA = 2.355;
const SHORTEST_IN_WIDTHS = 6;
const GAP_IN_WIDTHS = 3;
const MASK_MARGIN = 128;

const NOTHING_FOUND =
  'No curves stand out from the background. If you can see some, check the channel, enter their typical width or raise the sensitivity.';

const calibrate = rememberPerImage((request: CalibrationRequest, signal) =>
  runTask('curves', 'calibrateCurves', request, { signal }),
);

async function traceTiles(
  selection: Selection,
  tiling: { size: number; margin: number },
  trace: (tile: Tile, options: Job) => Promise<TileCurves>,
  job: Job,
): Promise<ShapeChunk[]> {
  const { view, shortest } = selection;
  const found = await runTiles(
    planTiles(sizeOfView(view), { ...tiling, window: searchedPart(view, shortest) }),
    trace,
    job,
  );
  const pieces = found.flatMap((tile) => tile.pieces);
  const stitched =
    pieces.length > 0 ? await runTask('curves', 'stitchSeams', { ...selection, pieces }, { signal: job.signal }) : [];
  return [...found.flatMap(({ chunks }) => chunks), ...stitched];
}

export async function traceCurves(
  request: SegmentationRequest<CurveSettings>,
  job: Job,
  tileSide: number = TILE_SIDE,
): Promise<Segmentation> {
  const { source, scale, settings, window } = request;
  const { width, height } = request.info;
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
  const selection = { view: { width, height, step: calibration.step, window }, shortest: used.shortest / viewPixel };
  const criteria = { calibration, sensitivity, longestGap: used.longestGap / viewPixel };
  // Wide enough that pruning and bridging near a seam see the same in both tiles.
  const margin = Math.min(
    TILE_SIDE / 4,
    Math.ceil(16 * calibration.sigma + 2 * selection.shortest + criteria.longestGap),
  );
  const chunks = await traceTiles(
    selection,
    { size: tileSide, margin },
    (tile, options) => runTask('curves', 'traceTile', { ...selection, ...criteria, source, tile }, options),
    partOf(job, 0.1, 1, 'Tracing curves'),
  );
  return {
    chunks,
    parameters: { ...settings, ...used, appearance: calibration.sign > 0 ? 'bright' : 'dark', unit: scale.unit },
    warnings: chunks.length === 0 ? [NOTHING_FOUND] : [],
  };
}

/** The centre lines of a mask or label image. */
export function traceMaskFile(
  source: ImageSource,
  { width, height }: { width: number; height: number },
  job: Job,
): Promise<ShapeChunk[]> {
  const selection = { view: { width, height, step: 1 }, shortest: 0 };
  const trace = (tile: Tile, options: Job): Promise<TileCurves> =>
    runTask('curves', 'traceMaskTile', { ...selection, source, tile }, options);
  return traceTiles(selection, { size: TILE_SIDE, margin: MASK_MARGIN }, trace, job);
}

const curveSegmenter: Segmenter<CurveSettings> = { name: curveDetector.name, segment: traceCurves };

export const curveSegmenters: readonly Segmenter[] = [curveSegmenter];
