import { InputError } from '../../src-core/errors.ts';
import { positiveSchema } from '../../src-core/sections/records.ts';
import { parseInput } from '../../src-core/validation.ts';

/** The sampling of a fractionator, in the terms of a lab notebook. Null is an empty field. */
export interface FractionForm {
  interval: number | null;
  frameArea: number | null;
  gridArea: number | null;
  /** Where the section thickness comes from. A `physical` disector takes the whole section. */
  thicknessFrom: 'weighted' | 'mean' | 'given' | 'physical';
  disector: number | null;
  thickness: number | null;
  column: string | null;
}

export function emptyFractions(): FractionForm {
  return {
    interval: null,
    frameArea: null,
    gridArea: null,
    thicknessFrom: 'given',
    disector: null,
    thickness: null,
    column: null,
  };
}

const needed = (value: number | null, what: string): number => parseInput(positiveSchema(what), value, what);

function heightOf({ thicknessFrom, disector, thickness, column }: FractionForm): object {
  if (thicknessFrom === 'physical') return { from: 'fraction', fraction: 1 };
  if (thicknessFrom !== 'given') return { from: 'thickness', disector, column, weighted: thicknessFrom === 'weighted' };
  const fraction = needed(disector, 'The disector height') / needed(thickness, 'The section thickness');
  if (fraction > 1) throw new InputError('The disector is higher than the sections are thick.');
  return { from: 'fraction', fraction };
}

/** The fields of a `NumberTable` that the form gives, still to be checked. */
export function fractionsOf(form: FractionForm): object {
  return {
    sectionFraction: 1 / needed(form.interval, 'The section interval'),
    areaFraction: needed(form.frameArea, 'The frame area') / needed(form.gridArea, 'The grid area'),
    height: heightOf(form),
  };
}
