import { z } from 'zod';
import { InputError } from '../errors.ts';
import { headingOf, optionalNumberColumn, rowError, type Table } from '../tables/table.ts';
import { isPixels, unitInHeading } from '../units/column-unit.ts';
import { micrometresPer } from '../units/scale.ts';
import { fractionSchema, type NumberInputs } from './estimate-number.ts';
import { thicknessSchema, type VolumeInputs } from './estimate-volume.ts';
import { listNames } from './gaps.ts';
import type { Origin } from './origin.ts';
import { subjectSchema, positiveSchema } from './records.ts';
import { readSeries, type TableSeries } from './table-rows.ts';

const columnsSchema = z.object({
  subject: subjectSchema,
  column: z.string('Choose the column that holds the values.'),
  sectionColumn: z.string().nullable(),
  fillGaps: z.boolean(),
});

export const volumeTableSchema = columnsSchema
  .extend({
    spacing: positiveSchema('The spacing of the sections'),
    thickness: thicknessSchema.extend({ value: positiveSchema('The section thickness') }).nullable(),
    /** Turns the areas that were given into the square of the spacing's unit. */
    areaFactor: z.number().positive(),
    grid: z
      .object({ areaPerPoint: positiveSchema('The area per point'), shapeFactor: positiveSchema('The shape factor') })
      .nullable(),
  })
  .refine(
    ({ spacing, thickness }) => (thickness?.value ?? 0) <= spacing,
    'The sections are thicker than their spacing, so they would overlap.',
  );
export type VolumeTable = z.infer<typeof volumeTableSchema>;

export const numberTableSchema = columnsSchema.extend({
  sectionFraction: fractionSchema('section'),
  areaFraction: fractionSchema('area'),
  height: z.discriminatedUnion('from', [
    z.object({ from: z.literal('fraction'), fraction: fractionSchema('height') }),
    z.object({
      from: z.literal('thickness'),
      disector: positiveSchema('The disector height'),
      column: z.string('The thickness is missing: choose the column that holds it.'),
      weighted: z.boolean(),
    }),
  ]),
});
export type NumberTable = z.infer<typeof numberTableSchema>;

function originOf({ source }: Table, column: string, warnings: string[]): Origin {
  return {
    method: 'The values were measured elsewhere and entered as a table.',
    facts: [['Source', `${source}, column "${column}"`]],
    warnings,
    pictures: [],
  };
}

/** For a form that has no pixel size to turn them into lengths. */
export function refusePixelAreas(table: Table, { column, grid }: VolumeTable): void {
  if (!grid && isPixels(unitInHeading(table, column))) {
    throw new InputError(`${table.source} gives "${column}" in pixels; multiply it by the area of a pixel first.`);
  }
}

export function volumeFromTable(table: Table, request: VolumeTable, unit: string): VolumeInputs {
  const { subject, spacing, thickness, areaFactor, grid } = request;
  const { sections, warnings } = readSeries(table, request, grid ? 'count' : 'area');
  return {
    subject,
    unit,
    spacing,
    thickness,
    grid: grid && { ...grid, areaPerPoint: grid.areaPerPoint * areaFactor },
    sections: sections.map(({ name, value }) => ({ name, value: value && value * (grid ? 1 : areaFactor) })),
    origin: originOf(table, request.column, warnings),
  };
}

/**
 * Thickness is often measured at only some sites. The others then take no part in its mean. A unit in the heading is
 * converted to `unit`, that of the disector height.
 */
function measuredSites(
  table: Table,
  column: string,
  unit: string,
  { rowValues, warnings }: TableSeries,
): { thickness: number; count: number }[] {
  const thicknesses = optionalNumberColumn(table, column);
  const [own, wanted] = [headingOf(table, column).unit ?? '', unit].map(micrometresPer);
  const factor = own && wanted ? own / wanted : 1;
  const sites = thicknesses.flatMap((thickness, row) => {
    if (thickness !== null && thickness <= 0)
      throw rowError(table, row, `the thickness ${thickness} is not above zero; leave it empty if it was not measured`);
    return thickness === null ? [] : [{ thickness: thickness * factor, count: rowValues[row] ?? 0 }];
  });
  if (sites.length === 0)
    throw new InputError(`${table.source}: the thickness is missing, since column "${column}" is empty.`);
  const lacking = table.lines.filter((_, row) => thicknesses[row] === null && rowValues[row]);
  if (lacking.length > 0) {
    warnings.push(
      `The thickness is missing on ${lacking.length > 1 ? 'lines' : 'line'} ${listNames(lacking)}; the mean is that of the other lines.`,
    );
  }
  return sites;
}

export function numberFromTable(table: Table, request: NumberTable, unit: string): NumberInputs {
  const { subject, sectionFraction, areaFraction, height } = request;
  const series = readSeries(table, request, 'count');
  return {
    subject,
    unit,
    sectionFraction,
    areaFraction,
    height:
      height.from === 'fraction'
        ? height.fraction
        : {
            disector: height.disector,
            weighted: height.weighted,
            sites: measuredSites(table, height.column, unit, series),
          },
    classes: ['All'],
    sections: series.sections.map(({ name, value }) => ({ name, counts: value === null ? null : [value], cut: 0 })),
    referenceVolume: null,
    origin: originOf(table, request.column, series.warnings),
  };
}
