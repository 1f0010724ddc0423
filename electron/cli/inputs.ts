import { exponentialSumPath, parseExponents } from '../../src-core/curves/exponential-sum.ts';
import { InputError } from '../../src-core/errors.ts';
import { boxOfSize, inflate, type Box } from '../../src-core/geometry/box.ts';
import { boundsOf } from '../../src-core/geometry/path.ts';
import { resolveRegion, WHOLE_IMAGE } from '../../src-core/geometry/region.ts';
import { shapesOf } from '../../src-core/geometry/shape-chunks.ts';
import { curveShape, type Shape } from '../../src-core/geometry/shape.ts';
import { FIRST_PLANE, type ImageInfo } from '../../src-core/imaging/image-info.ts';
import type { Scene } from '../../src-core/survey/probe.ts';
import type { Target } from '../../src-core/survey/targets.ts';
import { micrometreScale, UNCALIBRATED, type Scale } from '../../src-core/units/scale.ts';
import { choosePreset, segment } from '../backend/detections/segment.ts';
import { runTask } from '../backend/jobs/pool.ts';
import { isImagePath } from '../backend/readers/file-types.ts';
import type { Segmentation } from '../backend/segmentation/segmenter.ts';
import { positiveInteger, type CommonOptions } from './options.ts';
import { terminalJob, warn } from './output.ts';
import type { Command } from 'commander';

export interface ImageOptions extends CommonOptions {
  readonly preset?: string;
  /** Counted from 1. */
  readonly channel?: number;
}

/** The shapes that an INPUT stands for. */
export interface Input {
  readonly name: string;
  readonly shapes: readonly Shape[];
  readonly scale: Scale;
  /** The part of the picture that shows the specimen; null for annotations that do not know their picture. */
  readonly extent: Box | null;
  /** Whether a detector made the shapes, so that they are unchecked. */
  readonly detected: boolean;
}

const TEST_CURVE = 'expsum:';
const OWN_UNIT: Scale = { ...UNCALIBRATED, unit: 'unit' };

export function addImageOptions(command: Command): Command {
  return command
    .option('--preset <name>', 'the detection preset for an image')
    .option('--channel <n>', 'the channel of an image, counted from 1', positiveInteger);
}

export function scaleOf({ pixelSizeUm }: ImageInfo, { pixelSize }: CommonOptions): Scale {
  if (pixelSize) return micrometreScale(pixelSize);
  return pixelSizeUm ? micrometreScale(pixelSizeUm.x, pixelSizeUm.y) : UNCALIBRATED;
}

export async function segmentFile(
  path: string,
  target: Target,
  options: ImageOptions,
): Promise<Segmentation & { info: ImageInfo; scale: Scale }> {
  const choice = choosePreset(target, options.preset);
  const info = await runTask('readers', 'readInfo', { path });
  if ((options.channel ?? 1) > info.channels) throw new InputError(`"${path}" has no channel ${options.channel}.`);
  warn(...(info.notes ?? []));
  if (info.zSlices * info.timePoints > 1) warn(`"${path}" has several planes; only the first is used.`);
  const source = { path, plane: { ...FIRST_PLANE, channel: options.channel ? options.channel - 1 : null } };
  const scale = scaleOf(info, options);
  const segmentation = await segment(choice, { source, info, scale }, terminalJob());
  warn(...segmentation.warnings);
  return { ...segmentation, info, scale };
}

/** An image is segmented; anything else is read as annotations. */
export async function readInput(path: string, target: Target, options: ImageOptions): Promise<Input> {
  if (!isImagePath(path)) return readAnnotationInput(path, target, options);
  const { chunks, info, scale } = await segmentFile(path, target, options);
  return {
    name: path,
    shapes: [...shapesOf(chunks)],
    scale,
    extent: info.specimenArea ?? boxOfSize(info),
    detected: true,
  };
}

/** Here an image is a label image or a mask. */
export async function readAnnotationInput(path: string, target: Target, { pixelSize }: CommonOptions): Promise<Input> {
  if (path.startsWith(TEST_CURVE)) return testCurveInput(path, target, { pixelSize });
  const { readAnnotations } = await import('../backend/annotations/read-annotations.ts');
  const { shapes, size, scale, coordinates, warnings } = await readAnnotations(path);
  warn(...warnings);
  const suitable = shapes.filter(({ kind }) => SHAPE_KINDS[target].includes(kind));
  if (suitable.length === 0 && shapes.length > 0)
    throw new InputError(`"${path}" holds ${shapes[0].kind}s, which cannot be measured as ${target}.`);
  if (suitable.length < shapes.length)
    warn(`${shapes.length - suitable.length} objects in "${path}" are not ${target}, and are left out.`);
  const ownScale = scale ?? (coordinates === 'table' ? OWN_UNIT : UNCALIBRATED);
  return {
    name: path,
    shapes: suitable,
    scale: pixelSize ? micrometreScale(pixelSize) : ownScale,
    extent: size && boxOfSize(size),
    detected: false,
  };
}

function testCurveInput(name: string, target: Target, { pixelSize }: CommonOptions): Input {
  if (target !== 'curves') throw new InputError(`"${name}" is a curve, which cannot be measured as ${target}.`);
  const shapes = [curveShape([exponentialSumPath(parseExponents(name.slice(TEST_CURVE.length)))])];
  return { name, shapes, scale: pixelSize ? micrometreScale(pixelSize) : OWN_UNIT, extent: null, detected: false };
}

const SHAPE_KINDS: Record<Target, readonly Shape['kind'][]> = {
  particles: ['point', 'profile'],
  curves: ['curve'],
  phase: ['profile'],
};

/** The picture's extent, or else a box just around all the shapes, at the first input's scale. */
export function sceneOfInputs(inputs: readonly Input[]): Scene {
  const extent = inputs.find((input) => input.extent)?.extent ?? boxAround(inputs);
  return { space: resolveRegion(WHOLE_IMAGE, extent), scale: inputs[0].scale };
}

function boxAround(inputs: readonly Input[]): Box {
  const bounds = boundsOf(inputs.flatMap(({ shapes }) => shapes.flatMap(({ paths }) => paths)));
  return inflate(bounds, 1e-6 * Math.max(bounds.width, bounds.height) || 1);
}
