import { sampleVariance, sumOf } from '../../../../src-core/math/statistics.ts';
import { areaOf } from '../../../../src-core/geometry/polygons.ts';
import type { ShapeChunk } from '../../../../src-core/geometry/shape-chunks.ts';
import { recycling } from '../../../../src-core/particles/recycle.ts';
import { joinFragments, type Fragment } from '../../../../src-core/particles/seams.ts';
import { readPlane } from '../../readers/read-plane.ts';
import type { ImageSource } from '../../readers/reader.ts';
import type { Tile } from '../tiles.ts';
import { defaultCriteria, findParticles, type Criteria } from './find.ts';
import { alignToCells, measureSignals, type Subject } from './foreground.ts';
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

function subjectOf({ sample, rule }: SampleRequest): Omit<Subject, 'diameter'> {
  const inTissue = isStain(rule.appearance);
  const [samples] = sample.patches[0].channels;
  if (samples instanceof Float32Array || samples instanceof Float64Array) return { inTissue, greyStep: 0 };
  return { inTissue, greyStep: inTissue ? 2 / rule.high : 1 / (rule.high - rule.low) };
}

/** The score is relative to the variance of the signal, so that different signals can be compared. */
export function tryAppearance({ sample, rule, diameter }: SampleRequest & { diameter: number | null }): Trial {
  const signals = sample.patches.map((patch) => signalOf(patch, rule));
  const subject = subjectOf({ sample, rule });
  const trial =
    diameter === null ? searchSize(signals, subject) : { ...trySize(signals, { ...subject, diameter }), diameter };
  const variance = sumOf(signals, ({ values }) => sampleVariance(values));
  return { ...trial, score: variance > 0 ? trial.score / variance : 0 };
}

export function measureSample({ sample, rule, diameter, height }: SampleRequest & Omit<Trial, 'score'>): Criteria {
  const signals = sample.patches.map((patch) => signalOf(patch, rule));
  const measured = measureSignals(signals, { ...subjectOf({ sample, rule }), diameter }, diameter / 7);
  if (!measured.inTissue || height === 0) return defaultCriteria(measured);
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
