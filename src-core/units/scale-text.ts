import { formatQuantity } from './format.ts';
import type { Scale } from './scale.ts';

export function describeScale({ x, y, unit }: Scale): string {
  if (unit === 'px') return 'no scale, so lengths are in pixels';
  const size = (length: number): string => formatQuantity(length, unit, 5);
  return `${x === y ? size(x) : `${size(x)} × ${size(y)}`} per pixel`;
}
