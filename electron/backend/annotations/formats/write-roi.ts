import { zipSync } from 'fflate';
import { InputError } from '../../../../src-core/errors.ts';
import { boundsOf, type Path } from '../../../../src-core/geometry/path.ts';
import type { Shape } from '../../../../src-core/geometry/shape.ts';
import { PIXEL_CENTRE } from '../annotations.ts';
import { positionsOf } from '../rings.ts';
import { AT, MAGIC, OPTION, ROI_TYPES, SECOND, STEP, type RoiType } from './roi-layout.ts';

const VERSION = 228;
const MAX_ENTRIES = 65_535;

/** One ROI for each point, each profile and each branch of a curve. */
export function encodeRoiSet(shapes: Iterable<Shape>, name: string): Uint8Array {
  const entries: Record<string, Uint8Array> = {};
  let [object, count] = [0, 0];
  for (const shape of shapes) {
    const rois = roisOf(shape);
    if ((count += rois.length) > MAX_ENTRIES) {
      throw new InputError(`${name} would hold more than 65,535 ROIs, the limit of a RoiSet; write GeoJSON instead.`);
    }
    const stem = `object-${String(++object).padStart(5, '0')}`;
    rois.forEach((roi, branch) => (entries[rois.length > 1 ? `${stem}-${branch + 1}.roi` : `${stem}.roi`] = roi));
  }
  // A fixed date makes equal detections give equal files.
  return zipSync(entries, { level: 1, mtime: new Date(2000, 0, 1) });
}

function roisOf({ kind, paths }: Shape): Uint8Array[] {
  if (kind === 'profile') return [paths.length === 1 ? encodeVertices('Polygon', paths[0]) : encodeComposite(paths)];
  return paths.map((path) =>
    encodeVertices(
      kind === 'point' ? 'Point' : 'Polyline',
      Array.from(path, (value) => value - PIXEL_CENTRE),
    ),
  );
}

function startRoi(type: RoiType, paths: readonly Path[], bodyLength: number): DataView {
  const view = new DataView(new ArrayBuffer(AT.coordinates + bodyLength + SECOND.length));
  const { x, y, width, height } = boundsOf(paths);
  view.setUint32(0, MAGIC);
  view.setInt16(AT.version, VERSION);
  view.setUint8(AT.type, ROI_TYPES.indexOf(type));
  view.setInt16(AT.left, Math.floor(x));
  view.setInt16(AT.top, Math.floor(y));
  view.setInt16(AT.right, Math.ceil(x + width));
  view.setInt16(AT.bottom, Math.ceil(y + height));
  view.setInt32(AT.secondHeader, AT.coordinates + bodyLength);
  return view;
}

/** Always with the float coordinates, which also carry positions that 16 bits cannot. */
function encodeVertices(type: RoiType, path: Path): Uint8Array {
  const count = path.length / 2;
  const view = startRoi(type, [path], 12 * count);
  if (count > 0xffff) view.setInt32(AT.floats, count);
  else view.setUint16(AT.vertices, count);
  view.setInt16(AT.options, OPTION.subPixel);
  const { x, y } = boundsOf([path]);
  for (let i = 0; i < path.length; i++) {
    const slot = (i % 2) * count + (i >> 1);
    view.setInt16(AT.coordinates + 2 * slot, Math.floor(path[i]) - Math.floor(i % 2 ? y : x));
    view.setFloat32(AT.coordinates + 4 * (count + slot), path[i]);
  }
  return new Uint8Array(view.buffer);
}

function encodeComposite(rings: readonly Path[]): Uint8Array {
  const values = rings.flatMap((ring) => [
    ...positionsOf(ring).flatMap((position, i) => [i === 0 ? STEP.move : STEP.line, ...position]),
    STEP.close,
  ]);
  const view = startRoi('Rectangle', rings, 4 * values.length);
  view.setInt32(AT.shapeLength, values.length);
  values.forEach((value, i) => view.setFloat32(AT.coordinates + 4 * i, value));
  return new Uint8Array(view.buffer);
}
