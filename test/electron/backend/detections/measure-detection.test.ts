import { afterAll, expect, test } from 'vitest';
import { measureDetection } from '../../../../electron/backend/detections/measure-detection.ts';
import { stopWorkers } from '../../../../electron/backend/jobs/pool.ts';
import { ringOfBox } from '../../../../src-core/geometry/box.ts';
import { resolveRegion, WHOLE_IMAGE } from '../../../../src-core/geometry/region.ts';
import { packShapes } from '../../../../src-core/geometry/shape-chunks.ts';
import { profileShape } from '../../../../src-core/geometry/shape.ts';
import { UNCALIBRATED } from '../../../../src-core/units/scale.ts';

afterAll(stopWorkers);

test('a detection that is measured in parts adds up', async () => {
  // A row of 700 squares of 2 × 2, a chunk each. The region ends in the middle of the 601st.
  const square = (i) => profileShape([ringOfBox({ x: 1 + 4 * i, y: 1, width: 2, height: 2 })]);
  const chunks = Array.from({ length: 700 }, (_, i) => packShapes([square(i)])).flat();
  const scene = { space: resolveRegion(WHOLE_IMAGE, { x: 0, y: 0, width: 2402, height: 4 }), scale: UNCALIBRATED };
  expect(await measureDetection('phase', chunks, scene)).toEqual({ total: 2402, objects: 601, cut: 1 });
});
