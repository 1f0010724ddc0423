import { sumOf } from '../math/statistics.ts';

function widthInEms(character: string): number {
  if (/[ iIjl.,:;'|!ftr()/-]/.test(character)) return 0.35;
  if (/[mwMW%@×−+=<>]|[^\0-\u2e7f]/u.test(character)) return 0.95;
  return /\p{Lu}/u.test(character) ? 0.7 : 0.61;
}

/** A slightly generous estimate for a sans-serif face: a worker has no browser to measure with. */
export function textWidth(text: string, fontSize: number): number {
  return fontSize * sumOf([...text], widthInEms);
}

export function widestText(texts: readonly string[], fontSize: number): number {
  return texts.reduce((widest, text) => Math.max(widest, textWidth(text, fontSize)), 0);
}

/** Breaks at spaces, hyphens and underscores, and inside a word only if it is longer than a line. */
export function wrapText(text: string, width: number, fontSize: number): string[] {
  const fits = (line: string): boolean => textWidth(line.trimEnd(), fontSize) <= width;
  const words = text.replace(/[\s\p{Cc}]+/gu, ' ').split(/(?<=[ _-])/);
  const lines: string[] = [];
  for (const piece of words.flatMap((word) => (fits(word) ? [word] : [...word]))) {
    if (lines.length > 0 && fits(lines[lines.length - 1] + piece)) lines[lines.length - 1] += piece;
    else lines.push(piece);
  }
  return lines.map((line) => line.trim());
}
