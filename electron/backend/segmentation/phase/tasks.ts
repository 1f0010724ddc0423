import { basename } from 'node:path';
import { InputError } from '../../../../src-core/errors.ts';
import { packShapes, type ShapeChunk } from '../../../../src-core/geometry/shape-chunks.ts';
import type { Field } from '../../../../src-core/particles/field.ts';
import { pixelNoise } from '../../../../src-core/particles/levels.ts';
import type { PhaseSettings } from '../../../../src-core/phase/detector.ts';
import { tracePieces } from '../../../../src-core/phase/pieces.ts';
import { otsuSplit, smoothingFor, type Split } from '../../../../src-core/phase/threshold.ts';
import { readPlane } from '../../readers/read-plane.ts';
import type { ImageSource, Raster } from '../../readers/reader.ts';
import { blur } from '../particles/filters.ts';
import { readSample } from '../particles/sample.ts';
import { signalOf, type SignalRule } from '../particles/signal.ts';
import type { View } from '../particles/tiled.ts';
import type { Tile } from '../tiles.ts';

/** The automatic values of a whole image, which all its tiles and previews share. */
export interface PhaseLevels {
  readonly rule: SignalRule;
  readonly smoothing: number;
  /** Null for a uniform image. */
  readonly threshold: number | null;
}

const VALUES_FOR_THRESHOLD = 300_000;

/** The mean of the channels in the file's own units, so that a typed threshold means what the user reads off the image. */
function greyOf({ width, height, channels }: Raster): Field {
  const values = new Float32Array(channels[0]);
  if (channels.length === 1) return { width, height, values };
  for (const samples of channels.slice(1)) for (let i = 0; i < values.length; i++) values[i] += samples[i];
  for (let i = 0; i < values.length; i++) values[i] /= channels.length;
  return { width, height, values };
}

/** A pixel that holds no number gives its neighbours nothing, where a plain blur would void them all. */
function smooth(field: Field, sigma: number): Field {
  const { values } = field;
  if (values.every(Number.isFinite)) return blur(field, sigma);
  const blurred = (map: (value: number) => number): Float32Array =>
    blur({ ...field, values: values.map((value) => (Number.isFinite(value) ? map(value) : 0)) }, sigma).values;
  const [sums, weights] = [blurred((value) => value), blurred(() => 1)];
  return { ...field, values: values.map((value, i) => (Number.isFinite(value) ? sums[i] / weights[i] : value)) };
}

function levelsOf(raster: Raster, rule: SignalRule, smoothing: number): Field {
  const field = rule.appearance === 'bright' || rule.appearance === 'dark' ? greyOf(raster) : signalOf(raster, rule);
  return smoothing > 0 ? smooth(field, smoothing) : field;
}

function splitOf(fields: readonly Field[]): Split | null {
  const picked: number[] = [];
  for (const { values } of fields) {
    const stride = Math.max(1, (values.length * fields.length) / VALUES_FOR_THRESHOLD);
    for (let at = 0; at < values.length; at += stride) picked.push(values[Math.floor(at)]);
  }
  return otsuSplit(Float32Array.from(picked));
}

export interface LevelRequest extends Pick<PhaseSettings, 'appearance' | 'smoothing'> {
  readonly source: ImageSource;
  readonly view: View;
}

export async function measurePhase({ source, view, appearance, smoothing }: LevelRequest): Promise<PhaseLevels> {
  const { patches, low, high, isColour } = await readSample(source, view);
  if (!isColour && appearance !== 'bright' && appearance !== 'dark') {
    throw new InputError(`${basename(source.path)} is not shown in colour, so its stains cannot be separated.`);
  }
  const rule = { appearance, low, high };
  if (!(high > low)) return { rule, smoothing: smoothing ?? 0, threshold: null };
  const raw = patches.map((patch) => levelsOf(patch, rule, 0));
  const rough = splitOf(raw);
  // A mask has no noise, however ragged it is.
  const isMask = raw.every(({ values }) =>
    values.every((value) => value === low || value === high || !Number.isFinite(value)),
  );
  const sigma = smoothing ?? (rough && !isMask ? smoothingFor(pixelNoise(raw), rough.contrast) : 0);
  const split = sigma > 0 ? splitOf(raw.map((field) => smooth(field, sigma))) : rough;
  return { rule, smoothing: sigma, threshold: split?.threshold ?? null };
}

interface TileRequest extends PhaseLevels {
  readonly source: ImageSource;
  readonly tile: Tile;
  readonly threshold: number;
}

/** A pixel that holds no number is no part of the phase. */
export async function thresholdTile({ source, tile, rule, smoothing, threshold }: TileRequest): Promise<ShapeChunk[]> {
  const { values } = levelsOf(await readPlane(source, tile.box), rule, smoothing);
  const [sign, level] = [rule.appearance === 'dark' ? -1 : 1, Math.fround(threshold)];
  const mask = new Uint8Array(values.length);
  for (let i = 0; i < mask.length; i++) if (sign * values[i] >= sign * level) mask[i] = 1;
  return packShapes(tracePieces(mask, tile.box, tile.core));
}
