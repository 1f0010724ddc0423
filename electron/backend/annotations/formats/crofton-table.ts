import { pathLength, type Path } from '../../../../src-core/geometry/path.ts';
import { areaOf } from '../../../../src-core/geometry/polygons.ts';
import { curveShape, pointShape, profileShape, type Shape } from '../../../../src-core/geometry/shape.ts';
import { sumOf } from '../../../../src-core/math/statistics.ts';
import { hasColumn, numberColumn, rowError, textColumn, type Table } from '../../../../src-core/tables/table.ts';
import { UNCALIBRATED, type Scale } from '../../../../src-core/units/scale.ts';
import { annotationsOf, type Annotations, type FileObject, type ImageFrame } from '../annotations.ts';
import { positionsOf } from '../rings.ts';
import { groupRows } from './group-rows.ts';

const FRAME_COLUMNS = ['unit', 'pixel_width', 'pixel_height', 'image_width_px', 'image_height_px'];

/** Twelve digits hide the rounding of a change of unit. */
const tidy = (value: number): number => Number(value.toPrecision(12));

/** Curves get a row for each vertex, as `curve,x,y`. Anything else gets a row for each object, with its outline. */
export function* csvLines(shapes: readonly Shape[], frame: ImageFrame): Generator<string> {
  const scale = frame.scale ?? UNCALIBRATED;
  // Plain ASCII, which a spreadsheet opens rightly without a byte-order mark.
  const shared = [scale.unit.replace('µ', 'u'), scale.x, scale.y, frame.size.width, frame.size.height];
  const line = (cells: (string | number)[]): string => `${cells.join(',')}\n`;
  const onlyCurves = shapes.length > 0 && shapes.every(({ kind }) => kind === 'curve');
  yield onlyCurves
    ? line(['curve', 'x', 'y', 'object', ...FRAME_COLUMNS])
    : line(['object', 'x', 'y', 'kind', 'area', 'length', ...FRAME_COLUMNS, 'outline_xy_px']);
  let curve = 0;
  for (const [index, { kind, centre, paths }] of shapes.entries()) {
    if (onlyCurves) {
      for (const path of paths) {
        curve++;
        yield positionsOf(path)
          .map(([x, y]) => line([curve, tidy(x * scale.x), tidy(y * scale.y), index + 1, ...shared]))
          .join('');
      }
      continue;
    }
    const area = kind === 'profile' ? tidy(areaOf(paths) * scale.x * scale.y) : '';
    const length = kind === 'curve' ? tidy(sumOf(paths, (path) => pathLength(path, scale))) : '';
    const outline = kind === 'point' ? '' : paths.map((path) => `(${Array.from(path).join(' ')})`).join('');
    yield line([index + 1, tidy(centre.x * scale.x), tidy(centre.y * scale.y), kind, area, length, ...shared, outline]);
  }
}

export function isCroftonTable(table: Table): boolean {
  return ['object', 'x', 'y', ...FRAME_COLUMNS].every((name) => hasColumn(table, name));
}

/** Reads what `csvLines` wrote, back into pixels. */
export function croftonAnnotations(table: Table): Annotations {
  const format = 'Crofton table';
  if (table.rows.length === 0) return annotationsOf(table.source, [], { format });
  const [x, y, width, height] = FRAME_COLUMNS.slice(1).map((name) => {
    const values = numberColumn(table, name);
    const odd = values.findIndex((value) => value !== values[0] || !(value > 1e-12 && value < 1e12));
    if (odd >= 0) throw rowError(table, odd, `column "${name}" must hold one size above zero on every row`);
    return values[0];
  });
  const scale: Scale = { x, y, unit: textColumn(table, 'unit')[0] === 'px' ? 'px' : 'µm' };
  const inPixels = (name: string, step: number): number[] =>
    numberColumn(table, name).map((value) => Number((value / step).toPrecision(11)));
  const [xs, ys] = [inPixels('x', x), inPixels('y', y)];
  const objects = hasColumn(table, 'curve') ? curvesOf(table, xs, ys) : outlinesOf(table, xs, ys);
  return annotationsOf(table.source, objects, {
    format,
    size: { width, height },
    scale: scale.unit === 'px' ? null : scale,
  });
}

function curvesOf(table: Table, xs: number[], ys: number[]): FileObject[] {
  const owners = textColumn(table, 'object');
  return [...Map.groupBy(groupRows(table, 'curve'), ([first]) => owners[first]).values()].map((branches) => ({
    shapes: [curveShape(branches.map((rows) => rows.flatMap((row) => [xs[row], ys[row]])))],
    points: branches.flat().length,
  }));
}

function outlinesOf(table: Table, xs: number[], ys: number[]): FileObject[] {
  const [kinds, outlines] = ['kind', 'outline_xy_px'].map((name) =>
    hasColumn(table, name) ? textColumn(table, name) : [],
  );
  return xs.map((x, row) => {
    if (!outlines[row]) return { shapes: [pointShape(x, ys[row])], points: 1 };
    const paths = parseOutline(outlines[row]);
    if (!paths) throw rowError(table, row, 'the outline is damaged, as when a spreadsheet has cut a long cell short');
    const shape = kinds[row] === 'curve' ? curveShape(paths) : profileShape(paths);
    return { shapes: [{ ...shape, centre: { x, y: ys[row] } }], points: 1 };
  });
}

function parseOutline(text: string): Path[] | null {
  if (!text.startsWith('(') || !text.endsWith(')')) return null;
  const paths = text
    .slice(1, -1)
    .split(')(')
    .map((path) => path.split(' ').map(parseFloat));
  return paths.every((path) => path.length % 2 === 0 && path.every(Number.isFinite)) ? paths : null;
}
