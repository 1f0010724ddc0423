// Particle detection in a tiled 30,000² TIFF and in one with a tenth of the pixels, each as a whole process.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeLargeTiff } from './large-tiff.ts';
import { describeRun, timeCrofton, timeSegment } from './whole-process.ts';

const folder = mkdtempSync(join(tmpdir(), 'crofton-tiles-'));
const [path, project] = ['discs.tif', 'discs.crofton'].map((name) => join(folder, name));
try {
  const [small, large] = [9487, 30_000].map((side) => {
    const { discs } = writeLargeTiff(path, { side });
    const run = timeSegment(folder, path);
    console.log(`${side}²: ${describeRun(run)} of ${discs} drawn`);
    return run;
  });
  console.log(`Peak memory: ${Math.round(large.megabytes)} MB (target under 1500)`);
  const ratio = (key) => (large[key] / small[key]).toFixed(1);
  console.log(
    `Ten times the pixels: ${ratio('seconds')} times the time (target 12), ${ratio('cpuSeconds')} times the CPU`,
  );
  timeCrofton(folder, 'project', 'create', project);
  timeCrofton(folder, 'project', 'add', project, path);
  const { seconds, megabytes } = timeCrofton(folder, 'project', 'run', project);
  console.log(
    `Stored in a project, with a grid: ${seconds.toFixed(1)} s, ${Math.round(megabytes)} MB (target under 1500)`,
  );
} finally {
  rmSync(folder, { recursive: true });
}
