import type { ShapeChunk } from '../../../src-core/geometry/shape-chunks.ts';
import type { Scene } from '../../../src-core/survey/probe.ts';
import type { DetectedTotal, Target } from '../../../src-core/survey/targets.ts';
import { runTask, type TaskOptions } from '../jobs/pool.ts';

/** What goes to a worker is copied twice on the way, so a large detection goes in parts. */
const CHUNKS_AT_A_TIME = 256;

/** What a detection holds inside the region. */
export async function measureDetection(
  target: Target,
  chunks: readonly ShapeChunk[],
  scene: Scene,
  options?: TaskOptions,
): Promise<DetectedTotal> {
  const measured = { total: 0, objects: 0, cut: 0 };
  for (let start = 0; start < chunks.length; start += CHUNKS_AT_A_TIME) {
    const request = { target, chunks: chunks.slice(start, start + CHUNKS_AT_A_TIME), scene };
    const part = await runTask('results', 'measureChunks', request, options);
    for (const key of ['total', 'objects', 'cut'] as const) measured[key] += part[key];
  }
  return measured;
}
