import type { BinaryFile } from '../binary-file.ts';
import { decodeJpeg, readJpegHeader, type JpegSegment } from '../codecs/jpeg.ts';
import { cutShort } from '../refusal.ts';
import { interleavedBlock, wholePlane, type Block, type Size, type StoredImage } from '../stored-image.ts';

const EXIF_MARKER = 0xe1;
const ORIENTATION_TAG = 274;
const END_OF_IMAGE = Buffer.from([0xff, 0xd9]);

/** 1 to 8. EXIF data are a small TIFF; if they are broken, the picture is taken as upright. */
function readOrientation(segments: readonly JpegSegment[]): number {
  const exif = segments.find(({ marker, data }) => marker === EXIF_MARKER && data.toString('latin1', 0, 4) === 'Exif');
  if (!exif || exif.data.length < 16) return 1;
  const view = new DataView(exif.data.buffer, exif.data.byteOffset + 6, exif.data.length - 6);
  const little = view.getUint8(0) === 0x49;
  const directory = view.getUint32(4, little);
  for (let index = 0, at = directory + 2; at + 12 <= view.byteLength; index++, at += 12) {
    if (index >= view.getUint16(directory, little)) break;
    if (view.getUint16(at, little) !== ORIENTATION_TAG) continue;
    const orientation = view.getUint16(at + 8, little);
    return orientation >= 1 && orientation <= 8 ? orientation : 1;
  }
  return 1;
}

/** Turns a block by changing its strides only. */
function upright(block: Block, { width, height }: Size, orientation: number): Block {
  const mirrorsColumns = [2, 3, 7, 8].includes(orientation);
  const mirrorsRows = [3, 4, 6, 7].includes(orientation);
  const offset =
    (mirrorsColumns ? (width - 1) * block.pixelStride : 0) + (mirrorsRows ? (height - 1) * block.rowStride : 0);
  const strides = [
    mirrorsColumns ? -block.pixelStride : block.pixelStride,
    mirrorsRows ? -block.rowStride : block.rowStride,
  ];
  const [pixelStride, rowStride] = orientation > 4 ? strides.reverse() : strides;
  return { ...block, offset, pixelStride, rowStride };
}

export function parseJpeg(file: BinaryFile): StoredImage {
  const bytes = file.bytes(0, file.size);
  const { width, height, components, segments, scanStart } = readJpegHeader(bytes);
  if (!bytes.includes(END_OF_IMAGE, scanStart)) throw cutShort();
  const orientation = readOrientation(segments);
  const size = orientation > 4 ? { width: height, height: width } : { width, height };
  const load = async (): Promise<Block> =>
    upright(interleavedBlock(await decodeJpeg(file.bytes(0, file.size)), width, 4), { width, height }, orientation);
  return {
    format: 'JPEG',
    ...size,
    dtype: 'uint8',
    channels: components,
    colour: components === 3 ? 'rgb' : 'grey',
    plane: ({ channel }) => wholePlane(size, channel, load),
  };
}
