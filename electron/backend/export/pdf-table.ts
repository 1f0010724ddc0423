import type { Content, TableCell } from 'pdfmake/interfaces.js';
import { sumOf } from '../../../src-core/math/statistics.ts';
import { COLOURS, numericColumns } from './page-layout.ts';
import { measure, typeset, type Face } from './pdf-fonts.ts';

/** A4 less its margins, in points. */
export const PAGE = { margin: 54, bottomMargin: 66, width: 487, height: 721 } as const;
const PADDING = 4;

/** Text for a column of this width. Only words that are too wide for it may break anywhere. */
export function fitText(text: string, width: number, fontSize: number, face: Face = 'normal'): Content[] {
  const shown = typeset(text, face);
  if (measure(shown, fontSize, face) <= width) return [shown];
  const isWide = (word: string): boolean => measure(word.trim(), fontSize, face) > width;
  return shown.split(/(?<=\s)/).map((word) => (isWide(word) ? { text: word, wordBreak: 'break-all' } : word));
}

/** Narrow columns get all they want, and the wide ones share the rest. */
function shareWidth(wanted: readonly number[], room: number): number[] {
  const ascending = wanted.toSorted((a, b) => a - b);
  const cap = Math.max(...ascending.map((_, i) => (room - sumOf(ascending.slice(0, i), Number)) / (wanted.length - i)));
  return wanted.map((width) => Math.min(width, cap));
}

function columnWidths(cells: readonly (readonly string[])[], fontSize: number): number[] {
  const widest = (split: RegExp): number[] =>
    cells[0].map((_, column) =>
      cells.reduce((most, row, i) => {
        const face = i === 0 ? 'bold' : 'normal';
        const parts = typeset(row[column], face).split(split);
        return parts.reduce((width, part) => Math.max(width, measure(part, fontSize, face) + 2), most);
      }, 4),
    );
  const room = PAGE.width - 2 * PADDING * cells[0].length;
  const wordWidths = widest(/\s/).map((width) => Math.min(width, 110));
  const least = shareWidth(wordWidths, room);
  const missing = widest(/\n/).map((width, i) => width - least[i]);
  const widths = shareWidth(missing, room - sumOf(least, Number)).map((extra, i) => least[i] + extra);
  const spare = (room - sumOf(widths, Number)) / widths.length;
  return widths.map((width) => width + spare);
}

/** A row that is kept whole must fit a page, or pdfmake drops it. Its lines are estimated at 6 points a character. */
function isShort(row: readonly string[], widths: readonly number[]): boolean {
  return row.every((cell, i) => (6 * cell.length) / widths[i] + cell.split('\n').length < 25);
}

export function dataTable(columns: readonly string[], rows: readonly (readonly string[])[]): Content {
  const cells = [columns, ...rows.map((row) => columns.map((_, i) => row[i] ?? ''))];
  const fontSize = columns.length > 7 ? 7 : 8.5;
  const widths = columnWidths(cells, fontSize);
  const numeric = numericColumns(columns, rows);
  const body = cells.map((row, i) =>
    row.map((cell, column): TableCell => ({
      text: fitText(cell, widths[column], fontSize, i === 0 ? 'bold' : 'normal'),
      alignment: numeric[column] ? 'right' : 'left',
      ...(i === 0 && { bold: true, fillColor: COLOURS.shade }),
    })),
  );
  const dontBreakRows = cells.every((row) => isShort(row, widths));
  const keepWithHeaderRows = dontBreakRows ? Math.min(1, rows.length) : 0;
  return {
    table: { headerRows: 1, keepWithHeaderRows, dontBreakRows, widths, body },
    layout: {
      hLineWidth: (line) => (line === 0 ? 0 : 0.5),
      hLineColor: (line) => (line === 1 ? COLOURS.ink : COLOURS.rule),
      vLineWidth: () => 0,
      paddingLeft: () => PADDING,
      paddingRight: () => PADDING,
      paddingTop: () => 3.5,
      paddingBottom: () => 1.5,
    },
    fontSize,
    margin: [0, 0, 0, 12],
  };
}
