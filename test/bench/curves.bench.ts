// Tracing mosaics of drawn rings as a whole process, against scikit-image's ridge filter and thinning alone.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { encode } from 'fast-png';
import { renderCurves } from '../../src-core/curves/render-curves.ts';
import { arc } from '../support/curve-image.ts';
import { timeCrofton, timeProcess } from './whole-process.ts';

/** No multiple of it is a tile's side, so that seams cut the rings everywhere. */
const CELL = 100;
const RADIUS = 35;

const SCIKIT_IMAGE_SCRIPT = `
import sys
import numpy as np
from skimage import filters, io, morphology
ridges = filters.sato(io.imread(sys.argv[1]).astype(np.float32), sigmas=[1.5], black_ridges=False)
print(morphology.skeletonize(ridges > filters.threshold_otsu(ridges)).sum())`;

const describe = ({ seconds, cpuSeconds, megabytes }) =>
  `${seconds.toFixed(1)} s, ${cpuSeconds.toFixed(1)} s of CPU, ${Math.round(megabytes)} MB`;

function traceMosaic(folder, cells) {
  const [side, path] = [CELL * cells, join(folder, `rings-${cells}.png`)];
  const { values } = renderCurves([arc(CELL / 2, CELL / 2, RADIUS)], {
    width: CELL,
    height: CELL,
    sigma: 1.5,
    noise: 0.1,
    seed: 1,
  });
  const data = new Uint8Array(side * side);
  for (let at = 0; at < data.length; at += CELL) {
    const row = Math.floor(at / side) % CELL;
    data.set(values.subarray(row * CELL, (row + 1) * CELL), at);
  }
  writeFileSync(path, encode({ width: side, height: side, data, channels: 1 }));
  const run = timeCrofton(folder, 'segment', path, '--target', 'curves', '--json');
  const { count, totalLength } = JSON.parse(run.stdout);
  const share = totalLength / (cells ** 2 * 2 * Math.PI * RADIUS);
  console.log(
    `${side}²: ${describe(run)}; ${count} curves of ${cells ** 2} drawn, ${(100 * share).toFixed(2)}% of their length`,
  );
  return { ...run, path };
}

const folder = mkdtempSync(join(tmpdir(), 'crofton-curves-'));
try {
  const [small, large] = [24, 76].map((cells) => traceMosaic(folder, cells));
  console.log(`Ten times the pixels: ${(large.cpuSeconds / small.cpuSeconds).toFixed(1)} times the CPU (target 12)`);
  const peer = timeProcess(folder, ['/usr/bin/python3', '-c', SCIKIT_IMAGE_SCRIPT, small.path]);
  if (peer)
    console.log(
      `scikit-image on the smaller: ${describe(peer)}; Crofton takes ${(small.cpuSeconds / peer.cpuSeconds).toFixed(2)} of its CPU`,
    );
} finally {
  rmSync(folder, { recursive: true });
}
