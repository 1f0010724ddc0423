import { readFileSync } from 'node:fs';
import { decode } from 'fast-png';
import { segment } from '../../electron/backend/detections/segment.ts';
import { runTask } from '../../electron/backend/jobs/pool.ts';
import { CLASSIFIER_DETECTORS } from '../../src-core/classifier/detectors.ts';
import { shapesOf } from '../../src-core/geometry/shape-chunks.ts';
import { FIRST_PLANE } from '../../src-core/imaging/image-info.ts';
import { fillRings } from '../../src-core/raster/fill.ts';
import { UNCALIBRATED } from '../../src-core/units/scale.ts';

export async function openImage(path) {
  return {
    source: { path, plane: FIRST_PLANE },
    info: await runTask('readers', 'readInfo', { path }),
    scale: UNCALIBRATED,
  };
}

/** The first channel of an 8-bit or 16-bit PNG. */
export function readLabelPng(path) {
  const { width, height, data, channels } = decode(readFileSync(path));
  return { width, height, labels: data.filter((_, i) => i % channels === 0) };
}

/** A segmentation with its shapes, and with those filled into a label image. */
export async function segmentToLabels(choice, image) {
  const segmentation = await segment(choice, image, {});
  const { width, height } = image.info;
  const [shapes, labels] = [[...shapesOf(segmentation.chunks)], new Int32Array(width * height)];
  for (const { paths, id } of shapes) fillRings(labels, { x: 0, y: 0, width, height }, paths, id + 1);
  return { ...segmentation, shapes, labels };
}

export function classifyToLabels(model, image, settings = {}) {
  const choice = { detector: CLASSIFIER_DETECTORS[model.target], settings: { model: 'given', ...settings } };
  return segmentToLabels(choice, { ...image, readData: () => model });
}

export function dice(found, truth) {
  let [both, total] = [0, 0];
  for (let i = 0; i < truth.length; i++) {
    if (found[i] && truth[i]) both++;
    total += Number(found[i] > 0) + Number(truth[i] > 0);
  }
  return (2 * both) / total;
}
