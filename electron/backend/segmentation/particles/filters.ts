import type { Field } from '../../../../src-core/particles/field.ts';
import type { Mat, OpenCv } from '../opencv-types.ts';
import { withOpenCv } from '../opencv.ts';

function filter(field: Field<Float32Array | Uint8Array>, apply: (cv: OpenCv, source: Mat, target: Mat) => void): Field {
  return withOpenCv((cv, mats) => {
    const target = mats.empty();
    apply(cv, mats.from(field.values, field.width, field.height), target);
    return { width: target.cols, height: target.rows, values: target.data32F.slice() };
  });
}

export function blur(field: Field, sigma: number): Field {
  const side = 2 * Math.ceil(2.5 * sigma) + 1;
  return filter(field, (cv, source, target) =>
    cv.GaussianBlur(source, target, { width: side, height: side }, sigma, sigma, cv.BORDER_REFLECT),
  );
}

export function morph(
  field: Field,
  operation: 'ERODE' | 'DILATE' | 'OPEN',
  shape: 'RECT' | 'ELLIPSE',
  radius: number,
): Field {
  const side = 2 * Math.round(radius) + 1;
  return withOpenCv((cv, mats) => {
    const element = mats.own(cv.getStructuringElement(cv[`MORPH_${shape}`], { width: side, height: side }));
    return filter(field, (_, source, target) => cv.morphologyEx(source, target, cv[`MORPH_${operation}`], element));
  });
}

/** The distance from each pixel to the nearest zero. */
export function distanceInside(mask: Field<Uint8Array>): Field {
  return filter(mask, (cv, source, target) => cv.distanceTransform(source, target, cv.DIST_L2, 0));
}

/** The mean of each square of `cell` pixels a side, counted from the top left. */
export function shrink(field: Field, cell: number): Field {
  if (cell === 1) return field;
  const width = Math.ceil(field.width / cell);
  const height = Math.ceil(field.height / cell);
  const values = new Float32Array(width * height);
  for (let y = 0; y < field.height; y++) {
    const row = Math.floor(y / cell);
    const rows = Math.min(cell, field.height - row * cell);
    for (let column = 0, at = y * field.width; column < width; column++) {
      const columns = Math.min(cell, field.width - column * cell);
      let sum = 0;
      for (let i = 0; i < columns; i++) sum += field.values[at++];
      values[row * width + column] += sum / (rows * columns);
    }
  }
  return { width, height, values };
}

/** Undoes `shrink` by linear interpolation. */
export function enlarge(field: Field, cell: number, { width, height }: { width: number; height: number }): Field {
  if (cell === 1) return field;
  const large = filter(field, (cv, source, target) =>
    cv.resize(source, target, { width: field.width * cell, height: field.height * cell }, 0, 0, cv.INTER_LINEAR),
  );
  const values = new Float32Array(width * height);
  for (let y = 0; y < height; y++)
    values.set(large.values.subarray(y * large.width, y * large.width + width), y * width);
  return { width, height, values };
}
