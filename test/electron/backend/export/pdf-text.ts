import { inflateSync } from 'node:zlib';

/** The text of each page of a PDF from PDFKit, without white space, decoded through each font's ToUnicode map. */
export function pageTexts(bytes) {
  const file = Buffer.from(bytes).toString('latin1');
  const object = (id) => file.slice(file.indexOf(`\n${id} 0 obj\n`)).split('\nendobj')[0];
  const linked = (text, key) => object(new RegExp(`/${key} (\\d+) 0 R`).exec(text)[1]);
  const stream = (text) => inflateSync(Buffer.from(text.slice(text.indexOf('stream\n') + 7), 'latin1')).toString();
  const lettersOf = (font) =>
    [...stream(linked(font, 'ToUnicode')).matchAll(/\[(.*?)\]/g)]
      .flatMap(([, list]) => [...list.matchAll(/<(.*?)>/g)])
      .map(([, hex]) => Buffer.from(hex.replaceAll(' ', ''), 'hex').swap16().toString('utf16le'));
  return [.../\/Kids \[(.*?)\]/.exec(file)[1].matchAll(/(\d+) 0 R/g)].map(([, id]) => {
    const page = object(id);
    const fonts = {};
    let [text, letters] = ['', []];
    for (const [, font, glyphs] of stream(linked(page, 'Contents')).matchAll(/\/(F\d+) [\d.]+ Tf|<([\da-f]+)>/g)) {
      if (font) letters = fonts[font] ??= lettersOf(linked(linked(page, 'Resources'), font));
      else text += glyphs.replace(/..../g, (glyph) => letters[parseInt(glyph, 16)]);
    }
    return text.replace(/\s/g, '');
  });
}
