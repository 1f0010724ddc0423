import { z } from 'zod';
import { Images } from '../../../src-core/project/records.ts';
import { parseInput } from '../../../src-core/validation.ts';
import { sourceOf } from '../images/image-access.ts';
import { runTask } from '../jobs/pool.ts';
import type { Project } from '../store/project.ts';

const index = z.coerce.number().int().nonnegative();
const tileQuerySchema = z.object({
  image: z.string(),
  step: index.positive(),
  column: index,
  row: index,
  channel: index.optional(),
  z: index,
  time: index,
  low: z.coerce.number(),
  high: z.coerce.number(),
});

export async function tileResponse(project: Project, query: unknown): Promise<Response> {
  const {
    image,
    step,
    column,
    row,
    channel = null,
    z,
    time,
    low,
    high,
  } = parseInput(tileQuerySchema, query, 'The tile address');
  const source = { ...sourceOf(project, project.get(Images, image)), plane: { channel, z, time } };
  const png = await runTask(
    'readers',
    'renderTile',
    { source, step, column, row, range: { low, high } },
    { lane: 'view' },
  );
  return new Response(png as Uint8Array<ArrayBuffer>, { headers: { 'Content-Type': 'image/png' } });
}
