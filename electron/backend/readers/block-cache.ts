import type { Block } from './stored-image.ts';

const LEAST_BUDGET_BYTES = 64 * 2 ** 20;
const MOST_BUDGET_BYTES = 384 * 2 ** 20;
const ENTRY_OVERHEAD_BYTES = 512;

/** The blocks that this thread unpacked last, of all images, the least recently used first. */
const blocks = new Map<string, Block>();
let heldBytes = 0;

function sizeOf(block: Block): number {
  return block.samples.buffer.byteLength + ENTRY_OVERHEAD_BYTES;
}

function forget(key: string): Block | undefined {
  const block = blocks.get(key);
  if (block) heldBytes -= sizeOf(block);
  blocks.delete(key);
  return block;
}

/**
 * `workingBytes` is what the next reads are likely to need again. The newest block always stays, however large:
 * a whole PNG must not be unpacked again for each tile.
 */
export async function cachedBlock(key: string, load: () => Block | Promise<Block>, workingBytes = 0): Promise<Block> {
  const budget = Math.min(MOST_BUDGET_BYTES, Math.max(LEAST_BUDGET_BYTES, 1.5 * workingBytes));
  const block = forget(key) ?? (await load());
  forget(key);
  heldBytes += sizeOf(block);
  if (heldBytes > budget) {
    // Freeing a good part at once keeps the walk over the map rare.
    for (const oldest of blocks.keys()) {
      if (heldBytes <= 0.9 * budget) break;
      forget(oldest);
    }
  }
  blocks.set(key, block);
  return block;
}

export function forgetBlocks(prefix: string): void {
  for (const key of blocks.keys()) if (key.startsWith(prefix)) forget(key);
}
