import type { Field } from './field.ts';

/** Adds a margin in which the field keeps any steady slope that it has at its border. A step is not continued. */
export function continueEdges(field: Field, margin: number): Field {
  const width = field.width + 2 * margin;
  const height = field.height + 2 * margin;
  const values = new Float32Array(width * height);
  function continueEnd(end: number, outward: number, length: number): void {
    const span = Math.min(margin, length - 1) >> 1;
    const outer = values[end] - values[end - span * outward];
    const inner = values[end - span * outward] - values[end - 2 * span * outward];
    const slope = outer * inner > 0 ? (Math.abs(outer) < Math.abs(inner) ? outer : inner) / span : 0;
    for (let step = 1; step <= margin; step++) values[end + step * outward] = values[end] + step * slope;
  }
  function continueLine(first: number, stride: number, length: number): void {
    continueEnd(first, -stride, length);
    continueEnd(first + (length - 1) * stride, stride, length);
  }
  for (let y = 0; y < field.height; y++) {
    const first = (y + margin) * width + margin;
    values.set(field.values.subarray(y * field.width, (y + 1) * field.width), first);
    continueLine(first, 1, field.width);
  }
  for (let x = 0; x < width; x++) continueLine(margin * width + x, width, field.height);
  return { width, height, values };
}

/** Takes a margin off every side. */
export function crop(field: Field, margin: number): Field {
  const width = field.width - 2 * margin;
  const height = field.height - 2 * margin;
  const values = new Float32Array(width * height);
  for (let y = 0; y < height; y++) {
    const first = (y + margin) * field.width + margin;
    values.set(field.values.subarray(first, first + width), y * width);
  }
  return { width, height, values };
}
