import { curveShape, pointShape, profileShape, type Shape } from '../../../../src-core/geometry/shape.ts';
import {
  hasColumn,
  numberColumn,
  quoteCell,
  rowError,
  textColumn,
  type Table,
} from '../../../../src-core/tables/table.ts';
import { annotationsOf, PIXEL_CENTRE, type Annotations } from '../annotations.ts';
import { woundRing } from '../rings.ts';
import { groupRows } from './group-rows.ts';

const ELLIPSE_VERTICES = 180;

export function isNapariTable(table: Table): boolean {
  return hasColumn(table, 'axis-0') && hasColumn(table, 'axis-1');
}

/** A points or shapes layer. The last axis is x, the one before it y, and the one before that the slice. */
export function napariAnnotations(table: Table): Annotations {
  let axes = 2;
  while (hasColumn(table, `axis-${axes}`)) axes++;
  const [xs, ys] = [1, 2].map((back) =>
    numberColumn(table, `axis-${axes - back}`).map((value) => value + PIXEL_CENTRE),
  );
  const slices = axes > 2 ? numberColumn(table, `axis-${axes - 3}`) : [];
  if (!hasColumn(table, 'shape-type')) {
    const points = xs.map((x, row) => ({ shapes: [pointShape(x, ys[row])], points: 1, slice: slices[row] }));
    return annotationsOf(table.source, points, { format: 'napari points' });
  }
  const types = textColumn(table, 'shape-type');
  const objects = groupRows(table, 'index').map((rows) => {
    const [first] = rows;
    const shape = shapeOf(
      types[first],
      rows.flatMap((row) => [xs[row], ys[row]]),
    );
    if (!shape)
      throw rowError(table, first, `${quoteCell(types[first])} with ${rows.length} vertices is no napari shape`);
    return { shapes: [shape], points: rows.length, className: types[first], slice: slices[first] };
  });
  return annotationsOf(table.source, objects, { format: 'napari shapes' });
}

function shapeOf(type: string, path: number[]): Shape | null {
  if (type === 'line' || type === 'path' || type === 'polyline') return curveShape([path]);
  if ((type === 'polygon' || type === 'rectangle') && path.length >= 6) return profileShape([woundRing(path, true)]);
  return type === 'ellipse' && path.length === 8 ? profileShape([woundRing(inscribedEllipse(path), true)]) : null;
}

/** An ellipse is stored as the four corners of its box, which may be turned. */
function inscribedEllipse(corners: number[]): number[] {
  return Array.from({ length: 2 * ELLIPSE_VERTICES }, (_, i) => {
    const angle = (2 * Math.PI * (i >> 1)) / ELLIPSE_VERTICES;
    const [first, second, third] = [0, 2, 4].map((corner) => corners[corner + (i % 2)]);
    return (first + third + (second - first) * Math.cos(angle) + (third - second) * Math.sin(angle)) / 2;
  });
}
