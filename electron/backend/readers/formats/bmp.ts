import type { BinaryFile } from '../binary-file.ts';
import { checkCounts } from '../limits.ts';
import { paletteAppearance, splitPalette } from '../palette.ts';
import { damaged, unsupported } from '../refusal.ts';
import { unpackBits } from '../samples.ts';
import { rawPlane, type RawLayout, type StoredImage } from '../stored-image.ts';

const FILE_HEADER_BYTES = 14;
const OS2_HEADER_BYTES = 12;
const BIT_FIELDS = 3;

/** Which byte of a pixel holds red, green and blue. */
function colourBytes(head: Buffer, compression: number): number[] {
  if (compression !== BIT_FIELDS) return [2, 1, 0];
  const bytes = [54, 58, 62].map((at) => [0xff, 0xff00, 0xff0000, 0xff000000].indexOf(head.readUInt32LE(at)));
  if (bytes.includes(-1)) throw unsupported('is a BMP whose colours are not whole bytes', 'save it as PNG');
  return bytes;
}

/** The header's pixels per metre are a print resolution, so they are not read. */
export function parseBmp(file: BinaryFile): StoredImage {
  const head = file.head(66);
  const [offset, headerBytes] = [head.readUInt32LE(10), head.readUInt32LE(14)];
  const [width, signedHeight, bits, compression] =
    headerBytes === OS2_HEADER_BYTES
      ? [head.readUInt16LE(18), head.readUInt16LE(20), head.readUInt16LE(24), 0]
      : [head.readInt32LE(18), head.readInt32LE(22), head.readUInt16LE(28), head.readUInt32LE(30)];
  if ((compression !== 0 && !(compression === BIT_FIELDS && bits === 32)) || bits === 16) {
    throw unsupported('is a compressed or 16-bit BMP', 'save it as PNG or TIFF');
  }
  if (![1, 2, 4, 8, 24, 32].includes(bits)) throw damaged('its kind of pixel does not exist in BMP');
  const height = Math.abs(signedHeight);
  checkCounts(width, height);
  const dtype = bits === 1 ? 'uint1' : 'uint8';
  const rowBytes = 4 * Math.ceil((width * bits) / 32);
  const layout: RawLayout = { width, height, dtype, offset, rowBytes, bottomUp: signedHeight > 0 };
  const image = { format: 'BMP', width, height, dtype } as const;
  if (bits > 8) {
    const order = colourBytes(head, compression);
    const coloured = { ...layout, samplesPerPixel: bits / 8 };
    return { ...image, channels: 3, colour: 'rgb', plane: ({ channel }) => rawPlane(file, coloured, order[channel]) };
  }
  const entryBytes = headerBytes === OS2_HEADER_BYTES ? 3 : 4;
  const tableStart = FILE_HEADER_BYTES + headerBytes;
  const table = file.bytes(tableStart, Math.min(entryBytes * 2 ** bits, offset - tableStart));
  const unpack: RawLayout['unpack'] = (bytes, rows) =>
    unpackBits(bytes, dtype, { bits, rows, rowBytes, samplesPerRow: width });
  return {
    ...image,
    ...paletteAppearance(splitPalette(table, entryBytes, [2, 1, 0])),
    plane: () => rawPlane(file, bits === 8 ? layout : { ...layout, unpack }),
  };
}
