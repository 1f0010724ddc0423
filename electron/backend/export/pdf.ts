import type * as PdfMake from 'pdfmake';
import type { Content, ContentText, TDocumentDefinitions } from 'pdfmake/interfaces.js';
import type { DrawnBlock, DrawnPicture, ReportDocument } from '../../../src-core/report/blocks.ts';
import { requirePackage } from '../assets.ts';
import { captionCounter, chartPicture, COLOURS, type CaptionCounter } from './page-layout.ts';
import { FONTS, typeset } from './pdf-fonts.ts';
import { dataTable, fitText, PAGE } from './pdf-table.ts';
import { picturesPerRow } from './picture-view.ts';

const BODY_SIZE = 9.5;
const SMALL_SIZE = 8.5;
const GAP = 8;
const TALLEST_PICTURE = 360;
/** What opens a block is kept with the headings above it, unless it is so long that it might not fit a page. */
const LONGEST_KEPT_TEXT = 1500;
const MOST_KEPT_ROWS = 12;
/** Marks a heading or caption over something that may run over pages; it needs this many points below it. */
const LEADS_LONG_BLOCK = 1;
const ROOM_TO_START = 130;

/** A block in parts, between which a page may end. `whole` says that the first part fits a page. */
interface Parts {
  readonly lead?: Content;
  readonly parts: Content[];
  readonly whole: boolean;
}

function text(content: string, fontSize: number, width: number = PAGE.width, bold: boolean = false): ContentText {
  return { text: fitText(content, width, fontSize, bold ? 'bold' : 'normal'), fontSize, bold };
}

function isBrief(texts: readonly string[]): boolean {
  const joined = texts.join(' ');
  return joined.length < LONGEST_KEPT_TEXT && joined.split('\n').length < MOST_KEPT_ROWS;
}

function caption(number: string, content: string, above: number, below: number): Content {
  const words = [{ text: `${number} `, bold: true }, ...fitText(content, PAGE.width, SMALL_SIZE)];
  return { text: words, fontSize: SMALL_SIZE, margin: [0, above, 0, below] };
}

function paragraph({ text: content, tone }: Extract<DrawnBlock, { kind: 'paragraph' }>): Content {
  if (!tone) return { ...text(content, BODY_SIZE), margin: [0, 0, 0, GAP] };
  if (tone === 'note') return { ...text(content, SMALL_SIZE), color: COLOURS.muted, margin: [0, 0, 0, GAP] };
  const width = PAGE.width - 2 * GAP - 2;
  const cell =
    tone === 'code'
      ? { text: fitText(content, width, 8, 'mono'), font: 'Mono', fontSize: 8, preserveLeadingSpaces: true }
      : text(content, 9, width);
  return {
    table: { widths: [width], body: [[cell]] },
    layout: {
      fillColor: () => (tone === 'code' ? COLOURS.shade : COLOURS.warningShade),
      hLineWidth: () => 0,
      vLineWidth: (line) => (line === 0 && tone === 'warning' ? 2 : 0),
      vLineColor: () => COLOURS.warning,
      paddingLeft: () => GAP,
      paddingRight: () => GAP,
      paddingTop: () => 6,
      paddingBottom: () => 4,
    },
    margin: [0, 0, 0, GAP],
  };
}

function fact([name, value]: readonly [string, string], isLast: boolean): Content {
  const [nameWidth, valueWidth] = [145, PAGE.width - 145 - GAP];
  return {
    columns: [
      { ...text(name, 9, nameWidth), width: nameWidth, color: COLOURS.muted },
      { ...text(value, 9, valueWidth), width: valueWidth },
    ],
    columnGap: GAP,
    unbreakable: isBrief([name, value]),
    margin: [0, 0, 0, isLast ? 10 : 2.5],
  };
}

function figure(pictures: readonly DrawnPicture[], tallest: number, legend: Content): Parts {
  const perRow = picturesPerRow(pictures.length);
  const width = (PAGE.width - GAP * (perRow - 1)) / perRow;
  const rows: Content[] = [];
  for (let first = 0; first < pictures.length; first += perRow) {
    const columns = pictures.slice(first, first + perRow).map((picture) => {
      const zoom = Math.min(width / picture.width, tallest / picture.height);
      const svg = picture.svg.replace(/[^\0-\x7f]+/gu, (run) => typeset(run));
      const drawn = { svg, width: zoom * picture.width, height: zoom * picture.height, font: 'Sans' };
      const label: Content[] = picture.label ? [{ ...text(picture.label, 8, width), margin: [0, 3, 0, 0] }] : [];
      return { width, stack: [drawn, ...label], alignment: 'center' as const };
    });
    rows.push({ columns, columnGap: GAP, margin: [0, 4, 0, 2] });
  }
  const parts = [...rows.slice(0, -1).map((row) => [row]), [...rows.slice(-1), legend]];
  return { parts: parts.map((stack) => ({ stack, unbreakable: true })), whole: true };
}

function partsOf(block: Exclude<DrawnBlock, { kind: 'heading' }>, count: CaptionCounter): Parts {
  switch (block.kind) {
    case 'paragraph':
      return { parts: [paragraph(block)], whole: isBrief([block.text]) };
    case 'facts': {
      const parts = block.facts.map((entry, i) => fact(entry, i === block.facts.length - 1));
      return { parts, whole: isBrief(block.facts[0] ?? []) };
    }
    case 'table':
      return {
        lead: block.caption ? caption(count('Table'), block.caption, 2, 4) : undefined,
        parts: block.columns.length > 0 ? [dataTable(block.columns, block.rows)] : [],
        whole: block.rows.length <= MOST_KEPT_ROWS && isBrief([...block.columns, ...block.rows.flat()]),
      };
    case 'chart':
      return figure([chartPicture(block.chart)], PAGE.height - 170, caption(count('Figure'), block.caption, 3, 12));
    case 'pictures':
      return figure(block.pictures, TALLEST_PICTURE, caption(count('Figure'), block.caption, 3, 12));
  }
}

function sectionContent({ title, blocks }: ReportDocument['sections'][number], count: CaptionCounter): Content[] {
  const content: Content[] = [];
  const rule = {
    type: 'line',
    x1: 0,
    y1: 0,
    x2: PAGE.width,
    y2: 0,
    lineWidth: 0.7,
    lineColor: COLOURS.accent,
  } as const;
  let headings: Content[] = [
    { ...text(title, 13, PAGE.width, true), color: COLOURS.accent, margin: [0, 14, 0, 1] },
    { canvas: [rule], margin: [0, 0, 0, GAP] },
  ];
  for (const block of blocks) {
    if (block.kind === 'heading') {
      headings.push({ ...text(block.text, 10.5, PAGE.width, true), margin: [0, 6, 0, 5] });
      continue;
    }
    const { lead, parts, whole } = partsOf(block, count);
    if (lead) headings.push(lead);
    if (whole) content.push({ stack: [...headings, ...parts.slice(0, 1)], unbreakable: true }, ...parts.slice(1));
    else content.push({ stack: headings, headlineLevel: LEADS_LONG_BLOCK }, ...parts);
    headings = [];
  }
  return headings.length > 0 ? [...content, { stack: headings, unbreakable: true }] : content;
}

/** A margin that runs past the foot of the last page would start an empty one. */
function withoutLastMargin(content: readonly Content[]): Content[] {
  const last = content.at(-1);
  if (typeof last !== 'object' || Array.isArray(last)) return [...content];
  const margin = 'margin' in last && Array.isArray(last.margin) ? { margin: last.margin.with(3, 0) } : {};
  const stack = 'stack' in last && last.stack ? { stack: withoutLastMargin(last.stack) } : {};
  return content.with(-1, { ...last, ...margin, ...stack } as Content);
}

function definitionOf({ title, subtitle, footer, sections }: ReportDocument): TDocumentDefinitions {
  const count = captionCounter();
  const footerWidth = PAGE.width - 62;
  return {
    info: { title, creator: 'Crofton' },
    language: 'en',
    pageSize: 'A4',
    pageMargins: [PAGE.margin, PAGE.margin, PAGE.margin, PAGE.bottomMargin],
    defaultStyle: { font: 'Sans', fontSize: BODY_SIZE, lineHeight: 1.2, color: COLOURS.ink },
    content: [
      text(title, 20, PAGE.width, true),
      { ...text(subtitle, 10), color: COLOURS.muted, margin: [0, 2, 0, 4] },
      ...withoutLastMargin(sections.flatMap((section) => sectionContent(section, count))),
    ],
    footer: (page, pages) => ({
      columns: [
        { ...text(footer, 7, footerWidth), width: footerWidth },
        { text: `Page ${page} of ${pages}`, fontSize: 7, alignment: 'right' },
      ],
      color: COLOURS.muted,
      margin: [PAGE.margin, 20, PAGE.margin, 0],
    }),
    pageBreakBefore: ({ headlineLevel, startPosition }) =>
      headlineLevel === LEADS_LONG_BLOCK && startPosition?.top > PAGE.margin + PAGE.height - ROOM_TO_START,
  };
}

export async function pdfOf(document: ReportDocument): Promise<Uint8Array> {
  const pdfMake = requirePackage('pdfmake') as typeof PdfMake;
  const fontFiles = Object.values(FONTS).flatMap((family) => Object.values(family));
  pdfMake.setFonts(FONTS);
  pdfMake.setUrlAccessPolicy(() => false);
  pdfMake.setLocalAccessPolicy((path) => fontFiles.includes(path));
  return new Uint8Array(await pdfMake.createPdf(definitionOf(document)).getBuffer());
}
