import { boxOfSize } from '../../../src-core/geometry/box.ts';
import { resolveRegion, WHOLE_IMAGE } from '../../../src-core/geometry/region.ts';
import { createRandom } from '../../../src-core/random/generator.ts';
import { estimateNumber } from '../../../src-core/sections/estimate-number.ts';
import { estimateVolume } from '../../../src-core/sections/estimate-volume.ts';
import { markFields } from '../../../src-core/sections/mark-fields.ts';
import { numberInputs, volumeInputs } from '../../../src-core/sections/sample-inputs.ts';
import { drawPlan, probeOf } from '../../../src-core/sections/sample-plan.ts';
import { measureShapes } from '../../../src-core/survey/targets.ts';
import { pairMarks } from '../../../src-core/survey/reference-review.ts';
import { micrometreScale, UNCALIBRATED } from '../../../src-core/units/scale.ts';

export const origin = { method: '', facts: [], warnings: [], pictures: [] };

export const volumeOf = (values, spacing, more = {}) =>
  estimateVolume({
    subject: '',
    unit: 'µm',
    spacing,
    thickness: null,
    grid: null,
    origin,
    sections: values.map((value, i) => ({ name: `section ${i + 1}`, value })),
    ...more,
  });

export const numberOf = (counts, sectionFraction, areaFraction, height) =>
  estimateNumber({
    ...{
      subject: '',
      unit: 'µm',
      classes: ['All'],
      referenceVolume: null,
      origin,
      sectionFraction,
      areaFraction,
      height,
    },
    sections: counts.map((count, i) => ({ name: `section ${i + 1}`, counts: count === null ? null : [count], cut: 0 })),
  });

export const volumeDesign = (every, areas, more = {}) => ({
  quantity: 'volume',
  subject: '',
  every,
  fillGaps: false,
  overProjection: false,
  areas,
  ...more,
});

export const numberDesign = (more) => ({
  quantity: 'number',
  subject: '',
  every: 1,
  fillGaps: false,
  height: 1,
  guard: 0,
  marking: null,
  classes: ['All'],
  ...more,
});

/** Samples a stack as the app does, with `truth` as the reviewer of `detected`. Both hold shapes slice by slice. */
export function sampleStack({ size, pixel, step, truth, detected }, design, seed) {
  const scene = { space: resolveRegion(WHOLE_IMAGE, boxOfSize(size)), scale: micrometreScale(pixel) };
  const access = { imageOf: () => ({ info: size, plane: { z: 0 } }), sceneOf: () => scene };
  const series = { kind: 'stack', imageId: 'stack', step };
  const drawn = drawPlan(series, design, access.imageOf, access.sceneOf, createRandom(seed));
  const fields = drawn.sections.flatMap(({ slab: { first, last } }, i) => {
    const own = drawn.fields.filter(({ section }) => section === i);
    const marksOf = (planes = []) => markFields(probeOf(design), own, scene, planes.slice(first, last + 1), first);
    const [found, wanted] = [marksOf(detected), marksOf(truth)];
    return own.map((field, k) => ({
      ...field,
      marks: pairMarks(found[k], wanted[k], (mark) => probeOf(design).cellOf?.(field, mark)),
    }));
  });
  const areaOn = (z) => measureShapes('phase', detected[z], { ...scene, scale: UNCALIBRATED }).total;
  const sections = drawn.sections.map((section) => ({
    ...section,
    area: detected && design.quantity === 'volume' ? areaOn(section.slab.first) : null,
  }));
  const sample = { series, design, plan: { ...drawn, sections, fields }, ...access };
  return design.quantity === 'volume'
    ? estimateVolume(volumeInputs(sample, origin)).volume
    : estimateNumber(numberInputs(sample, origin)).total;
}
