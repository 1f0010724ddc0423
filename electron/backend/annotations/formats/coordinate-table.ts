import { InputError } from '../../../../src-core/errors.ts';
import { curveShape, pointShape } from '../../../../src-core/geometry/shape.ts';
import { sumOf } from '../../../../src-core/math/statistics.ts';
import {
  columnIndex,
  hasColumn,
  listColumns,
  numberColumn,
  optionalNumberColumn,
  splitHeading,
  textColumn,
  type Table,
} from '../../../../src-core/tables/table.ts';
import { formatCount } from '../../../../src-core/units/format.ts';
import { micrometreScale, micrometresPer } from '../../../../src-core/units/scale.ts';
import { annotationsOf, PIXEL_CENTRE, type Annotations, type FileObject } from '../annotations.ts';
import { groupRows } from './group-rows.ts';

interface Axes {
  readonly x: string;
  readonly y: string;
  /** For programs that are known to count whole pixels from the first one's centre. */
  readonly pixelCentres?: boolean;
}

/** Plain and ImageJ, ImageJ's centre of mass, QuPath, TrackMate, CellProfiler, scikit-image in 3D and in 2D. */
const AXES: readonly Axes[] = [
  { x: 'x', y: 'y' },
  { x: 'XM', y: 'YM' },
  { x: 'Centroid X', y: 'Centroid Y' },
  { x: 'POSITION_X', y: 'POSITION_Y' },
  { x: 'Location_Center_X', y: 'Location_Center_Y', pixelCentres: true },
  { x: 'centroid-2', y: 'centroid-1', pixelCentres: true },
  { x: 'centroid-1', y: 'centroid-0', pixelCentres: true },
];

const firstColumn = (table: Table, names: string[]): string | undefined => names.find((name) => hasColumn(table, name));

/** Points, `curve,x,y` polylines or a Results table. The last may lack positions, and then gives no shapes. */
export function tableAnnotations(table: Table): Annotations {
  const unnamed = table.columns.join() === 'Column 1,Column 2';
  const axes: Axes | undefined = unnamed
    ? { x: 'Column 1', y: 'Column 2' }
    : AXES.find(({ x, y }) => hasColumn(table, x) && hasColumn(table, y));
  if (hasColumn(table, 'Area') && !hasColumn(table, 'curve')) return resultsAnnotations(table, axes);
  if (!axes) throw new InputError(`${table.source} has no columns x and y; its columns are ${listColumns(table)}.`);
  const warnings = unnamed ? [`${table.source} has no header, so its columns were read as x and y.`] : [];
  const [xs, ys] = [numberColumn(table, axes.x), numberColumn(table, axes.y)];
  if (!hasColumn(table, 'curve')) {
    const points = pointObjects(table, axes, xs, ys);
    return annotationsOf(table.source, points, { format: 'Table of points', warnings, ...unitOf(table, axes) });
  }
  if (hasColumn(table, 'z')) warnings.push(`${table.source} has a column z; the curves are projected on x and y.`);
  const curves = groupRows(table, 'curve').map((rows) => ({
    shapes: [curveShape([rows.flatMap((row) => [xs[row], ys[row]])])],
    points: rows.length,
  }));
  return annotationsOf(table.source, curves, { format: 'Table of curves', warnings, ...unitOf(table, axes) });
}

function resultsAnnotations(table: Table, axes: Axes | undefined): Annotations {
  const [xs, ys] = [axes?.x, axes?.y].map((name) => (name ? optionalNumberColumn(table, name) : []));
  const objects = pointObjects(table, axes, xs, ys);
  const unplaced = table.lines.filter((_, row) => objects[row].points === 0);
  const unit = axes ? unitOf(table, axes) : { coordinates: 'table' as const, scale: null };
  const area = sumOf(optionalNumberColumn(table, 'Area'), (value) => value ?? 0);
  return annotationsOf(table.source, objects, {
    format: 'Results table',
    ...unit,
    totals: { totalArea: area * (unit.scale ? unit.scale.x * unit.scale.y : 1) },
    warnings:
      axes && unplaced.length > 0
        ? [
            `${table.source}: ${formatCount(unplaced.length, 'row')} without a position left out, the first on line ${unplaced[0]}.`,
          ]
        : [],
  });
}

function pointObjects(
  table: Table,
  axes: Axes | undefined,
  xs: (number | null)[],
  ys: (number | null)[],
): FileObject[] {
  const shift = axes?.pixelCentres ? PIXEL_CENTRE : 0;
  const classColumn = firstColumn(table, ['Classification', 'Class', 'Counter', 'Type']);
  const sliceColumn = firstColumn(table, ['Slice', 'z']);
  const classes = classColumn ? textColumn(table, classColumn) : [];
  const slices = sliceColumn ? optionalNumberColumn(table, sliceColumn) : [];
  return table.rows.map((_, row) => {
    const [x, y] = [xs.at(row) ?? null, ys.at(row) ?? null];
    const shapes = x === null || y === null ? [] : [pointShape(x + shift, y + shift)];
    return { shapes, points: shapes.length, className: classes[row], slice: slices[row] };
  });
}

/** A heading such as `X (µm)` or `x_px` names the unit. */
function unitOf(table: Table, axes: Axes): Pick<Annotations, 'coordinates' | 'scale'> {
  const units = [axes.x, axes.y].map((name) => splitHeading(table.columns[columnIndex(table, name)]).unit ?? '');
  if (axes.pixelCentres || units.every((unit) => /^(px|pixels?)$/i.test(unit)))
    return { coordinates: 'pixels', scale: null };
  const [x, y] = units.map(micrometresPer);
  return { coordinates: 'table', scale: x && y ? micrometreScale(x, y) : null };
}
