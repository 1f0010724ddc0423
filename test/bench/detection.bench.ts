// Nuclei in an 8192² mirrored mosaic, as a whole process, against Debian's ImageJ and scikit-image; and the preview.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { writeArrayBuffer } from 'geotiff';
import { median } from '../../src-core/math/statistics.ts';
import { detect } from '../electron/backend/segmentation/particles/detect.ts';
import { dataPath } from '../validation/data.ts';
import { describeRun, timeProcess, timeSegment } from './whole-process.ts';

const SIDE = 8192;

const IMAGEJ_MACRO = `
open(getArgument());
run("Gaussian Blur...", "sigma=2");
setAutoThreshold("Otsu dark");
setOption("BlackBackground", true);
run("Convert to Mask");
run("Watershed");
run("Set Measurements...", "area centroid");
run("Analyze Particles...", "size=20-Infinity display");
print(nResults);`;

const SCIKIT_IMAGE_SCRIPT = `
import sys
import numpy as np
from scipy import ndimage
from skimage import feature, filters, io, measure, segmentation
smooth = filters.gaussian(io.imread(sys.argv[1]).astype(np.float32), 2)
mask = smooth > filters.threshold_otsu(smooth)
distance = ndimage.distance_transform_edt(mask)
peaks = feature.peak_local_max(distance, min_distance=10, exclude_border=False)
seeds = np.zeros(mask.shape, np.int32)
seeds[tuple(peaks.T)] = np.arange(1, len(peaks) + 1)
labels = segmentation.watershed(-distance, seeds, mask=mask)
print((measure.regionprops_table(labels, properties=('area', 'centroid'))['area'] >= 20).sum())`;

function writeMosaic(path) {
  const { width, height, channels, data } = decode(
    readFileSync(dataPath('nuclei/dsb2018-fluorescence/images/10ba6cbee4.png')),
  );
  const mirror = (at, length) => Math.min(at % (2 * length), 2 * length - 1 - (at % (2 * length)));
  const pixels = new Uint8Array(SIDE * SIDE).map(
    (_, at) => data[(mirror(Math.floor(at / SIDE), height) * width + mirror(at % SIDE, width)) * channels],
  );
  writeFileSync(path, new Uint8Array(writeArrayBuffer(pixels, { width: SIDE, height: SIDE })));
}

async function timePreviews(path) {
  const milliseconds = [];
  for (let view = 0; view < 10; view++) {
    const start = performance.now();
    const window = { x: 700 * view, y: 500 * view, width: 1024, height: 1024 };
    await detect(path, { window, settings: { sensitivity: 45 + view } });
    milliseconds.push(performance.now() - start);
  }
  const [first, ...updates] = milliseconds.map(Math.round);
  console.log(`A 1024² preview updates in ${median(updates)} ms, at most ${Math.max(...updates)} (target 300)`);
  console.log(`  the first, which starts the workers and measures the image: ${first} ms`);
}

const folder = mkdtempSync(join(tmpdir(), 'crofton-detection-'));
try {
  const [mosaic, macro] = ['mosaic.tif', 'nuclei.ijm'].map((name) => join(folder, name));
  writeMosaic(mosaic);
  writeFileSync(macro, IMAGEJ_MACRO);
  const own = timeSegment(folder, mosaic);
  console.log(`Crofton: ${describeRun(own)}`);
  const peers = [
    [
      'ImageJ',
      ' (targets 0.5 and under 1)',
      ['xvfb-run', '-a', 'java', '-Xmx4g', '-jar', '/usr/share/java/ij.jar', '-batch', macro, mosaic],
    ],
    ['scikit-image', '', ['/usr/bin/python3', '-c', SCIKIT_IMAGE_SCRIPT, mosaic]],
  ];
  for (const [name, targets, command] of peers) {
    const run = timeProcess(folder, command);
    if (!run) continue;
    console.log(`${name}: ${describeRun({ ...run, count: run.stdout.trim().split('\n').at(-1) })}`);
    const ratio = (key) => (own[key] / run[key]).toFixed(2);
    console.log(`  Crofton takes ${ratio('seconds')} of its time and ${ratio('megabytes')} of its memory${targets}`);
  }
  await timePreviews(mosaic);
} finally {
  rmSync(folder, { recursive: true });
}
