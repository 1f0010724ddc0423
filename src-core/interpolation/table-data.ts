import { z } from 'zod';
import { InputError } from '../errors.ts';
import { columnIndex, headingOf, numberColumn, optionalNumberColumn, type Table } from '../tables/table.ts';
import { formatCount } from '../units/format.ts';
import { micrometresPer, type Scale } from '../units/scale.ts';
import type { MapData } from './map-data.ts';
import { selectSamples, type Places } from './samples.ts';

export const tableColumnsSchema = z.object({
  axes: z.array(z.string()).min(1).max(3),
  value: z.string(),
  /** The values hold measurement noise, which kriging should smooth away. */
  noisy: z.boolean(),
});
export type TableColumns = z.infer<typeof tableColumnsSchema>;

/** Coordinates are in the unit of the first heading that names one. Other metric units are converted to it, or to `wanted`. */
export function placesOfTable(
  table: Table,
  axes: readonly string[],
  wanted?: string,
): { places: Places; unit: string } {
  const units = axes.map((name) => headingOf(table, name).unit);
  const unit = wanted || (units.find((named) => named !== null) ?? '');
  const places = axes.map((name, k) => {
    const own = units[k] ?? unit;
    const factor = own === unit ? 1 : (micrometresPer(own) ?? NaN) / (micrometresPer(unit) ?? NaN);
    if (Number.isNaN(factor)) {
      throw new InputError(`${table.source} gives "${name}" in ${own}, which cannot be converted to ${unit}.`);
    }
    return numberColumn(table, name).map((value) => value * factor);
  });
  return { places, unit };
}

/** Coordinates in pixels become lengths by `scale`, and so do those without a unit; metric ones are converted. */
export function placesAtScale(table: Table, axes: readonly string[], scale: Scale): { places: Places; unit: string } {
  const { places, unit } = placesOfTable(table, axes);
  if (micrometresPer(unit) !== null) return placesOfTable(table, axes, scale.unit);
  if (!/^(px|pixels?)?$/i.test(unit))
    throw new InputError(`${table.source} gives places in ${unit}, which is no length.`);
  return {
    places: places.map((axis, k) => axis.map((value) => value * (k === 1 ? scale.y : scale.x))),
    unit: scale.unit,
  };
}

export function tableData(table: Table, { axes, value, noisy }: TableColumns, scale: Scale | null): MapData {
  if (new Set(axes.map((name) => columnIndex(table, name))).size < axes.length) {
    throw new InputError(`One column of ${table.source} is chosen for two axes.`);
  }
  const { places, unit } = scale ? placesAtScale(table, axes, scale) : placesOfTable(table, axes);
  const cells = optionalNumberColumn(table, value);
  const measured = [...cells.keys()].filter((row) => cells[row] !== null);
  const noise = noisy ? { supports: cells.map(() => 1), counting: 0 } : null;
  const [heading, missing] = [headingOf(table, value), cells.length - measured.length];
  return {
    quantity: heading.name,
    unit: heading.unit ?? '',
    lengthUnit: unit,
    origin: `The values are the column "${value}" of ${table.source}.`,
    warnings: missing > 0 ? [`Left out for want of a value: ${formatCount(missing, 'row')} of ${table.source}.`] : [],
    samples: selectSamples({ places, values: cells.map((cell) => cell ?? 0), noise }, measured),
  };
}
