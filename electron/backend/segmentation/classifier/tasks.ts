import { basename } from 'node:path';
import { featuresAt, type FeatureStack } from '../../../../src-core/classifier/feature-stack.ts';
import type { GreyLevels, Network } from '../../../../src-core/classifier/model.ts';
import { PAINT, paintStrokes, type Stroke } from '../../../../src-core/classifier/strokes.ts';
import { agreementOf, trainNetwork, type Examples } from '../../../../src-core/classifier/train-network.ts';
import { InputError } from '../../../../src-core/errors.ts';
import { boxOfSize, inflate, pixelsWithin, type Box } from '../../../../src-core/geometry/box.ts';
import { packShapes, type ShapeChunk } from '../../../../src-core/geometry/shape-chunks.ts';
import { quantile, sumOf } from '../../../../src-core/math/statistics.ts';
import { discArea, discDiameter, type Field } from '../../../../src-core/particles/field.ts';
import { recycling } from '../../../../src-core/particles/recycle.ts';
import { tracePieces } from '../../../../src-core/phase/pieces.ts';
import { createRandom } from '../../../../src-core/random/generator.ts';
import { readPlane } from '../../readers/read-plane.ts';
import type { ImageSource, Samples } from '../../readers/reader.ts';
import { blur, shrink } from '../particles/filters.ts';
import { readSample } from '../particles/sample.ts';
import { splitParticles, type SplitOptions } from '../particles/split.ts';
import { reportTile, type TileParticles, type View } from '../particles/tiled.ts';
import type { Tile } from '../tiles.ts';
import { classifyPixels } from './classify-pixels.ts';
import { COARSEST_CELL, featuresOf, greyIn } from './features.ts';
import { FEATURE_REACH } from './limits.ts';

/** An image, and how its features are made. */
export interface Subject {
  readonly source: ImageSource;
  readonly width: number;
  readonly height: number;
  readonly levels: GreyLevels;
  readonly isColour: boolean;
}

/** Strokes, or an image of the same size that holds their paint. */
export type Painting = { readonly strokes: readonly Stroke[] } | { readonly labels: ImageSource };

export interface Classification {
  readonly subject: Subject;
  readonly network: Network;
  /** The least log odds of a pixel that is taken. */
  readonly cut: number;
}

/** The 5th to the 95th percentile of a normal distribution, in standard deviations. */
const MIDDLE_RANGE = 3.3;
const EXAMPLES_PER_TILE = 3000;

export async function measureImage(request: {
  source: ImageSource;
  view: View;
}): Promise<Pick<Subject, 'levels' | 'isColour'>> {
  const { patches, low, high, isColour } = await readSample(request.source, request.view);
  if (!(high > low)) return { levels: { centre: Number.isFinite(low) ? low : 0, spread: 1 }, isColour };
  const values = patches.flatMap((patch) => [...shrink(greyIn(patch, { centre: low, spread: 1 }), 4).values]);
  const [dark, middle, bright] = [0.05, 0.5, 0.95].map((share) => quantile(values, share));
  // The floor is for an image that is nearly all of one value.
  const spread = Math.max((bright - dark) / MIDDLE_RANGE, (high - low) / 100);
  return { levels: { centre: low + middle, spread }, isColour };
}

/** Gives `use` the features around `part`, and where `part` lies among them. They last only until it returns. */
async function withFeatures<T>(subject: Subject, part: Box, use: (stack: FeatureStack, inside: Box) => T): Promise<T> {
  const around = inflate(part, FEATURE_REACH);
  const aligned = { ...around, x: around.x - (part.x % COARSEST_CELL), y: around.y - (part.y % COARSEST_CELL) };
  const box = pixelsWithin(aligned, boxOfSize(subject));
  const raster = await readPlane(subject.source, box);
  const inside = { ...part, x: part.x - box.x, y: part.y - box.y };
  return recycling(() => use(featuresOf(raster, subject.levels, subject.isColour), inside));
}

async function readPaint(painting: Painting, box: Box): Promise<Samples> {
  if ('strokes' in painting) return paintStrokes(painting.strokes, box);
  const [paint] = (await readPlane(painting.labels, box)).channels;
  const other = paint.find((value) => value !== 0 && value !== PAINT.target && value !== PAINT.background);
  if (other === undefined) return paint;
  throw new InputError(
    `"${basename(painting.labels.path)}" holds the value ${other}, but strokes are 1 for the target, 2 for the background and 0 elsewhere.`,
  );
}

export interface TileExamples extends Examples {
  readonly paintedPixels: number;
}

export async function gatherExamples(request: {
  subject: Subject;
  painting: Painting;
  core: Box;
}): Promise<TileExamples> {
  const { subject, painting, core } = request;
  const places: number[][] = [[], [], []];
  (await readPaint(painting, core)).forEach((paint: number, at: number) => paint && places[paint].push(at));
  const paintedPixels = sumOf(places, ({ length }) => length);
  if (paintedPixels === 0) return { target: [], background: [], paintedPixels };
  return withFeatures(subject, core, (stack, inside) => {
    function examplesAt(pixels: readonly number[]): Float32Array[] {
      const length = Math.min(pixels.length, EXAMPLES_PER_TILE);
      return Array.from({ length }, (_, i) => {
        const at = pixels[Math.floor((i * pixels.length) / length)];
        return featuresAt(stack, inside.x + (at % core.width), inside.y + Math.floor(at / core.width));
      });
    }
    return {
      target: examplesAt(places[PAINT.target]),
      background: examplesAt(places[PAINT.background]),
      paintedPixels,
    };
  });
}

export function learn({ examples, seed }: { examples: Examples; seed: number }): {
  network: Network;
  agreement: number;
} {
  const network = trainNetwork(examples, createRandom(seed));
  return { network, agreement: agreementOf(network, examples) };
}

async function classify({ subject, network, cut }: Classification, part: Box): Promise<Field> {
  const logOdds = await withFeatures(subject, part, (stack, inside) => classifyPixels(stack, network, inside));
  for (let i = 0; i < logOdds.values.length; i++) logOdds.values[i] -= cut;
  return logOdds;
}

function maskOf({ width, height, values }: Field): Field<Uint8Array> {
  const mask = new Uint8Array(values.length);
  for (let i = 0; i < mask.length; i++) if (values[i] > 0) mask[i] = 1;
  return { width, height, values: mask };
}

export async function classifyPhase(request: Classification & { core: Box }): Promise<ShapeChunk[]> {
  const { core } = request;
  return packShapes(tracePieces(maskOf(await classify(request, core)).values, core, core));
}

function splitClassified(logOdds: Field, options: SplitOptions): ReturnType<typeof splitParticles> {
  const smooth = blur(logOdds, Math.max(0.5, options.diameter / 20));
  // Flatter than the probability itself, which would hide the dip between two particles.
  const confidence = smooth.values.map((value) => 1 / (1 + Math.exp(-value / 2)));
  return splitParticles(maskOf(smooth), confidence, options);
}

/** The median width of the particles in a box, weighted by width so that specks count for little. Null if it has none. */
export async function measureDiameter(request: Classification & { core: Box }): Promise<number | null> {
  const logOdds = await classify(request, request.core);
  let diameter: number | undefined = 12;
  for (let turn = 0; turn < 3 && diameter; turn++) {
    const { regions } = splitClassified(logOdds, { diameter, splitting: 50 });
    // A clump that was not split is wider than the largest disc inside it.
    const widths: number[] = regions.flatMap(({ area, radius }) =>
      area > 0 ? [Math.min(discDiameter(area), 2.5 * radius)] : [],
    );
    let belowMedian = sumOf(widths, (width) => width) / 2;
    diameter = widths.sort((a, b) => a - b).find((width) => (belowMedian -= width) < 0);
  }
  return diameter ?? null;
}

export async function classifyParticles(
  request: Classification & SplitOptions & { tile: Tile; view: View; smallestDiameter: number },
): Promise<TileParticles> {
  const { tile, view, smallestDiameter } = request;
  const logOdds = await classify(request, tile.box);
  const { labels, regions } = splitClassified(logOdds, request);
  const kept = regions.map(({ area, border }) => area >= discArea(smallestDiameter) / (border > 0 ? 2 : 1));
  for (let i = 0; i < labels.length; i++) if (!kept[labels[i]]) labels[i] = 0;
  return reportTile({ ...logOdds, values: labels }, tile, view);
}
