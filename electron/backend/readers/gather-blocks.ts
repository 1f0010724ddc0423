import { cachedBlock } from './block-cache.ts';
import type { Samples } from './reader.ts';
import { allocateSamples, bytesPerSample } from './samples.ts';
import type { Block, StoredImage, StoredPlane } from './stored-image.ts';

/** A draft unpacks about this many pixels. */
const DRAFT_PIXELS = 2 ** 24;
/** Far zoomed out, only every eighth row and column of a block is kept, so that a whole huge image fits the cache. */
const THINNING = 8;

/** The output positions from `start` on that fall into one block, and where in the block each falls. */
interface Run {
  readonly block: number;
  readonly start: number;
  readonly within: Int32Array;
}

function splitIntoRuns(positions: Int32Array, blockSize: number): Run[] {
  const runs: Run[] = [];
  for (let start = 0, end = 0; start < positions.length; start = end) {
    const block = Math.floor(positions[start] / blockSize);
    while (end < positions.length && positions[end] < (block + 1) * blockSize) end++;
    runs.push({ block, start, within: positions.slice(start, end).map((position) => position - block * blockSize) });
  }
  return runs;
}

function copyRuns(block: Block, sample: number, across: Run, down: Run, target: Samples, width: number): void {
  const { samples, pixelStride, rowStride } = block;
  const columns = across.within;
  const count = columns.length;
  const adjoining = pixelStride === 1 && columns[count - 1] - columns[0] === count - 1 && count > 16;
  for (let row = 0; row < down.within.length; row++) {
    const from = block.offset + sample * block.sampleStride + down.within[row] * rowStride;
    const to = (down.start + row) * width + across.start;
    if (adjoining) target.set(samples.subarray(from + columns[0], from + columns[0] + count), to);
    else for (let i = 0; i < count; i++) target[to + i] = samples[from + columns[i] * pixelStride];
  }
}

function thinned(plane: StoredPlane, { dtype, height }: StoredImage, samplesPerPixel: number): StoredPlane {
  const [blockWidth, blockHeight] = [plane.blockWidth / THINNING, plane.blockHeight / THINNING];
  const load: StoredPlane['load'] = async (column, row) => {
    const block = await plane.load(column, row, plane.blockHeight);
    const rows = Math.min(blockHeight, Math.ceil(height / THINNING) - row * blockHeight);
    const area = blockWidth * rows;
    const samples = allocateSamples(dtype, area * samplesPerPixel);
    const [across, down] = [blockWidth, rows].map((length) => ({
      block: 0,
      start: 0,
      within: new Int32Array(length).map((_, index) => index * THINNING),
    }));
    for (let sample = 0; sample < samplesPerPixel; sample++) {
      copyRuns(block, sample, across, down, samples.subarray(sample * area), blockWidth);
    }
    return { samples, offset: 0, pixelStride: 1, rowStride: blockWidth, sampleStride: area };
  };
  return { ...plane, key: `${plane.key} thinned ${samplesPerPixel}`, blockWidth, blockHeight, load };
}

interface Gathering {
  readonly plane: StoredPlane;
  /** The stored position of each output column and row. */
  readonly columns: Int32Array;
  readonly rows: Int32Array;
  readonly targets: readonly { readonly sample: number; readonly values: Samples }[];
}

async function gather(
  { plane, columns, rows, targets }: Gathering,
  load: (column: number, row: number) => Block | Promise<Block>,
): Promise<void> {
  const acrossRuns = splitIntoRuns(columns, plane.blockWidth);
  for (const down of splitIntoRuns(rows, plane.blockHeight)) {
    for (const across of acrossRuns) {
      const block = await load(across.block, down.block);
      for (const { sample, values } of targets) copyRuns(block, sample, across, down, values, columns.length);
    }
  }
}

/** Fills the targets from the blocks: as a draft, from thinned blocks, or from whole ones. */
export function gatherBlocks(
  image: StoredImage,
  cacheKey: string,
  gathering: Gathering,
  draft: boolean,
): Promise<void> {
  const { plane, columns, rows, targets } = gathering;
  const { blockWidth, blockHeight } = plane;
  const [across, down] = [splitIntoRuns(columns, blockWidth).length, splitIntoRuns(rows, blockHeight).length];
  const draftRows = Math.ceil(DRAFT_PIXELS / (across * down * blockWidth));
  if (draft && down > 1 && 4 * draftRows <= blockHeight) {
    const squeezed = rows.map(
      (row) => row - (row % blockHeight) + Math.floor(((row % blockHeight) * draftRows) / blockHeight),
    );
    return gather({ ...gathering, rows: squeezed }, (column, row) => plane.load(column, row, draftRows));
  }
  const throughCache = (from: Gathering, workingBytes: number): Promise<void> =>
    gather(from, (column, row) =>
      cachedBlock(
        `${cacheKey}${from.plane.key} ${column} ${row}`,
        () => from.plane.load(column, row, from.plane.blockHeight),
        workingBytes,
      ),
    );
  const samplesPerPixel = 1 + Math.max(...targets.map(({ sample }) => sample));
  const isOnGrid = [[blockWidth, blockHeight], columns, rows].every((list) =>
    [...list].every((position) => position % THINNING === 0),
  );
  if (isOnGrid && across > 1 && samplesPerPixel <= 4) {
    const [thinColumns, thinRows] = [columns, rows].map((list) => list.map((position) => position / THINNING));
    return throughCache(
      { plane: thinned(plane, image, samplesPerPixel), columns: thinColumns, rows: thinRows, targets },
      0,
    );
  }
  // Strips span the image, so the regions beside this one need the same strips.
  const isBand =
    blockWidth >= image.width && columns.length < image.width && rows.length > (rows.at(-1) ?? 0) - rows[0];
  const pixelBytes = Math.min(4, image.channels ?? 1) * bytesPerSample(image.dtype);
  return throughCache(gathering, isBand ? down * blockHeight * blockWidth * pixelBytes : 0);
}
