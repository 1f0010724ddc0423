// The threshold and the pixel classifier on a drawn 2048² texture: training, a preview of 1024², and the whole image.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { choosePreset, segment } from '../../electron/backend/detections/segment.ts';
import { stopWorkers } from '../../electron/backend/jobs/pool.ts';
import { trainModel } from '../../electron/backend/segmentation/classifier/train.ts';
import { classifiedPhase } from '../../src-core/classifier/detectors.ts';
import { openImage } from '../support/segmented.ts';
import { DISC_STROKES, writeRoughDiscs } from '../support/texture-image.ts';

async function time(name, work, target = '') {
  await work();
  const [start, cpu] = [performance.now(), process.cpuUsage()];
  const result = await work();
  const used = process.cpuUsage(cpu).user / 1000;
  console.log(`${name}: ${(performance.now() - start).toFixed(0)} ms, ${used.toFixed(0)} ms of CPU${target}`);
  return result;
}

const folder = mkdtempSync(join(tmpdir(), 'crofton-bench-'));
try {
  const path = join(folder, 'texture.png');
  writeRoughDiscs(path, { width: 2048, height: 2048 });
  const image = await openImage(path);
  const images = [{ ...image, painting: { strokes: DISC_STROKES } }];
  const train = () => trainModel({ target: 'phase', images, matchLevels: true, seed: 1 }, {});
  const model = await time('Training', train, ' (target: seconds)');
  const request = { ...image, readData: () => model };
  const window = { x: 500, y: 500, width: 1024, height: 1024 };
  const choices = {
    Threshold: choosePreset('phase', 'bright'),
    Classifier: { detector: classifiedPhase, settings: { model: 'given' } },
  };
  for (const [name, choice] of Object.entries(choices)) {
    await time(`${name}, preview`, () => segment(choice, { ...request, window }, {}), ' (target: 300 ms)');
    await time(`${name}, whole image`, () => segment(choice, request, {}));
  }
} finally {
  await stopWorkers();
  rmSync(folder, { recursive: true });
}
