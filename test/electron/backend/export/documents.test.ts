import { parseHTML } from 'linkedom';
import { expect, test } from 'vitest';
import { writeHtml, writePdf } from '../../../../electron/backend/export/tasks.ts';
import { pageTexts } from './pdf-text.ts';
import { AWKWARD, HASH, sampleDocument } from './sample.ts';

const squeezed = (text) => text.replace(/\s/g, '');
const pagesOf = async (blocks) =>
  pageTexts(await writePdf({ document: { title: '', subtitle: '', footer: '', sections: [{ title: 'S', blocks }] } }));

test('the HTML shows markup as text and names nothing outside itself', async () => {
  const { document } = parseHTML(await writeHtml({ document: sampleDocument([]) }));
  expect(document.querySelector('h3').textContent).toBe(AWKWARD);
  expect(document.querySelector('dd').textContent).toBe(AWKWARD);
  expect(document.querySelectorAll('script, img, link, [src]')).toHaveLength(0);
  expect(document.querySelector('style').textContent).toContain('@bottom-right');
  expect(document.querySelector('meta[http-equiv]').getAttribute('content')).toContain("default-src 'none'");
  expect(document.querySelectorAll('figure svg')).toHaveLength(5);
});

test('the PDF prints symbols, repeats the footer and the table header, and ends on content', async () => {
  const pages = pageTexts(await writePdf({ document: sampleDocument([]) }));
  expect(pages[0]).toContain(squeezed(`${AWKWARD} CE = √Var / N, −1.2 × 10⁻⁴ µm², [U+7D30][U+80DE]`));
  expect(pages.join('')).toContain('√variance&γ(10⁻⁴µm²)');
  pages.forEach((page, i) => {
    expect(page).toContain(`Audithead${HASH}</style>Page${i + 1}of${pages.length}`);
    expect(page.includes('FileCountCESHA-256')).toBe(page.includes('ome.tiff'));
  });
  expect(pages.at(-1)).toContain('mouse_44');
});

test.each([3, 60])('headings and captions stay with a table of %i rows wherever the page ends', async (length) => {
  const rows = Array.from({ length }, (_, i) => [`row${i};`]);
  for (let lines = 36; lines < 52; lines++) {
    const pages = await pagesOf([
      { kind: 'paragraph', text: 'line\n'.repeat(lines) },
      { kind: 'heading', text: 'Heading' },
      { kind: 'table', caption: 'Caption', columns: ['Name'], rows },
    ]);
    expect(pages.find((page) => page.includes('Heading'))).toContain('HeadingTable1.CaptionNamerow0;');
    expect(pages.at(-1)).toContain(`row${length - 1};`);
  }
});

test('text longer than a page is not lost, and empty blocks do no harm', async () => {
  const long = 'word '.repeat(1500);
  const pages = await pagesOf([
    { kind: 'table', columns: ['A', 'B'], rows: [[long]] },
    { kind: 'facts', facts: [['Note', long]] },
    { kind: 'paragraph', tone: 'warning', text: long },
    { kind: 'table', columns: ['A'], rows: [] },
    { kind: 'facts', facts: [] },
  ]);
  expect(pages.join('').match(/word/g)).toHaveLength(4500);
});
