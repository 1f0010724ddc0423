import { z } from 'zod';
import type { Table } from '../tables/table.ts';
import { operation } from './operation.ts';
import { pathSchema } from './workspace.ts';

/** Without the dot, as file dialogs want them. */
export const TABLE_EXTENSIONS: readonly string[] = ['csv', 'tsv', 'tab', 'txt', 'xlsx', 'xlsm', 'xls'];

export interface TableFile {
  readonly table: Table;
  /** A workbook's sheets that hold numbers, of which the first is read unless another is asked for. */
  readonly sheets: readonly string[];
}

export const tablesApi = {
  read: operation('tables.read', z.object({ path: pathSchema, sheet: z.string().optional() })).gives<TableFile>(),
};
