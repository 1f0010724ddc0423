import { sampleVariance, sumOf } from '../../../../src-core/math/statistics.ts';
import { areaOf } from '../../../../src-core/geometry/polygons.ts';
import type { ShapeChunk } from '../../../../src-core/geometry/shape-chunks.ts';
import { recycling } from '../../../../src-core/particles/recycle.ts';
import { joinFragments, type Fragment } from '../../../../src-core/particles/seams.ts';
import type { Style } from '../../../../src-core/particles/styles.ts';
import { readPlane } from '../../readers/read-plane.ts';
import type { ImageSource } from '../../readers/reader.ts';
import type { Tile } from '../tiles.ts';
import { defaultCriteria, findParticles, type Criteria } from './find.ts';
import { alignToCells, measureSignals } from './foreground.ts';
import { readSample, type Sample } from './sample.ts';
import { searchSize, trySize, type Trial } from './search-size.ts';
import { isStain, signalOf, type SignalRule } from './signal.ts';
import { boxInFile, packInFile, reportTile, type TileParticles, type View } from './tiled.ts';

export function sampleImage({ source, view }: { source: ImageSource; view: View }): Promise<Sample> {
  return readSample(source, view);
}

interface SampleRequest {
  readonly sample: Sample;
  readonly rule: SignalRule;
}

function greyStepOf({ sample, rule }: SampleRequest): number {
  const [samples] = sample.patches[0].channels;
  if (samples instanceof Float32Array || samples instanceof Float64Array) return 0;
  return isStain(rule.appearance) ? 2 / rule.high : 1 / (rule.high - rule.low);
}

/** The score is relative to the variance of the signal, so that different signals can be compared. */
export function tryAppearance({ sample, rule, diameter }: SampleRequest & { diameter: number | null }): Trial {
  const signals = sample.patches.map((patch) => signalOf(patch, rule));
  const greyStep = greyStepOf({ sample, rule });
  const tryStyle = (style: Style): Trial =>
    diameter === null
      ? searchSize(signals, { style, greyStep })
      : { ...trySize(signals, { style, greyStep, diameter }), diameter };
  const trial = tryStyle(isStain(rule.appearance) ? 'tissue' : 'plain');
  if (trial.score === 0) return trial;
  const grainy = trial.style === 'tissue' ? tryStyle('grainy') : null;
  // The grainy style joins nuclei that touch, so it has to be clearly better.
  const best = grainy && grainy.score > 0 && grainy.tidiness > 1.15 * trial.tidiness ? grainy : trial;
  return { ...best, score: trial.score / sumOf(signals, ({ values }) => sampleVariance(values)) };
}

export function measureSample({ sample, rule, diameter, height, style }: SampleRequest & Trial): Criteria {
  const signals = sample.patches.map((patch) => signalOf(patch, rule));
  const measured = measureSignals(signals, { diameter, style, greyStep: greyStepOf({ sample, rule }) }, diameter / 7);
  if (style === 'plain' || height === 0) return defaultCriteria(measured);
  // A histogram of tissue mixes nuclei with cytoplasm, so the nuclei that the trial found set the levels.
  const contrast = Math.max(measured.contrast, 0.75 * height);
  return defaultCriteria({ ...measured, contrast, noiseCeiling: Math.min(measured.noiseCeiling, height / 3) });
}

interface TileRequest {
  readonly source: ImageSource;
  readonly view: View;
  readonly tile: Tile;
  readonly rule: SignalRule;
  readonly criteria: Criteria;
}

export async function detectTile({ source, view, tile, rule, criteria }: TileRequest): Promise<TileParticles> {
  const box = alignToCells(tile.box, criteria.diameter);
  const raster = await readPlane(source, boxInFile(box, view), view.step);
  return recycling(() => {
    const signal = signalOf(raster, rule);
    return reportTile({ ...signal, values: findParticles(signal, criteria).labels }, { box, core: tile.core }, view);
  });
}

interface SeamRequest {
  readonly fragments: readonly Fragment[];
  readonly view: View;
  /** Drops the slivers that are left where two tiles disagree. */
  readonly smallestArea: number;
}

export function joinSeams({ fragments, view, smallestArea }: SeamRequest): ShapeChunk[] {
  return packInFile(
    joinFragments(fragments).filter(({ paths }) => areaOf(paths) >= smallestArea),
    view,
  );
}
