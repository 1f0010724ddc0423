import { sumOf } from '../math/statistics.ts';
import { netCorrection, type Mark } from '../survey/marks.ts';

/** Fewer marks say too little about the errors. */
const FEWEST_MARKS = 30;

export interface MeasuredErrors {
  /** The rate of isolated errors that would scatter as much as those seen. */
  readonly rate: number;
  readonly corrections: number;
  readonly marks: number;
}

/** From the fields of finished reviews. Errors that cluster raise the rate, and one is added so that it is never zero. */
export function measureErrors(fields: readonly (readonly Mark[])[]): MeasuredErrors | null {
  const marks = sumOf(fields, (field) => field.length);
  if (marks < FEWEST_MARKS) return null;
  const corrections = sumOf(fields, (field) => field.filter(({ detected, removed }) => !detected || removed).length);
  const perMark = sumOf(fields, netCorrection) / marks;
  const scatter = sumOf(fields, (field) => (netCorrection(field) - perMark * field.length) ** 2);
  return { rate: Math.min(1, (Math.max(corrections, scatter) + 1) / marks), corrections, marks };
}
