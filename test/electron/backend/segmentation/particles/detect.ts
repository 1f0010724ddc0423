import { openImage } from '../../../../../electron/backend/readers/open-image.ts';
import { particleSegmenter } from '../../../../../electron/backend/segmentation/particles/segmenter.ts';
import { boxOfSize } from '../../../../../src-core/geometry/box.ts';
import { shapesOf } from '../../../../../src-core/geometry/shape-chunks.ts';
import { FIRST_PLANE } from '../../../../../src-core/imaging/image-info.ts';
import { particleDetector } from '../../../../../src-core/particles/detector.ts';
import { fillRings } from '../../../../../src-core/raster/fill.ts';
import { UNCALIBRATED } from '../../../../../src-core/units/scale.ts';

/** Detects the particles of a file with a preset, changed by any `settings`. */
export async function detect(
  path,
  { preset = 'automatic', settings = {}, scale = UNCALIBRATED, window, specimenArea = null, job = {} } = {},
) {
  const image = await openImage(path);
  await image.close();
  const info = { ...image.info, specimenArea };
  const chosen = { ...particleDetector.presets.find(({ name }) => name === preset).settings, ...settings };
  const request = { source: { path, plane: FIRST_PLANE }, info, scale, settings: chosen, window };
  const found = await particleSegmenter.segment(request, job);
  return { ...found, info, shapes: [...shapesOf(found.chunks)] };
}

/** F1 of a detection against true labels. A pair matches when its intersection is over half its union, so only once. */
export function scoreF1({ shapes, info }, truth) {
  const labels = new Uint32Array(truth.length);
  shapes.forEach(({ paths }, index) => fillRings(labels, boxOfSize(info), paths, index + 1));
  const [trueAreas, foundAreas, overlaps] = [new Map(), new Map(), new Map()];
  const count = (map, key) => map.set(key, (map.get(key) ?? 0) + 1);
  for (let i = 0; i < truth.length; i++) {
    if (truth[i]) count(trueAreas, truth[i]);
    if (labels[i]) count(foundAreas, labels[i]);
    if (truth[i] && labels[i]) count(overlaps, labels[i] * 2 ** 16 + truth[i]);
  }
  const matches = [...overlaps].filter(
    ([key, overlap]) => 3 * overlap > trueAreas.get(key % 2 ** 16) + foundAreas.get(Math.floor(key / 2 ** 16)),
  );
  return (2 * matches.length) / (trueAreas.size + shapes.length);
}
