import { basename } from 'node:path';
import { InputError } from '../../../../src-core/errors.ts';
import { boxOfSize } from '../../../../src-core/geometry/box.ts';
import { signedArea } from '../../../../src-core/geometry/path.ts';
import type { Shape } from '../../../../src-core/geometry/shape.ts';
import type { ImageInfo } from '../../../../src-core/imaging/image-info.ts';
import { sumOf } from '../../../../src-core/math/statistics.ts';
import { traceLabels } from '../../../../src-core/raster/outlines.ts';
import { micrometreScale } from '../../../../src-core/units/scale.ts';
import { openImage } from '../../readers/open-image.ts';
import { readStored } from '../../readers/read-plane.ts';
import type { Raster, Samples } from '../../readers/reader.ts';
import { annotationsOf, type Annotations } from '../annotations.ts';
import { MAX_LABEL_PIXELS } from './write-labels.ts';

/** Where more of the neighbouring non-zero pixels differ than this, the file is a picture. */
const MOST_UNEQUAL_NEIGHBOURS = 0.35;

/** Each label is one profile. A mask, whose pixels take one value besides 0, gives one for each connected piece. */
export async function readLabelImage(path: string, z: number): Promise<Annotations> {
  const name = basename(path);
  const reader = await openImage(path);
  try {
    const { info } = reader;
    refuseUnsuitable(info, name);
    const plane = info.zSlices > 1 ? z : 0;
    if (plane >= info.zSlices) throw new InputError(`${name} has no slice ${z + 1}.`);
    const raster = await readStored(reader, boxOfSize(info), plane);
    const { shapes, format, warnings } = traceRaster(raster, name);
    const severalChannels = info.colour !== 'rgb' && info.channelNames.slice(1).some((channel) => channel !== 'Alpha');
    const severalPlanes = info.zSlices * info.timePoints > 1 || severalChannels;
    if (severalPlanes)
      warnings.push(`${name} has several planes; only slice ${plane + 1} of the first channel was read.`);
    return annotationsOf(
      name,
      shapes.map((shape) => ({ shapes: [shape], points: 0 })),
      {
        format,
        size: { width: info.width, height: info.height },
        scale: info.pixelSizeUm && micrometreScale(info.pixelSizeUm.x, info.pixelSizeUm.y),
        warnings,
      },
    );
  } finally {
    await reader.close();
  }
}

function refuseUnsuitable({ format, width, height }: ImageInfo, name: string): void {
  if (/^jpe?g$/i.test(format)) throw new InputError(`${name} is a JPEG, which blurs labels; save them as PNG or TIFF.`);
  if (width * height > MAX_LABEL_PIXELS) {
    throw new InputError(
      `${name} has more than ${MAX_LABEL_PIXELS / 1e6} million pixels, the limit for a label image; use GeoJSON.`,
    );
  }
}

function traceRaster(
  { width, height, channels }: Raster,
  name: string,
): Pick<Annotations, 'shapes' | 'format' | 'warnings'> {
  const [first, green, blue] = channels;
  const labels = green ? Float64Array.from(first, (red, i) => (red * 65536 + green[i]) * 65536 + blue[i]) : first;
  let [someLabel, isMask, pairs, unequal] = [0, true, 0, 0];
  for (let i = 0; i < labels.length; i++) {
    const label = labels[i];
    if (label === 0) continue;
    if (!Number.isInteger(label) || label < 0) {
      throw new InputError(
        `${name} is no label image: it holds the value ${label}, and labels are whole numbers from 0.`,
      );
    }
    if (label !== (someLabel ||= label)) isMask = false;
    if (i % width === 0 || labels[i - 1] === 0) continue;
    pairs++;
    if (labels[i - 1] !== label) unequal++;
  }
  if (pairs > 500 && unequal > MOST_UNEQUAL_NEIGHBOURS * pairs) {
    throw new InputError(
      `${name} looks like a picture, not a label image with one value for each object and 0 between.`,
    );
  }
  const traced = traceLabels(isMask ? labelPieces(labels, width) : labels, width, height);
  const shapes = [...traced].sort(([a], [b]) => a - b).map(([, shape]) => shape);
  const warnings = [
    !labels.includes(0) && `${name} has no pixel of value 0, so its background is taken as an object too.`,
    !isMask &&
      looksLikeClasses(shapes) &&
      `${name}: each of its ${shapes.length} labels is one object, though they lie in many pieces; if they are classes, save a mask of one class.`,
  ].filter((warning) => warning !== false);
  return { shapes, format: isMask ? 'Binary mask' : 'Label image', warnings };
}

function looksLikeClasses(shapes: readonly Shape[]): boolean {
  const pieces = sumOf(shapes, ({ paths }) => paths.filter((ring) => signedArea(ring) > 0).length);
  return pieces > 4 * shapes.length;
}

/** Numbers the pieces of a mask. Pixels that share a corner are joined, as in ImageJ. */
function labelPieces(mask: Samples, width: number): Uint32Array {
  const labels = new Uint32Array(mask.length);
  const pending: number[] = [];
  let count = 0;
  for (let seed = 0; seed < mask.length; seed++) {
    if (!mask[seed] || labels[seed]) continue;
    labels[seed] = ++count;
    for (let at: number | undefined = seed; at !== undefined; at = pending.pop()) {
      const column = at % width;
      const [left, right] = [column > 0 ? -1 : 0, column < width - 1 ? 1 : 0];
      for (let middle = at < width ? at : at - width; middle <= at + width && middle < mask.length; middle += width) {
        for (let next = middle + left; next <= middle + right; next++) {
          if (!mask[next] || labels[next]) continue;
          labels[next] = count;
          pending.push(next);
        }
      }
    }
  }
  return labels;
}
