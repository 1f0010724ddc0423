import type { DrawnBlock, DrawnPicture, ReportDocument } from '../../../src-core/report/blocks.ts';
import { escapeMarkup } from './markup.ts';
import { captionCounter, chartPicture, COLOURS, numericColumns, type CaptionCounter } from './page-layout.ts';
import { picturesPerRow } from './picture-view.ts';

const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'";

const STYLE = `
body { max-width: 50rem; margin: 3rem auto; padding: 0 1.25rem; background: #fff; color: ${COLOURS.ink};
  font: 15px/1.5 Inter, system-ui, sans-serif; overflow-wrap: break-word; print-color-adjust: exact }
h1 { margin: 0; font-size: 1.9em; line-height: 1.2 }
h2 { margin: 2em 0 .7em; padding-bottom: .2em; border-bottom: 1px solid; color: ${COLOURS.accent}; font-size: 1.3em }
h3 { margin: 1.5em 0 .5em; font-size: 1.05em }
h2, h3, caption { break-after: avoid }
p, dd, td { white-space: pre-wrap }
a { color: ${COLOURS.accent} }
nav ol { columns: 2; padding: 0; list-style: none }
header p, .note, dt, footer { color: ${COLOURS.muted} }
.note, table, figcaption, footer, .code { font-size: .9em }
.warning, .code { padding: .5em .8em; break-inside: avoid }
.warning { border-left: 3px solid ${COLOURS.warning}; background: ${COLOURS.warningShade} }
.code { background: ${COLOURS.shade}; font-family: ui-monospace, monospace }
dl { display: grid; grid-template-columns: minmax(0, 3fr) minmax(0, 7fr); gap: .25em 1em }
dd { margin: 0 }
table { width: 100%; margin: 1.2em 0; border-collapse: collapse; font-variant-numeric: tabular-nums }
caption { padding-bottom: .4em; text-align: left }
th, td { padding: .35em .6em; border-bottom: 1px solid ${COLOURS.rule}; text-align: left; vertical-align: top }
th { border-color: ${COLOURS.ink}; background: ${COLOURS.shade}; vertical-align: bottom }
.number { text-align: right }
td.number { white-space: nowrap }
.long { min-width: 7em; overflow-wrap: anywhere }
tr, figure { break-inside: avoid }
figure { margin: 1.5em 0 }
figcaption { margin-top: .5em }
svg { display: block; max-width: 100%; height: auto; margin: 0 auto }
.pictures { display: flex; flex-wrap: wrap; gap: 12px; justify-content: center; font-size: .85em; text-align: center }
.pictures svg { width: 100%; max-height: 36rem; margin-bottom: .3em }
.of-1 > div { width: 100% }
.of-2 > div { width: calc(50% - 7px) }
.of-3 > div { width: calc(33.3% - 9px) }
footer { margin-top: 3em; padding-top: .6em; border-top: 1px solid ${COLOURS.rule} }
@media print { body { max-width: none; margin: 0; padding: 0; font-size: 10pt } nav { display: none } }`;

/** Every other character is written as its code, so that no text can end the string or the style sheet. */
function cssString(text: string): string {
  return `"${text.replace(/[^a-z\d]/giu, (character) => `\\${character.codePointAt(0)?.toString(16)} `)}"`;
}

function pageStyle(footer: string): string {
  const font = `font: 7pt system-ui, sans-serif; color: ${COLOURS.muted}`;
  return `@page { size: A4; margin: 18mm 18mm 22mm;
  @bottom-left { content: ${cssString(footer)}; ${font} }
  @bottom-right { content: counter(page) " / " counter(pages); white-space: nowrap; ${font} } }`;
}

function tag(name: string, text: string, className?: string): string {
  return `<${name}${className ? ` class="${className}"` : ''}>${escapeMarkup(text)}</${name}>`;
}

function pictureHtml({ svg, label }: DrawnPicture): string {
  return `<div>${svg}${escapeMarkup(label ?? '')}</div>`;
}

function blockHtml(block: DrawnBlock, count: CaptionCounter): string {
  const figure = (content: string, caption: string): string =>
    `<figure>${content}<figcaption><b>${count('Figure')}</b> ${escapeMarkup(caption)}</figcaption></figure>`;
  switch (block.kind) {
    case 'heading':
      return tag('h3', block.text);
    case 'paragraph':
      return tag('p', block.text, block.tone);
    case 'facts':
      return `<dl>${block.facts.map(([name, value]) => tag('dt', name) + tag('dd', value)).join('')}</dl>`;
    case 'table': {
      const numeric = numericColumns(block.columns, block.rows);
      const classOf = (text: string, i: number): string => (numeric[i] ? 'number' : /\S{18}/.test(text) ? 'long' : '');
      const row = (name: string, cells: readonly string[]): string =>
        `<tr>${block.columns.map((_, i) => tag(name, cells[i] ?? '', classOf(cells[i] ?? '', i))).join('')}</tr>`;
      const caption = block.caption ? `<caption><b>${count('Table')}</b> ${escapeMarkup(block.caption)}</caption>` : '';
      const body = block.rows.map((cells) => row('td', cells)).join('\n');
      return `<table>${caption}<thead>${row('th', block.columns)}</thead><tbody>${body}</tbody></table>`;
    }
    case 'chart':
      return figure(chartPicture(block.chart).svg, block.caption);
    case 'pictures': {
      const pictures = block.pictures.map(pictureHtml).join('');
      return figure(
        `<div class="pictures of-${picturesPerRow(block.pictures.length)}">${pictures}</div>`,
        block.caption,
      );
    }
  }
}

export function htmlOf({ title, subtitle, footer, sections }: ReportDocument): string {
  const count = captionCounter();
  const links = sections.map((section, i) => `<li><a href="#section-${i + 1}">${escapeMarkup(section.title)}</a></li>`);
  const body = sections.flatMap((section, i) => [
    `<section id="section-${i + 1}">${tag('h2', section.title)}`,
    ...section.blocks.map((block) => blockHtml(block, count)),
    '</section>',
  ]);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
${tag('title', title)}
<style>${STYLE}
${pageStyle(footer)}</style>
</head>
<body>
<header>${tag('h1', title)}${tag('p', subtitle)}</header>
${sections.length > 3 ? `<nav aria-label="Contents"><ol>${links.join('')}</ol></nav>` : ''}
<main>
${body.join('\n')}
</main>
${tag('footer', footer)}
</body>
</html>
`;
}
