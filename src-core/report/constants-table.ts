import type { DataTable } from './blocks.ts';

type Constant = readonly [item: string, value: number | null | undefined, unit?: string];

/** What turns raw counts into the estimate, unrounded. A constant that does not apply is left out. */
export function constantsTable(constants: readonly Constant[]): DataTable {
  return {
    name: 'Constants',
    columns: ['item', 'value', 'unit'],
    rows: constants.flatMap(([item, value, unit = '']) => (typeof value === 'number' ? [[item, value, unit]] : [])),
  };
}
