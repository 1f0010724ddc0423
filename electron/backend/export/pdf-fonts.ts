import { requirePackage } from '../assets.ts';
import { printable } from './markup.ts';

/** The part of fontkit that is used here. */
interface Font {
  readonly unitsPerEm: number;
  hasGlyphForCodePoint(codePoint: number): boolean;
  glyphForCodePoint(codePoint: number): { advanceWidth: number };
}

function family(normal: string, bold: string): Record<'normal' | 'bold' | 'italics' | 'bolditalics', string> {
  const path = (name: string): string => requirePackage.resolve(`dejavu-fonts-ttf/ttf/DejaVuSans${name}.ttf`);
  return { normal: path(normal), bold: path(bold), italics: path(normal), bolditalics: path(bold) };
}

export const FONTS = { Sans: family('Condensed', 'Condensed-Bold'), Mono: family('Mono', 'Mono') };

const fontkit = requirePackage('fontkit') as { openSync(path: string): Font };
const faces = {
  normal: fontkit.openSync(FONTS.Sans.normal),
  bold: fontkit.openSync(FONTS.Sans.bold),
  mono: fontkit.openSync(FONTS.Mono.normal),
};
export type Face = keyof typeof faces;

/** The font has these letters, but pdfmake would set their words in the wrong order. */
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;

/** A character that cannot be printed is written as its code point, `[U+7D30]`, so that names stay distinct. */
export function typeset(text: string, face: Face = 'normal'): string {
  return printable(text)
    .normalize('NFC')
    .replace(/\r\n?/g, '\n')
    .replace(/[^\0-\x7f]/gu, (character) => {
      const code = character.codePointAt(0) ?? 0;
      if (faces[face].hasGlyphForCodePoint(code) && !RIGHT_TO_LEFT.test(character)) return character;
      return `[U+${code.toString(16).toUpperCase().padStart(4, '0')}]`;
    });
}

/** In points, without kerning. */
export function measure(text: string, fontSize: number, face: Face = 'normal'): number {
  const font = faces[face];
  let width = 0;
  for (const character of text) width += font.glyphForCodePoint(character.codePointAt(0) ?? 0).advanceWidth;
  return (width * fontSize) / font.unitsPerEm;
}
