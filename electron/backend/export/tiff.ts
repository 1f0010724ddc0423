export const [ASCII, SHORT, LONG, RATIONAL] = [2, 3, 4, 5];

export type Field = [tag: number, type: number, values: number[]];

export function pixelsPerUnit(pixelSize: number): number[] {
  const numerator = 10 ** Math.floor(Math.min(9, 9 - Math.log10(pixelSize)));
  return [numerator, Math.round(numerator * pixelSize)];
}

/** The little-endian header, the strips, then the directory and the values that do not fit in it. */
export function tiffParts(strips: readonly Uint8Array[], described: readonly Field[]): Uint8Array[] {
  let end = 8;
  const offsets = strips.map(({ length }) => (end += length) - length);
  const fields = [...described, [273, LONG, offsets] satisfies Field].sort(([a], [b]) => a - b);
  const padding = Buffer.alloc(end % 2);
  const header = Buffer.from('II*\0\0\0\0\0', 'latin1');
  header.writeUInt32LE((end += padding.length), 4);
  const directory = Buffer.alloc(2 + 12 * fields.length + 4);
  directory.writeUInt16LE(fields.length);
  end += directory.length;
  const overflow = fields.flatMap(([tag, type, values], index) => {
    const size = type === ASCII ? 1 : type === SHORT ? 2 : 4;
    const bytes = Buffer.alloc(2 * Math.ceil((size * values.length) / 2));
    values.forEach((value, i) => bytes.writeUIntLE(value, i * size, size));
    const entry = directory.subarray(2 + 12 * index);
    entry.writeUInt16LE(tag, 0);
    entry.writeUInt16LE(type, 2);
    entry.writeUInt32LE(type === RATIONAL ? values.length / 2 : values.length, 4);
    if (bytes.length <= 4) {
      entry.set(bytes, 8);
      return [];
    }
    entry.writeUInt32LE((end += bytes.length) - bytes.length, 8);
    return [bytes];
  });
  return [header, ...strips, padding, directory, ...overflow];
}
