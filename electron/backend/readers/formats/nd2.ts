import { uint64, type BinaryFile } from '../binary-file.ts';
import { inflate } from '../codecs/compression.ts';
import { checkBlockBytes, checkCounts, checkLimit, LIMITS } from '../limits.ts';
import { cutShort, damaged, unsupported } from '../refusal.ts';
import { bytesPerSample, isSampleType, viewSamples } from '../samples.ts';
import { chooseSeries } from '../series.ts';
import { interleavedBlock, rawPlane, wholePlane, type StoredImage, type StoredPlane } from '../stored-image.ts';
import { Cursor, Extent, TagGroup, type TagValue } from './tag-tree.ts';

const CHUNK_MAGIC = 0x0abeceda;
const MAP_SIGNATURE = 'ND2 CHUNK MAP SIGNATURE 0000001!';
const TIMESTAMP_BYTES = 8;
const [LOSSLESS, LOSSY] = [0, 1];
const LOOP_AXES: Partial<Record<number, Loop['axis']>> = { 1: 'time', 8: 'time', 2: 'position', 4: 'z' };
/** Its steps are the components of a frame, not further frames. */
const SPECTRAL_LOOP = 6;

interface Loop {
  readonly axis: 'time' | 'position' | 'z';
  readonly count: number;
  readonly zStep: number;
}

function chunkAt(file: BinaryFile, position: number): Extent {
  const head = file.bytes(position, 16);
  if (head.readUInt32LE() !== CHUNK_MAGIC) throw damaged('one of its chunks is not where it should be');
  return new Extent(position + 16 + head.readUInt32LE(4), uint64(head, 8));
}

/** The position of each chunk by name, from the list at the end of the file. */
function readChunkMap(file: BinaryFile): Map<string, number> {
  const tail = file.bytes(file.size - 40, 40);
  if (tail.toString('latin1', 0, 32) !== MAP_SIGNATURE) throw cutShort();
  const { offset, length } = chunkAt(file, uint64(tail, 32));
  const list = file.metadata(offset, length);
  const positions = new Map<string, number>();
  for (let at = 0; ;) {
    const end = list.indexOf('!', at) + 1;
    const name = list.toString('latin1', at, end);
    if (end === 0 || name === MAP_SIGNATURE) return positions;
    positions.set(name, uint64(list, end));
    at = end + 16;
  }
}

function readEntry(cursor: Cursor, depth: number): [string, TagValue] {
  cursor.countTag(depth);
  const start = cursor.position;
  const [type, nameLength] = cursor.take(2);
  const name = cursor
    .take(2 * nameLength)
    .toString('utf16le')
    .slice(0, -1);
  if (type === 1) return [name, cursor.take(1)[0]];
  if (type === 2 || type === 3) return [name, cursor.take(4).readInt32LE()];
  if (type === 4 || type === 5 || type === 7) return [name, uint64(cursor.take(8), 0)];
  if (type === 6) return [name, cursor.take(8).readDoubleLE()];
  if (type === 8) return [name, cursor.string('utf16le')];
  if (type === 9) return [name, cursor.skip(uint64(cursor.take(8), 0))];
  if (type !== 11) throw unsupported('is an ND2 file with compressed or unknown metadata');
  const [count, length] = [cursor.take(4).readUInt32LE(), uint64(cursor.take(8), 0)];
  const group = new TagGroup();
  for (let index = 0; index < count; index++) group.entries.push(readEntry(cursor, depth + 1));
  // A table of the entries' positions follows them.
  cursor.skip(start + length + 8 * count - cursor.position);
  return [name, group];
}

/** The nested loops of the acquisition, the outermost first. Steps that the user switched off were not recorded. */
function readLoops(file: BinaryFile, experiment: TagGroup): Loop[] {
  if (experiment.entries.length === 0) return [];
  const flagsOf = (group: TagGroup, name: string): unknown[] => {
    const value = group.get(name);
    return value instanceof Extent
      ? [...file.metadata(value.offset, value.length)]
      : group.group(name).entries.map(([, flag]) => flag);
  };
  const type = experiment.number('eType');
  const settings = experiment.group('uLoopPars');
  const [periods, validPeriods] = [settings.group('pPeriod').groups(), flagsOf(settings, 'pPeriodValid')];
  const skipped = type === 2 ? flagsOf(experiment, 'pItemValid').filter((flag) => flag === 0).length : 0;
  const count =
    periods.length > 0
      ? periods.reduce((sum, period, index) => sum + (validPeriods[index] === 0 ? 0 : period.number('uiCount')), 0)
      : settings.number('uiCount', 0) - skipped;
  const inner = readLoops(file, experiment.group('ppNextLevelEx').groups()[0] ?? new TagGroup());
  if (type === SPECTRAL_LOOP || count <= 1) return inner;
  const axis = LOOP_AXES[type];
  if (!axis || inner.some((loop) => loop.axis === axis))
    throw unsupported('is an ND2 file with a custom acquisition loop');
  const zStep = settings.number('dZStep') || (settings.number('dZHigh') - settings.number('dZLow')) / (count - 1);
  return [{ axis, count, zStep: Math.abs(zStep) }, ...inner];
}

/** An acquisition that was stopped early has fewer rounds of its outermost loop. */
function fitLoops(planned: readonly Loop[], frames: number): Loop[] {
  const [outer = { axis: 'time', count: frames, zStep: NaN }, ...inner] = planned;
  const count = Math.floor(frames / inner.reduce((product, loop) => product * loop.count, 1));
  if (count > outer.count || count < 1)
    throw unsupported('is an ND2 file whose frames do not match its acquisition loops');
  return [{ ...outer, count }, ...inner];
}

/** Nikon NIS-Elements, version 3 of the format. */
export function parseNd2(file: BinaryFile, wanted?: number): StoredImage {
  const chunks = readChunkMap(file);
  if (!chunks.has('ImageAttributesLV!')) throw unsupported('is an ND2 file of an old version');
  const metadata = (name: string): TagGroup => {
    const position = chunks.get(name);
    const [, value] = position === undefined ? [] : readEntry(new Cursor(file, chunkAt(file, position).offset), 0);
    return value instanceof TagGroup ? value : new TagGroup();
  };
  const attributes = metadata('ImageAttributesLV!');
  const [width, height, channels, rowBytes, frames] = [
    'uiWidth',
    'uiHeight',
    'uiComp',
    'uiWidthBytes',
    'uiSequenceCount',
  ].map((name) => attributes.number(name));
  checkCounts(width, height, channels, rowBytes, frames);
  checkLimit(frames, LIMITS.planes, 'planes');
  const bits = attributes.number('uiBpcInMemory');
  const dtype = bits === 32 ? 'float32' : `uint${bits}`;
  const compression = attributes.number('eCompression');
  if (!isSampleType(dtype) || compression === LOSSY) throw unsupported('is an ND2 file with lossy or unknown pixels');

  const loops = fitLoops(readLoops(file, metadata('ImageMetadataLV!')), frames);
  const loopOf = (axis: Loop['axis']): Loop | undefined => loops.find((loop) => loop.axis === axis);
  const series = chooseSeries(new Array<string>(loopOf('position')?.count ?? 1).fill(''), wanted);
  const unused = frames - loops.reduce((product, loop) => product * loop.count, 1);
  const picture = metadata('ImageMetadataSeqLV|0!');
  const planes = picture.group('sPicturePlanes', 'sPlaneNew');
  const isColour = channels === 3 && planes.group('a0').number('uiCompCount') === 3;
  const x = picture.number('bCalibrated') === 1 ? picture.number('dCalibration') : NaN;

  const framePlane = (frame: number, sample: number): StoredPlane => {
    const position = chunks.get(`ImageDataSeq|${frame}!`);
    if (position === undefined) throw damaged('some of its frames are missing');
    const chunk = chunkAt(file, position);
    const offset = chunk.offset + TIMESTAMP_BYTES;
    if (compression !== LOSSLESS)
      return rawPlane(file, { width, height, dtype, offset, rowBytes, samplesPerPixel: channels }, sample);
    const rowStride = rowBytes / bytesPerSample(dtype);
    if (!Number.isInteger(rowStride) || rowStride < width * channels) throw damaged('its rows are too short');
    checkBlockBytes(rowBytes * height);
    const load: StoredPlane['load'] = () => {
      const bytes = inflate(file.bytes(offset, chunk.length - TIMESTAMP_BYTES), rowBytes * height);
      return { ...interleavedBlock(viewSamples(bytes, dtype, rowStride * height), width, channels), rowStride };
    };
    return { ...wholePlane({ width, height }, sample, load), key: `${frame}` };
  };
  return {
    format: 'Nikon ND2',
    width,
    height,
    dtype,
    channels,
    channelNames:
      planes.entries.length === channels
        ? planes.entries.map((_, index) => planes.group(`a${index}`).text('sDescription'))
        : [],
    colour: isColour ? 'rgb' : 'grey',
    zSlices: loopOf('z')?.count,
    timePoints: loopOf('time')?.count,
    calibration: { x, y: x * (picture.number('dAspect') || 1), z: loopOf('z')?.zStep, source: 'Nikon ND2 metadata' },
    notes: unused > 0 ? [`The acquisition was stopped early: its last ${unused} frames are left out.`] : [],
    series,
    plane({ channel, z, time }) {
      const place = { z, time, position: series.index };
      const frame = loops.reduce((rank, { axis, count }) => rank * count + place[axis], 0);
      return framePlane(frame, isColour ? 2 - channel : channel);
    },
  };
}
