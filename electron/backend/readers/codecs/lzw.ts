import { damaged, unsupported } from '../refusal.ts';

const CLEAR = 256;
const END = 257;
const TABLE_SIZE = 4096;

/**
 * TIFF 6.0, section 13. Every string of the table already stands in the output, so an entry is only a place and a
 * length there. It stops after `size` bytes, or where the input ends.
 */
export function unpackLzw(bytes: Uint8Array, size: number): Uint8Array {
  // Before TIFF 6.0 the lowest bit came first, so that the opening clear code looks like this.
  if (bytes[0] === 0 && bytes[1] & 1) throw unsupported('is a TIFF with old-style LZW compression');
  // Room for the last string to overrun, and for copying four bytes at a time.
  const output = new Uint8Array(size + TABLE_SIZE + 4);
  const words = new DataView(output.buffer);
  const starts = new Int32Array(TABLE_SIZE + 1);
  const lengths = new Int32Array(TABLE_SIZE + 1);
  let next = END;
  let width = 9;
  let held = 0;
  let heldBits = 0;
  let from = 0;
  let to = 0;
  while (to < size) {
    for (; heldBits < width && from < bytes.length; heldBits += 8) held = (held << 8) | bytes[from++];
    if (heldBits < width) break;
    heldBits -= width;
    const code = (held >>> heldBits) & ((1 << width) - 1);
    let length = 1;
    if (code < CLEAR) {
      output[to] = code;
    } else if (code > END) {
      if (code > next) throw damaged('its LZW data cannot be unpacked');
      const start = starts[code];
      length = lengths[code];
      for (let i = 0; i < length; i += 4) words.setUint32(to + i, words.getUint32(start + i, true), true);
      // The newest entry ends in its own first byte, which was not written yet when the copy began.
      if (code === next) output[to + length - 1] = output[start];
    } else if (code === CLEAR) {
      next = END;
      width = 9;
      continue;
    } else {
      break;
    }
    // The next entry is this string and the byte that will follow it.
    if (next < TABLE_SIZE) {
      starts[++next] = to;
      lengths[next] = length + 1;
      if (next === (1 << width) - 1 && width < 12) width++;
    }
    to += length;
  }
  return output.subarray(0, Math.min(to, size));
}
