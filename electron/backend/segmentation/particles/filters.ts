import type { Field } from '../../../../src-core/particles/field.ts';
import { copyOf } from '../../../../src-core/particles/recycle.ts';
import { withOpenCv } from '../opencv.ts';

export { blur, distanceInside, markAboveCoarse, shrink, subtractCoarse } from '../kernels.ts';

/** Grey-scale morphology. What lies outside the field is ignored. */
export function morph(
  { width, height, values }: Field,
  operation: 'ERODE' | 'DILATE' | 'OPEN',
  shape: 'RECT' | 'ELLIPSE',
  radius: number,
): Field {
  const side = 2 * Math.round(radius) + 1;
  return withOpenCv((cv, mats) => {
    const element = mats.own(cv.getStructuringElement(cv[`MORPH_${shape}`], { width: side, height: side }));
    const target = mats.empty();
    cv.morphologyEx(mats.from(values, width, height), target, cv[`MORPH_${operation}`], element);
    return { width, height, values: copyOf(target.data32F) };
  });
}
