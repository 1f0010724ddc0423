import { parseHTML } from 'linkedom';
import type { DrawnPicture } from '../../../src-core/report/blocks.ts';
import type { Chart } from '../../../src-core/report/chart.ts';
import { drawChart } from '../../../src-core/report/draw-chart.ts';
import { element, escapeMarkup } from './markup.ts';

/** What the HTML and the PDF have in common. */
export const COLOURS = {
  ink: '#1c2430',
  muted: '#566070',
  accent: '#17558a',
  rule: '#d5dae1',
  shade: '#f3f5f8',
  warning: '#b86e00',
  warningShade: '#fff6e5',
} as const;

const CHART_WIDTH = 700;

/** Linkedom's own serialiser leaves ampersands in attributes as they are, which is not XML. */
function serialise(node: Node): string {
  if (node.nodeType !== node.ELEMENT_NODE) return escapeMarkup(node.textContent ?? '');
  const { localName, attributes, childNodes } = node as Element;
  const values = Object.fromEntries([...attributes].map(({ name, value }) => [name, String(value)]));
  return element(localName.replace('clippath', 'clipPath'), values, [...childNodes].map(serialise).join(''));
}

export function chartPicture(chart: Chart): DrawnPicture {
  const svg = drawChart(chart, { document: parseHTML('<html></html>').document, width: CHART_WIDTH, ink: COLOURS.ink });
  return { svg: serialise(svg), width: CHART_WIDTH, height: Number(svg.getAttribute('height')) };
}

/** Columns in which every cell with a digit is a number, perhaps with its unit, are set flush right. */
export function numericColumns(columns: readonly string[], rows: readonly (readonly string[])[]): boolean[] {
  const number = /^[−+-]?\d[\d,.]*( × 10\S+)?(%|°| \S{1,5})?$/;
  return columns.map((_, i) => {
    const cells = rows.map((row) => row[i] ?? '').filter((cell) => /\d/.test(cell) || cell.length > 15);
    return i > 0 && cells.length > 0 && cells.every((cell) => number.test(cell));
  });
}

/** Gives `Figure 1.`, `Figure 2.`, `Table 1.` and so on. */
export function captionCounter(): (kind: 'Figure' | 'Table') => string {
  const counts = { Figure: 0, Table: 0 };
  return (kind) => `${kind} ${++counts[kind]}.`;
}
export type CaptionCounter = ReturnType<typeof captionCounter>;
