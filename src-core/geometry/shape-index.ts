import Flatbush from 'flatbush';
import type { Box } from './box.ts';
import { boundsOf } from './path.ts';
import type { NumberedShape, Shape } from './shape.ts';

/** Finds the shapes whose bounding boxes meet a box. */
export type ShapeFinder = (box: Box) => NumberedShape[];

export function indexShapes(shapes: readonly Shape[]): ShapeFinder {
  if (shapes.length === 0) return () => [];
  const index = new Flatbush(shapes.length);
  for (const { paths } of shapes) {
    const { x, y, width, height } = boundsOf(paths);
    index.add(x, y, x + width, y + height);
  }
  index.finish();
  return ({ x, y, width, height }) => index.search(x, y, x + width, y + height).map((id) => ({ ...shapes[id], id }));
}
