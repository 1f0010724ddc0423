import { closeSync, openSync, writeSync } from 'node:fs';
import { deflateSync } from 'node:zlib';

const TILE = 512;
/** Different tiles; the picture repeats them. */
const VARIANTS = 7;
const CELL = 32;

/** An 8-bit tile with one bright disc in each cell of 32 pixels, on a noisy ground. The cells straddle the tile's edges. */
function drawTile(variant, reduction) {
  const pixels = new Uint8Array(TILE * TILE);
  let state = 1 + variant;
  for (let y = 0; y < TILE; y++) {
    for (let x = 0; x < TILE; x++) {
      const [dx, dy] = [x, y].map((at) => (((at + 0.5) * reduction + CELL / 2 - 4) % CELL) - CELL / 2);
      state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
      const light = reduction >= CELL / 2 ? 0.15 : Math.min(1, Math.max(0, 7.5 - Math.hypot(dx, dy)));
      pixels[y * TILE + x] = 20 + 160 * light + (state >>> 28);
    }
  }
  return pixels;
}

/** A BigTIFF directory whose fields all have 8-byte values. Lists follow it in the file. */
function directoryBytes(fields, position) {
  const entries = Object.entries(fields).map(([tag, values]) => [Number(tag), [values].flat()]);
  let listAt = 16 + 20 * entries.length;
  const bytes = Buffer.alloc(listAt + entries.reduce((sum, [, values]) => sum + 8 * values.length, 0));
  bytes.writeUInt32LE(entries.length);
  entries.forEach(([tag, values], index) => {
    const at = 8 + 20 * index;
    bytes.writeUInt16LE(tag, at);
    bytes.writeUInt16LE(16, at + 2);
    bytes.writeUInt32LE(values.length, at + 4);
    bytes.writeBigUInt64LE(BigInt(values.length > 1 ? position + listAt : values[0]), at + 12);
    for (const value of values) listAt = bytes.writeBigUInt64LE(BigInt(value), listAt);
  });
  return { bytes, nextAt: position + 8 + 20 * entries.length };
}

/**
 * Writes a square, tiled, deflate-compressed TIFF of discs 14 pixels wide, centred at 4 + 32·i in x and y, so that some
 * lie across every seam. Each tile has bytes of its own in the file. Gives the number of discs and of bytes.
 */
export function writeLargeTiff(path, { side, pyramid = false, compressed = true }) {
  const file = openSync(path, 'w');
  let end = writeSync(file, Buffer.from('49492b00080000000000000000000000', 'hex'));
  let linkAt = 8;
  for (let reduction = 1; reduction === 1 || (pyramid && side / reduction > TILE / 2); reduction *= 4) {
    const size = Math.ceil(side / reduction);
    const tiles = Array.from({ length: VARIANTS }, (_, variant) => drawTile(variant, reduction));
    const stored = compressed ? tiles.map((tile) => deflateSync(tile)) : tiles;
    const [offsets, lengths] = [[], []];
    for (let index = 0; index < Math.ceil(size / TILE) ** 2; index++) {
      offsets.push(end);
      lengths.push(stored[index % VARIANTS].length);
      end += writeSync(file, stored[index % VARIANTS]);
    }
    const fields = {
      254: reduction > 1 ? 1 : 0,
      256: size,
      257: size,
      258: 8,
      259: compressed ? 8 : 1,
      262: 1,
      322: TILE,
      323: TILE,
      324: offsets,
      325: lengths,
    };
    const { bytes, nextAt } = directoryBytes(fields, end);
    writeSync(file, new BigUint64Array([BigInt(end)]), 0, 8, linkAt);
    end += writeSync(file, bytes);
    linkAt = nextAt;
  }
  closeSync(file);
  return { discs: Math.ceil((side - 4) / CELL) ** 2, bytes: end };
}
