import { resolveRegion, WHOLE_IMAGE } from '../../../src-core/geometry/region.ts';
import { estimateDensity } from '../../../src-core/spatial-probes/density-analysis.ts';
import { detectedMarksOf, layGridFields, tallyField } from '../../../src-core/spatial-probes/fields.ts';
import { ellipse, spheroidSection, spheroidSurface } from './ellipsoids.ts';

export const sceneOf = (side, region = WHOLE_IMAGE) => ({
  space: resolveRegion(region, { x: 0, y: 0, width: side, height: side }),
  scale: { x: 1, y: 1, unit: 'µm' },
});

/** Lays a test system, takes the marks from the shapes, and estimates. */
export function probeShapes(scene, design, shapes, random, target = 'particles') {
  const fields = layGridFields(scene, design, random).map((field) => ({
    source: 0,
    weight: 1,
    ...tallyField(field, detectedMarksOf(field, shapes, target, scene), scene),
  }));
  return estimateDensity({ probes: [design.probe], unit: 'µm', fields, warnings: [] });
}

const [SIDE, MARGIN, COUNT] = [200, 25, 60];

/** Sections of scattered, aligned spheroids: isotropic for lines, and vertical, at 30° in the image, for cycloids. */
export function spheroidStudy(probe, a, c, random) {
  const [width, depth] = [SIDE + 2 * MARGIN, 2 * Math.max(a, c)];
  const design = { probe, spacing: 50, frame: 35, lineSpacing: 12, verticalAxis: 30 };
  const scene = sceneOf(SIDE);
  return {
    truth: (COUNT * spheroidSurface(a, c)) / (width * width * depth),
    section() {
      const tilt = probe === 'cycloids' ? 0 : random.uniform();
      const shapes = Array.from({ length: COUNT }).flatMap(() => {
        const axes = spheroidSection(a, c, tilt, depth * (random.uniform() - 0.5));
        const [x, y] = [width * random.uniform() - MARGIN, width * random.uniform() - MARGIN];
        return axes ? [ellipse(x, y, ...axes, Math.PI / 6, 60)] : [];
      });
      return probeShapes(scene, design, shapes, random);
    },
  };
}
