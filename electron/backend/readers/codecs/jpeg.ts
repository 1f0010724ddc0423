import { readFileSync } from 'node:fs';
import { requirePackage } from '../../assets.ts';
import { checkLimit, LIMITS } from '../limits.ts';
import { cutShort, damaged, unsupported } from '../refusal.ts';

export interface JpegSegment {
  readonly marker: number;
  readonly data: Buffer;
}

export interface JpegHeader {
  readonly width: number;
  readonly height: number;
  readonly components: number;
  /** The segment that gives the size. It views the bytes that were parsed. */
  readonly frame: Buffer;
  readonly segments: readonly JpegSegment[];
  readonly scanStart: number;
}

const START_OF_SCAN = 0xda;
const isFrameMarker = (marker: number): boolean => marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker);

/** Walks the segments before the first scan (ITU T.81, annex B). */
export function readJpegHeader(bytes: Buffer): JpegHeader {
  const segments: JpegSegment[] = [];
  let at = 2;
  while (segments.at(-1)?.marker !== START_OF_SCAN) {
    while (at < bytes.length && (bytes[at] !== 0xff || bytes[at + 1] === 0xff)) at++;
    if (at + 4 > bytes.length) throw cutShort();
    const end = at + 2 + bytes.readUInt16BE(at + 2);
    segments.push({ marker: bytes[at + 1], data: bytes.subarray(at + 4, end) });
    at = end;
  }
  const frame = segments.find(({ marker }) => isFrameMarker(marker));
  if (!frame) throw damaged('its JPEG data give no size');
  const { marker, data } = frame;
  if (marker > 0xc2 || data[0] !== 8) throw unsupported('holds lossless, arithmetic or 12-bit JPEG data');
  const [height, width, components] = [data.readUInt16BE(1), data.readUInt16BE(3), data[5]];
  if (components !== 1 && components !== 3) throw unsupported('holds CMYK JPEG data', 'save it as RGB');
  checkLimit(width * height, LIMITS.jpegPixels, 'pixels in one JPEG picture (a tiled TIFF avoids that)');
  return { width, height, components, frame: data, segments, scanStart: at };
}

interface Decoder {
  decode(bytes: Uint8Array, applyOrientation: boolean): { data: Uint8ClampedArray } | null;
}

/** WebAssembly memory never shrinks, so a decoder that has met a picture this large is let go. */
const KEPT_BYTES = 2 ** 26;

let compiled: WebAssembly.Module | undefined;
let decoder: Promise<Decoder> | undefined;
let complaints: string[] = [];

async function startDecoder(): Promise<Decoder> {
  const { default: create } = await import('@jsquash/jpeg/codec/dec/mozjpeg_dec.js');
  const path = requirePackage.resolve('@jsquash/jpeg/codec/dec/mozjpeg_dec.wasm');
  const module = (compiled ??= new WebAssembly.Module(readFileSync(path)));
  const options = {
    noInitialRun: true,
    locateFile: (name: string) => name,
    printErr: (line: string) => complaints.push(line),
    instantiateWasm(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void) {
      const instance = new WebAssembly.Instance(module, imports);
      receive(instance);
      return instance.exports;
    },
  };
  return (await (create as (options: object) => Promise<unknown>)(options)) as Decoder;
}

/** Gives red, green, blue and alpha of each pixel, as stored: EXIF orientation is not applied. */
export async function decodeJpeg(bytes: Buffer): Promise<Uint8Array> {
  const running = await (decoder ??= startDecoder());
  complaints = [];
  let pixels: Uint8ClampedArray | undefined;
  try {
    pixels = running.decode(bytes, false)?.data;
  } catch {
    // libjpeg gives up by calling exit().
  }
  if (!pixels || pixels.length > KEPT_BYTES) decoder = undefined;
  // libjpeg only warns when data are missing, and paints the rest grey.
  if (!pixels || complaints.some((line) => /premature end|bad huffman|instead of RST/i.test(line))) {
    throw damaged('its JPEG data cannot be unpacked');
  }
  return new Uint8Array(pixels.buffer, pixels.byteOffset, pixels.length);
}
