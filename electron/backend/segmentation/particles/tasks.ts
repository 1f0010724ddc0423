import { sampleVariance, sumOf } from '../../../../src-core/math/statistics.ts';
import { areaOf } from '../../../../src-core/geometry/polygons.ts';
import type { ShapeChunk } from '../../../../src-core/geometry/shape-chunks.ts';
import { joinFragments, type Fragment } from '../../../../src-core/particles/seams.ts';
import { readPlane } from '../../readers/read-plane.ts';
import type { ImageSource } from '../../readers/reader.ts';
import type { Tile } from '../tiles.ts';
import { defaultCriteria, findParticles, type Criteria } from './find.ts';
import { alignToCells, measureSignals } from './foreground.ts';
import { readSample, type Sample } from './sample.ts';
import { searchSize, trySize, type Trial } from './search-size.ts';
import { signalOf, type SignalRule } from './signal.ts';
import { boxInFile, packInFile, reportTile, type TileParticles, type View } from './tiled.ts';

export function sampleImage({ source, view }: { source: ImageSource; view: View }): Promise<Sample> {
  return readSample(source, view);
}

interface SampleRequest<Diameter> {
  readonly sample: Sample;
  readonly rule: SignalRule;
  readonly diameter: Diameter;
}

/** The score is relative to the variance of the signal, so that different signals can be compared. */
export function tryAppearance({ sample, rule, diameter }: SampleRequest<number | null>): Trial {
  const signals = sample.patches.map((patch) => signalOf(patch, rule));
  const trial = diameter === null ? searchSize(signals) : { ...trySize(signals, diameter), diameter };
  const variance = sumOf(signals, ({ values }) => sampleVariance(values));
  return { ...trial, score: variance > 0 ? trial.score / variance : 0 };
}

export function measureSample({ sample, rule, diameter }: SampleRequest<number>): Criteria {
  const signals = sample.patches.map((patch) => signalOf(patch, rule));
  return defaultCriteria(measureSignals(signals, diameter, diameter / 7));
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
  const signal = signalOf(await readPlane(source, boxInFile(box, view), view.step), rule);
  const { labels } = findParticles(signal, criteria);
  return reportTile({ ...signal, values: labels }, { box, core: tile.core }, view);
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
