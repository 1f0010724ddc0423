import { damaged } from '../refusal.ts';

// The code words of ITU-T T.4, tables 2 and 3: runs of 0 to 63, then of 64, 128, … pixels.
const WHITE = `00110101 000111 0111 1000 1011 1100 1110 1111 10011 10100 00111 01000 001000 000011 110100 110101 101010
  101011 0100111 0001100 0001000 0010111 0000011 0000100 0101000 0101011 0010011 0100100 0011000 00000010 00000011
  00011010 00011011 00010010 00010011 00010100 00010101 00010110 00010111 00101000 00101001 00101010 00101011 00101100
  00101101 00000100 00000101 00001010 00001011 01010010 01010011 01010100 01010101 00100100 00100101 01011000 01011001
  01011010 01011011 01001010 01001011 00110010 00110011 00110100 11011 10010 010111 0110111 00110110 00110111 01100100
  01100101 01101000 01100111 011001100 011001101 011010010 011010011 011010100 011010101 011010110 011010111 011011000
  011011001 011011010 011011011 010011000 010011001 010011010 011000 010011011`;
const BLACK = `0000110111 010 11 10 011 0011 0010 00011 000101 000100 0000100 0000101 0000111 00000100 00000111 000011000
  0000010111 0000011000 0000001000 00001100111 00001101000 00001101100 00000110111 00000101000 00000010111 00000011000
  000011001010 000011001011 000011001100 000011001101 000001101000 000001101001 000001101010 000001101011 000011010010
  000011010011 000011010100 000011010101 000011010110 000011010111 000001101100 000001101101 000011011010 000011011011
  000001010100 000001010101 000001010110 000001010111 000001100100 000001100101 000001010010 000001010011 000000100100
  000000110111 000000111000 000000100111 000000101000 000001011000 000001011001 000000101011 000000101100 000001011010
  000001100110 000001100111 0000001111 000011001000 000011001001 000001011011 000000110011 000000110100 000000110101
  0000001101100 0000001101101 0000001001010 0000001001011 0000001001100 0000001001101 0000001110010 0000001110011
  0000001110100 0000001110101 0000001110110 0000001110111 0000001010010 0000001010011 0000001010100 0000001010101
  0000001011010 0000001011011 0000001100100 0000001100101`;
const LONG_RUNS = `00000001000 00000001100 00000001101 000000010010 000000010011 000000010100 000000010101 000000010110
  000000010111 000000011100 000000011101 000000011110 000000011111`;
/** Table 4: an edge from 3 left to 3 right of the one above, then the pass and horizontal modes. */
const MODES = '0000010 000010 010 1 011 000011 0000011 0001 001';
const [PASS, HORIZONTAL] = [7, 8];
const LONGEST_CODE = 13;

/** Maps each word, with a 1 put before it to keep its length, to its place in the list. */
function codeTable(words: string): Map<number, number> {
  return new Map(words.split(/\s+/).map((word, index) => [parseInt(`1${word}`, 2), index]));
}

const RUN_TABLES = [WHITE, BLACK].map((words) => codeTable(`${words} ${LONG_RUNS}`));
const MODE_TABLE = codeTable(MODES);
const broken = (): Error => damaged('its fax-compressed data cannot be unpacked');

class FaxBits {
  readonly #bytes: Uint8Array;
  #position = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  bit(): number {
    if (this.#position >= 8 * this.#bytes.length) throw broken();
    return (this.#bytes[this.#position >> 3] >> (7 - (this.#position++ & 7))) & 1;
  }

  code(table: Map<number, number>): number {
    for (let word = 1, length = 0; length < LONGEST_CODE; length++) {
      word = 2 * word + this.bit();
      const index = table.get(word);
      if (index !== undefined) return index;
    }
    throw broken();
  }

  run(colour: number): number {
    for (let total = 0; ;) {
      const index = this.code(RUN_TABLES[colour]);
      if (index < 64) return total + index;
      total += 64 * (index - 63);
    }
  }

  skipToByte(): void {
    this.#position = 8 * Math.ceil(this.#position / 8);
  }

  skipEndOfLine(): void {
    while (this.bit() === 0);
  }
}

/** A row is the list of places where its colour changes. It starts white. */
function readRuns(bits: FaxBits, width: number): number[] {
  const edges: number[] = [];
  for (let x = 0; x < width;) edges.push((x += bits.run(edges.length % 2)));
  return edges;
}

function readAgainst(above: readonly number[], bits: FaxBits, width: number): number[] {
  const edges: number[] = [];
  for (let x = -1, first = 0; x < width;) {
    const colour = edges.length % 2;
    while (first < above.length && above[first] <= x) first++;
    const reference = first + ((first + colour) % 2);
    const mode = bits.code(MODE_TABLE);
    if (mode === PASS) {
      x = above[reference + 1] ?? width;
    } else if (mode === HORIZONTAL) {
      const middle = Math.max(x, 0) + bits.run(colour);
      edges.push(middle, (x = middle + bits.run(1 - colour)));
    } else {
      const edge = (above[reference] ?? width) + mode - 3;
      if (edge < Math.max(x, 0)) throw broken();
      edges.push((x = edge));
    }
  }
  return edges;
}

export type FaxCoding = 'runs' | 'group3' | 'group3-2d' | 'group4';

/** Gives one byte for each pixel: 0 for a "white" run, 1 for a "black" one. */
export function unpackFax(bytes: Uint8Array, coding: FaxCoding, width: number, rows: number): Uint8Array {
  const pixels = new Uint8Array(width * rows);
  const bits = new FaxBits(bytes);
  let edges: number[] = [];
  for (let start = 0; start < pixels.length; start += width) {
    if (coding === 'runs') bits.skipToByte();
    else if (coding !== 'group4') bits.skipEndOfLine();
    const usesAbove = coding === 'group4' || (coding === 'group3-2d' && bits.bit() === 0);
    edges = usesAbove ? readAgainst(edges, bits, width) : readRuns(bits, width);
    if ((edges.at(-1) ?? 0) > width) throw broken();
    for (let i = 0; i < edges.length; i += 2) pixels.fill(1, start + edges[i], start + (edges[i + 1] ?? width));
  }
  return pixels;
}
