import { resolveRegion, WHOLE_IMAGE } from '../../src-core/geometry/region.ts';
import { areaAnalysis } from '../../src-core/phase/area-analysis.ts';
import { points } from '../../src-core/phase/points.ts';
import { createRandom } from '../../src-core/random/generator.ts';
import { UNCALIBRATED } from '../../src-core/units/scale.ts';

export function sceneOfSize(width, height, { region = WHOLE_IMAGE, scale = UNCALIBRATED } = {}) {
  return { space: resolveRegion(region, { x: 0, y: 0, width, height }), scale };
}

export function drawMask(width, height, isInside) {
  return Uint8Array.from({ length: width * height }, (_, i) => Number(isInside(i % width, Math.floor(i / width))));
}

export const countOf = (mask) => mask.reduce((count, value) => count + Number(value > 0), 0);

/** Estimates from many grids, whose hits are read straight from masks that are zero outside the region. */
export function surveyMasks({ scene, width, truth, detection = null, spacing, runs }) {
  const { x: pixelWidth, y: pixelHeight, unit } = scene.scale;
  const pixel = pixelWidth * pixelHeight;
  const detected = detection && { total: countOf(detection) * pixel, objects: 1, cut: 0 };
  return Array.from({ length: runs }, (_, seed) => {
    const tallies = points.layFields(scene, { spacing, across: 5 }, createRandom(seed)).flatMap((field, index) =>
      field.points.map(({ x, y, column, row }) => {
        const at = Math.floor(y) * width + Math.floor(x);
        return { field: index, column, row, detected: detection?.[at] > 0, markerClass: truth[at] ? 0 : null };
      }),
    );
    return areaAnalysis.run({
      spacing,
      unit,
      area: scene.space.area * pixel,
      detected,
      classes: ['All'],
      points: tallies,
    });
  });
}
