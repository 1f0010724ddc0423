import { InputError } from '../errors.ts';
import { numberColumn, quoteCell, rowError, textColumn, type Table } from '../tables/table.ts';
import { checkInPixels, checkStatedUnit, isPixels, unitInHeading } from '../units/column-unit.ts';
import { formatCount } from '../units/format.ts';
import { micrometresPer } from '../units/scale.ts';
import type { DensityInputs } from './density-analysis.ts';
import type { DensityProbe, RayLayout } from './probes.ts';
import type { RayInputs } from './ray-analysis.ts';
import type { Source } from './sources.ts';

interface StatedUnit {
  /** Null takes it from the heading. */
  readonly unit: string | null;
  /** In micrometres, for lengths or areas that are in pixels. */
  readonly pixelSize?: number;
}

export interface DensityColumns extends StatedUnit {
  readonly count: string;
  /** The test length or frame area in the reference space, or the test points that hit it; null for one unit a row. */
  readonly size: string | null;
  /** What one unit of the size stands for, such as the test length for each point. */
  readonly factor: number;
}

function amounts(table: Table, column: string): number[] {
  return numberColumn(table, column).map((value, row) => {
    if (value < 0) throw rowError(table, row, `column "${column}" holds ${value}, and cannot be negative`);
    return value;
  });
}

/** A known unit of length is turned into micrometres, so that typed results compare with those from images. */
function unitOf(
  table: Table,
  column: string | null,
  { unit: stated, pixelSize }: StatedUnit,
): { unit: string; factor: number } {
  if (pixelSize) {
    if (column !== null) checkInPixels(table, column);
    return { unit: 'µm', factor: pixelSize };
  }
  if (column !== null && stated) checkStatedUnit(table, column, stated);
  const name = stated ?? (column === null ? null : unitInHeading(table, column));
  if (!name) return { unit: 'unit', factor: 1 };
  const factor = micrometresPer(name);
  return factor === null ? { unit: name, factor: 1 } : { unit: 'µm', factor };
}

const sourceOf = ({ source }: Table, description: string): Source[] => [{ name: source, description, picture: null }];

/** A row for each field or section. */
export function tableDensity(table: Table, probe: DensityProbe, columns: DensityColumns): DensityInputs {
  if (!(columns.factor > 0)) throw new InputError('The length or area of the test system must be greater than zero.');
  const sizes = columns.size === null ? null : amounts(table, columns.size);
  // A factor can turn pixels into the stated unit, as it does test points.
  const converted =
    columns.size !== null && columns.unit && columns.factor !== 1 && isPixels(unitInHeading(table, columns.size));
  const { unit, factor } = unitOf(table, converted ? null : columns.size, columns);
  const fields = amounts(table, columns.count).map((count, row) => {
    const size = (sizes?.[row] ?? 1) * columns.factor * factor ** (probe === 'frames' ? 2 : 1);
    if (!Number.isInteger(count)) throw rowError(table, row, `the count ${count} is not a whole number`);
    return { source: 0, label: `Line ${table.lines[row]}`, weight: 1, count, size };
  });
  if (fields.every(({ size }) => size === 0))
    throw new InputError(`${table.source} has only zeros in column "${columns.size}".`);
  return { probes: [probe], unit, fields, warnings: [], sources: sourceOf(table, 'Counted elsewhere') };
}

export interface RayColumns extends StatedUnit {
  readonly length: string;
  /** Null when all the rays are of one particle. */
  readonly particle: string | null;
  readonly rings: number;
}

/** A row for each ray, in the order of `rayDirections`. */
export function tableRays(table: Table, probe: RayLayout, columns: RayColumns): RayInputs {
  const { rings } = columns;
  if (!Number.isInteger(rings) || rings < 1) throw new InputError('The number of rings must be a whole number from 1.');
  const lengths = amounts(table, columns.length);
  const names = columns.particle === null ? null : textColumn(table, columns.particle).map((name) => name.trim());
  if (names?.includes('')) throw rowError(table, names.indexOf(''), 'the particle is not named');
  const { unit, factor } = unitOf(table, columns.length, columns);
  const particles = [...Map.groupBy(lengths.keys(), (row) => names?.[row] ?? '1')].map(([label, rows]) => {
    const multiple = probe === 'circle' ? 1 : probe === 'sphere' ? 2 * rings : 2;
    if (probe === 'tetrahedron' ? rows.length !== 8 : rows.length % multiple !== 0) {
      const needed = probe === 'tetrahedron' ? '8' : `a multiple of ${multiple}`;
      throw rowError(
        table,
        rows[0],
        `particle ${quoteCell(label)} has ${formatCount(rows.length, 'ray')}, but this layout needs ${needed}`,
      );
    }
    return { source: 0, label, weight: 1, probe, rings, rays: rows.map((row) => [lengths[row] * factor]) };
  });
  return { unit, particles, warnings: [], sources: sourceOf(table, 'Measured elsewhere') };
}
