import { InputError } from '../../../../src-core/errors.ts';
import { ringOfBox, type Box } from '../../../../src-core/geometry/box.ts';
import { areaOf } from '../../../../src-core/geometry/polygons.ts';
import { curveShape, pointShape, profileShape, type Shape } from '../../../../src-core/geometry/shape.ts';
import { sumOf } from '../../../../src-core/math/statistics.ts';
import { formatCount } from '../../../../src-core/units/format.ts';
import { MAX_BYTES } from '../../tables/read-file.ts';
import { unzip } from '../../tables/unzip.ts';
import { annotationsOf, PIXEL_CENTRE, type Annotations, type FileObject } from '../annotations.ts';
import { positionsOf, windByNesting, woundRing } from '../rings.ts';
import { AT, MAGIC, OPTION, ROI_TYPES, SECOND, SUBTYPE, type RoiType } from './roi-layout.ts';
import { compositeRings, roundedOutline } from './roi-outlines.ts';

interface Roi extends FileObject {
  /** Text or a pasted picture: it has a box, but marks no object. */
  readonly caption: boolean;
  readonly splineFit: boolean;
  /** Each point of a multi-point selection has its own counter and stack position. */
  readonly counters: readonly { counter: number; slice: number }[];
}

export function parseRoi(bytes: Uint8Array, name: string): Annotations {
  return annotationsOfRois([decodeRoi(bytes, name)], name, 'ImageJ ROI');
}

export function parseRoiSet(bytes: Uint8Array, name: string): Annotations {
  let others = false;
  const isRoi = (entry: string): boolean => /\.roi$/i.test(entry) && !/(^|\/)(__MACOSX\/|\._)/.test(entry);
  const entries = Object.entries(unzip(bytes, name, MAX_BYTES, (entry) => isRoi(entry) || !(others = true)));
  if (entries.length === 0 && others) throw new InputError(`${name} is no RoiSet: it holds no .roi files.`);
  const rois = entries.map(([entry, content]) => decodeRoi(content, `${entry} in ${name}`));
  return annotationsOfRois(rois, name, 'ImageJ RoiSet');
}

function annotationsOfRois(rois: readonly Roi[], name: string, format: string): Annotations {
  const captions = rois.filter(({ caption }) => caption).length;
  const splines = rois.filter(({ splineFit }) => splineFit).length;
  const warnings = [
    captions > 0 && `${name}: ${formatCount(captions, 'text or picture overlay')} left out.`,
    splines > 0 &&
      `${name}: ${formatCount(splines, 'spline')} read as straight pieces between the handles; for the smooth line, run Edit > Selection > Interpolate in ImageJ.`,
  ].filter((warning) => warning !== false);
  const all = annotationsOf(name, rois, { format });
  const profiles = all.shapes.filter(({ kind }) => kind === 'profile');
  const objects = rois.filter(({ caption }) => !caption).flatMap(splitByCounter);
  return {
    ...annotationsOf(name, objects, { format, warnings }),
    stated: { ...all.stated, totalArea: sumOf(profiles, ({ paths }) => areaOf(paths)) },
  };
}

function splitByCounter(roi: Roi): FileObject[] {
  if (roi.counters.length === 0) return [roi];
  return roi.counters.map(({ counter, slice }, i) => ({
    shapes: [roi.shapes[i]],
    points: 1,
    className: counter > 0 ? `Point, counter ${counter}` : 'Point',
    slice: slice || roi.slice,
  }));
}

function decodeRoi(bytes: Uint8Array, name: string): Roi {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length < 4 || view.getUint32(0) !== MAGIC) throw new InputError(`${name} is not an ImageJ ROI.`);
  try {
    const type = ROI_TYPES.at(view.getUint8(AT.type));
    if (!type || type === 'No selection') throw new RangeError('An unknown type');
    const composite = view.getInt32(AT.shapeLength) > 0;
    const { shapes, points } = composite ? readComposite(view) : readGeometry(view, type);
    const second = view.getInt16(AT.version) >= 218 ? view.getInt32(AT.secondHeader) : 0;
    const field = (offset: number): number => (second > 0 ? view.getInt32(second + offset) : 0);
    const countersAt = type === 'Point' && view.getInt16(AT.version) >= 227 ? field(SECOND.counters) : 0;
    const subtype = view.getInt16(AT.subtype);
    return {
      shapes,
      points,
      className: composite ? 'Composite' : type,
      slice: field(SECOND.z) || view.getInt32(AT.position) || null,
      caption: subtype === SUBTYPE.text || subtype === SUBTYPE.image,
      splineFit: (view.getInt16(AT.options) & OPTION.splineFit) !== 0,
      counters: (countersAt > 0 ? shapes : []).map((_, i) => {
        const packed = view.getUint32(countersAt + 4 * i);
        return { counter: packed & 0xff, slice: packed >>> 8 };
      }),
    };
  } catch (error) {
    throw error instanceof RangeError ? new InputError(`${name} is damaged or cut short.`) : error;
  }
}

function floats(view: DataView, offset: number, count: number): number[] {
  if (count < 0 || offset + 4 * count > view.byteLength) throw new RangeError('Past the end');
  const values = Array.from({ length: count }, (_, i) => view.getFloat32(offset + 4 * i));
  if (!values.every(Number.isFinite)) throw new RangeError('Not a number');
  return values;
}

function readComposite(view: DataView): FileObject {
  const rings = compositeRings(floats(view, AT.coordinates, view.getInt32(AT.shapeLength)));
  return { shapes: rings.length > 0 ? [profileShape(windByNesting(rings))] : [], points: 0 };
}

function readGeometry(view: DataView, type: RoiType): FileObject {
  const subPixel = view.getInt16(AT.version) >= 222 && (view.getInt16(AT.options) & OPTION.subPixel) !== 0;
  if (type === 'Rectangle' || type === 'Oval') return { shapes: readBoxed(view, type, subPixel), points: 0 };
  const path = type === 'Straight Line' ? floats(view, AT.floats, 4) : readVertices(view, subPixel);
  const points = path.length / 2;
  if (type === 'Polygon' || type === 'Freehand' || type === 'Traced') {
    return { shapes: points > 0 ? [profileShape([woundRing(path, true)])] : [], points };
  }
  // Area tools count from pixel corners, but point and line tools from pixel centres.
  const centred = path.map((value) => value + PIXEL_CENTRE);
  if (type === 'Point') return { shapes: positionsOf(centred).map(([x, y]) => pointShape(x, y)), points };
  return { shapes: points > 0 ? [curveShape([centred])] : [], points };
}

function readBoxed(view: DataView, type: RoiType, subPixel: boolean): Shape[] {
  let box = wholeBounds(view);
  if (subPixel && view.getInt16(AT.version) >= 223) {
    const [x, y, width, height] = floats(view, AT.floats, 4);
    if (width > 0 && height > 0) box = { x, y, width, height };
  }
  const corner = type === 'Oval' ? Infinity : view.getUint16(AT.cornerDiameter);
  const rounded = corner > 0 ? roundedOutline(box, corner, corner) : [];
  return [profileShape([rounded.length > 0 ? rounded : ringOfBox(box)])];
}

/** The bounds have 16 bits. ImageJ takes them as −5,000 to 60,535; a box wholly before the origin has wrapped too. */
function wholeBounds(view: DataView): Box {
  const span = (from: number, to: number): [number, number] => {
    const length = (view.getUint16(to) - view.getUint16(from)) & 0xffff;
    const start = view.getInt16(from);
    return [start < -5000 || start + length < 0 ? start + 0x10000 : start, length];
  };
  const [[x, width], [y, height]] = [span(AT.left, AT.right), span(AT.top, AT.bottom)];
  return { x, y, width, height };
}

function readVertices(view: DataView, subPixel: boolean): number[] {
  const count = view.getUint16(AT.vertices) || view.getInt32(AT.floats);
  if (count < 0 || AT.coordinates + 4 * count > view.byteLength) throw new RangeError('Past the end');
  const { x, y } = wholeBounds(view);
  const values = subPixel
    ? floats(view, AT.coordinates + 4 * count, 2 * count)
    : Array.from({ length: 2 * count }, (_, i) => {
        // A vertex just before the bounds, by rounding, is not 65,535 pixels past them.
        const offset = view.getUint16(AT.coordinates + 2 * i);
        return (i < count ? x : y) + (offset > 0xfff0 ? 0 : offset);
      });
  return Array.from({ length: 2 * count }, (_, i) => values[(i % 2) * count + (i >> 1)]);
}
