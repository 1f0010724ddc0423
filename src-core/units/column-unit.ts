import { InputError } from '../errors.ts';
import { headingOf, type Table } from '../tables/table.ts';
import { micrometresPer } from './scale.ts';

/** The unit of length that the heading of a column of lengths or areas names: `mm` for `Area (mm²)`. */
export function unitInHeading(table: Table, column: string): string | null {
  return headingOf(table, column).unit?.replace(/\^?[²2]$/, '') ?? null;
}

export const isPixels = (unit: string | null): boolean => /^(px|pixels?)$/i.test(unit ?? '');

/** A stated unit converts nothing, so one that contradicts the heading would only mislabel the result. */
export function checkStatedUnit(table: Table, column: string, stated: string): void {
  const own = unitInHeading(table, column);
  const size = own === null ? null : micrometresPer(own);
  if (isPixels(own) ? !isPixels(stated) : size !== null && size !== micrometresPer(stated))
    throw new InputError(`${givesIn(table, column)}, but the unit was stated as ${stated}.`);
}

/** Values that are metric already must not be multiplied by the size of a pixel. */
export function checkInPixels(table: Table, column: string): void {
  if (micrometresPer(unitInHeading(table, column) ?? '') !== null)
    throw new InputError(`${givesIn(table, column)}, not in pixels, so leave out the pixel size.`);
}

function givesIn(table: Table, column: string): string {
  return `${table.source} gives "${column}" in ${headingOf(table, column).unit}`;
}
