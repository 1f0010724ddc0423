import { decode, encode } from 'fast-png';
import { parseHTML } from 'linkedom';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { drawPicture, writePdf } from '../../../../electron/backend/export/tasks.ts';
import { packShapes } from '../../../../src-core/geometry/shape-chunks.ts';
import { profileShape } from '../../../../src-core/geometry/shape.ts';
import { FIRST_PLANE } from '../../../../src-core/imaging/image-info.ts';
import { scratchFolder } from '../../../support/scratch.ts';
import { pageTexts } from './pdf-text.ts';
import { AWKWARD, sampleDocument } from './sample.ts';

const size = { width: 300, height: 300 };
const path = join(scratchFolder(), 'ramp.png');
writeFileSync(
  path,
  encode({ ...size, channels: 1, data: Uint8Array.from({ length: 90_000 }, (_, i) => (i % 300) / 2) }),
);
const source = { image: { path, plane: FIRST_PLANE }, size };

const find = ({ svg }, selector) => parseHTML(svg).document.querySelector(selector);
const placeOf = (element) => ['x', 'y', 'width', 'height'].map((name) => Number(element.getAttribute(name)));

test('a crop past the edge keeps the image in its place, enlarged', async () => {
  const picture = { bounds: { x: -10, y: 280, width: 40, height: 40 } };
  const image = find(await drawPicture({ picture, source, chunks: [] }), 'image');
  expect(placeOf(image)).toEqual([150, 0, 450, 300]);
  expect(decode(Buffer.from(image.getAttribute('href').split(',')[1], 'base64')).width).toBe(750);
});

test('non-square pixels have their true aspect, and the scale bar its true length', async () => {
  const legend = { title: AWKWARD, low: '10⁻⁴', high: '1', colours: ['#000000', '#ffffff'] };
  const picture = { bounds: { x: 0, y: 0, ...size }, scale: { x: 2, y: 1, unit: 'µm' }, legend, label: AWKWARD };
  const drawn = await drawPicture({ picture, source, chunks: [] });
  expect(placeOf(find(drawn, 'image'))).toEqual([0, 0, 600, 300]);
  // 600 µm over 600 units.
  expect(find(drawn, 'text').textContent).toBe('100 µm');
  expect(find(drawn, 'text').previousElementSibling.getAttribute('width')).toBe('100');
  expect(find(drawn, 'img, b')).toBeNull();
  expect(pageTexts(await writePdf({ document: sampleDocument([drawn]) })).join('')).toContain('100µm<b>Müller&');
});

test('map coordinates keep their precision', async () => {
  const drawings = [{ kind: 'line', path: [5e8 + 1, 5e8 + 2, 5e8 + 3, 5e8 + 4.5], colour: 'accept' }];
  const picture = { bounds: { x: 5e8, y: 5e8, width: 6, height: 6 }, drawings };
  expect(find(await drawPicture({ picture, source: null, chunks: [] }), 'path').getAttribute('d')).toBe(
    'M100 200L300 450',
  );
});

test('very many shapes give a small picture', async () => {
  const shapes = Array.from({ length: 40_000 }, (_, i) => {
    const [x, y] = [(i * 61.803) % 9000, i / 4];
    return profileShape([[x, y, x + 9, y, x, y + 9]]);
  });
  const picture = { bounds: { x: 0, y: 0, width: 10_000, height: 10_000 } };
  const drawn = await drawPicture({ picture, source: null, chunks: packShapes(shapes) });
  expect(drawn.svg.length).toBeLessThan(400_000);
  const { data } = decode(Buffer.from(find(drawn, 'image').getAttribute('href').split(',')[1], 'base64'));
  const alphaAt = (column) => data.filter((_, i) => i % 4000 === 4 * column + 3);
  expect(alphaAt(450)).toContain(255);
  expect(alphaAt(950)).not.toContain(255);
});
