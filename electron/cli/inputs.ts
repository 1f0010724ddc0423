import { Option, type Command } from 'commander';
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
import { rescaleShapes, shapesFor } from '../backend/annotations/fit-annotations.ts';
import { centreLinesOfMask } from '../backend/curves/mask-lines.ts';
import { segment } from '../backend/detections/segment.ts';
import { runTask } from '../backend/jobs/pool.ts';
import { isImagePath } from '../backend/readers/file-types.ts';
import type { ImageSource } from '../backend/readers/reader.ts';
import type { Segmentation } from '../backend/segmentation/segmenter.ts';
import { chooseDetector, type DetectorOptions } from './detector-choice.ts';
import { positiveInteger, type CommonOptions } from './options.ts';
import { terminalJob, warn } from './output.ts';

export interface ImageOptions extends CommonOptions, DetectorOptions {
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
  /** Of a picture that was segmented, with any data bar. */
  readonly fullHeight?: number;
  /** Whether a detector made the shapes, so that they are unchecked. */
  readonly detected: boolean;
  /** Whether the coordinates are lengths in a unit that the file names, and not pixels. */
  readonly physical?: boolean;
}

const TEST_CURVE = 'expsum:';
const OWN_UNIT: Scale = { ...UNCALIBRATED, unit: 'unit' };

export function addImageOptions(command: Command): Command {
  return command
    .option('--preset <name>', 'the detection preset for an image')
    .addOption(
      new Option('--model <file>', 'detect with a classifier made by `train` or saved from the window').conflicts(
        'preset',
      ),
    )
    .option(
      '--set <name=value>',
      'change a detection setting; may be repeated',
      (text: string, earlier: string[] = []) => [...earlier, text],
    )
    .option('--channel <n>', 'the channel of an image, counted from 1', positiveInteger);
}

export function scaleOf({ pixelSizeUm }: ImageInfo, { pixelSize }: CommonOptions): Scale {
  if (pixelSize) return micrometreScale(pixelSize);
  return pixelSizeUm ? micrometreScale(pixelSizeUm.x, pixelSizeUm.y) : UNCALIBRATED;
}

export async function openImageFile(
  path: string,
  options: ImageOptions,
): Promise<{ source: ImageSource; info: ImageInfo; scale: Scale }> {
  const info = await runTask('readers', 'readInfo', { path });
  if ((options.channel ?? 1) > info.channels) throw new InputError(`"${path}" has no channel ${options.channel}.`);
  warn(...(info.notes ?? []));
  if (info.zSlices * info.timePoints > 1) warn(`"${path}" has several planes; only the first is used.`);
  const source = { path, plane: { ...FIRST_PLANE, channel: options.channel ? options.channel - 1 : null } };
  return { source, info, scale: scaleOf(info, options) };
}

export async function segmentFile(
  path: string,
  target: Target,
  options: ImageOptions,
): Promise<Segmentation & { info: ImageInfo; scale: Scale }> {
  const { readData, ...choice } = await chooseDetector(target, options);
  const { source, info, scale } = await openImageFile(path, options);
  const segmentation = await segment(choice, { source, info, scale, readData }, terminalJob());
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
    fullHeight: info.height,
    detected: true,
  };
}

/** Here an image is a label image or a mask. For curves it stands for its centre lines. */
export async function readAnnotationInput(path: string, target: Target, { pixelSize }: CommonOptions): Promise<Input> {
  if (path.startsWith(TEST_CURVE)) return testCurveInput(path, target, { pixelSize });
  const { readAnnotations } = await import('../backend/annotations/read-annotations.ts');
  const annotations = await readAnnotations(path);
  const { size, scale, coordinates } = annotations;
  const suitable =
    target === 'curves' && size && isImagePath(path)
      ? { shapes: await centreLinesOfMask(path, size), warnings: [] }
      : shapesFor(target, annotations, `"${path}"`);
  warn(...annotations.warnings, ...suitable.warnings);
  if (suitable.shapes.length === 0) warn(`"${path}" holds no objects.`);
  const physical = coordinates === 'table' && scale !== null;
  const ownScale = scale ?? (coordinates === 'table' ? OWN_UNIT : UNCALIBRATED);
  return {
    name: path,
    shapes: suitable.shapes,
    scale: pixelSize && !physical ? micrometreScale(pixelSize) : ownScale,
    extent: size && boxOfSize(size),
    detected: false,
    physical,
  };
}

/** A second input, such as a reference, in the coordinates of the first. */
export function alignedWith(first: Input, other: Input): Input {
  if (!first.physical && !other.physical) {
    const [table, calibrated] = [OWN_UNIT.unit, 'µm'].map((unit) =>
      [first, other].find(({ scale }) => scale.unit === unit),
    );
    if (table && calibrated) warn(`"${table.name}" names no unit, so its coordinates are taken as pixels.`);
    return other;
  }
  const [physical, second] = first.physical ? [first, other] : [other, first];
  if (second.scale.unit !== 'µm')
    throw new InputError(`"${physical.name}" is in micrometres, but "${second.name}" has no scale: give --pixel-size.`);
  const [across, down] = [other.scale.x / first.scale.x, other.scale.y / first.scale.y];
  const { extent } = other;
  return {
    ...other,
    shapes: rescaleShapes(other.shapes, other.scale, first.scale),
    scale: first.scale,
    extent: extent && {
      x: extent.x * across,
      y: extent.y * down,
      width: extent.width * across,
      height: extent.height * down,
    },
  };
}

function testCurveInput(name: string, target: Target, { pixelSize }: CommonOptions): Input {
  if (target !== 'curves') throw new InputError(`"${name}" is a curve, which cannot be measured as ${target}.`);
  const shapes = [curveShape([exponentialSumPath(parseExponents(name.slice(TEST_CURVE.length)))])];
  return { name, shapes, scale: pixelSize ? micrometreScale(pixelSize) : OWN_UNIT, extent: null, detected: false };
}

/** The picture's extent, or else a box just around all the shapes, at the first input's scale. */
export function sceneOfInputs(inputs: readonly Input[]): Scene {
  const extent = inputs.find((input) => input.extent)?.extent ?? boxAround(inputs);
  return { space: resolveRegion(WHOLE_IMAGE, extent), scale: inputs[0].scale };
}

function boxAround(inputs: readonly Input[]): Box {
  const bounds = boundsOf(inputs.flatMap(({ shapes }) => shapes.flatMap(({ paths }) => paths)));
  const margin = 1e-6 * Math.max(bounds.width, bounds.height) || 1;
  // Far from the origin a smaller margin would be rounded away, and the outermost points lost.
  return inflate(bounds, Math.max(margin, 1e-14 * Math.hypot(bounds.x, bounds.y)));
}
