import { z } from 'zod';
import { InputError } from '../errors.ts';

const pixelSize = z.number().positive('A pixel size must be greater than zero.');

/** The size of one pixel. The unit is `µm` once calibrated, else `px`; the command line uses `unit` for a table. */
export const scaleSchema = z.object({ x: pixelSize, y: pixelSize, unit: z.string() });
export type Scale = z.infer<typeof scaleSchema>;

const PLAUSIBLE = 'A pixel size must lie between 1e-9 and 1e12 µm.';

/** For what a user enters. Far beyond these limits, areas and their variances overflow. */
export const enteredPixelSize = pixelSize.min(1e-9, PLAUSIBLE).max(1e12, PLAUSIBLE);
export const enteredScaleSchema = scaleSchema.extend({ x: enteredPixelSize, y: enteredPixelSize });

export const UNCALIBRATED: Scale = { x: 1, y: 1, unit: 'px' };

export function micrometreScale(x: number, y: number = x): Scale {
  return { x, y, unit: 'µm' };
}

/** Whether a grid laid at one scale is undistorted at the other. */
export function haveSameShape(a: Scale, b: Scale): boolean {
  return Math.abs(a.x / b.x / (a.y / b.y) - 1) <= 1e-9;
}

const UNIT_SPELLINGS: readonly (readonly [RegExp, number])[] = [
  [/^(pm|picomet(er|re)s?)$/, 1e-6],
  [/^(å|a|ang|[åa]ngstr[oö]e?ms?)$/, 1e-4],
  [/^(nm|nanomet(er|re)s?)$/, 1e-3],
  [/^([μu]m|μ|microns?|micromet(er|re)s?)$/, 1],
  [/^(mm|millimet(er|re)s?)$/, 1e3],
  [/^(cm|centimet(er|re)s?)$/, 1e4],
  [/^(m|met(er|re)s?)$/, 1e6],
];

/** µ and Å as they look after a wrong decoding: UTF-8 as Latin-1 or Windows-1252, Shift JIS, DOS, or a lost byte. */
const GARBLED: readonly (readonly [RegExp, string])[] = [
  [/Âµ|Î¼|[\x83ƒ]Ê|æ(?=m)|\ufffd(?=m)/, 'µ'],
  [/Ã[\x85…]|â[\x84„]«/, 'Å'],
];

/** Also undoes escapes: ImageJ writes µ as `\u00B5`, and XML as `&#181;`. */
function repairEncoding(unit: string): string {
  const unescaped = unit
    .replace(/\\u([\da-f]{4})|&#x([\da-f]+);/gi, (_, java?: string, xml?: string) =>
      String.fromCharCode(parseInt(java ?? xml ?? '', 16)),
    )
    .replace(/&#(\d+);/g, (_, code: string) => String.fromCharCode(Number(code)));
  return GARBLED.reduce((text, [pattern, letter]) => text.replace(pattern, letter), unescaped);
}

/** Micrometres in one of the named unit, or null if the name is no metric length. */
export function micrometresPer(unit: string): number | null {
  // NFKC joins the micro sign with Greek mu, and the ångström sign with Å.
  const name = repairEncoding(unit).normalize('NFKC').trim().toLowerCase();
  return UNIT_SPELLINGS.find(([pattern]) => pattern.test(name))?.[1] ?? null;
}

/** Reads `0.5um` or `250 nm` as micrometres. A bare number is in micrometres. */
export function parseLength(text: string): number {
  const [, digits, unit] = /^\s*((?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\s*(\D*)$/i.exec(text) ?? [];
  const length = Number(digits) * ((unit ? micrometresPer(unit) : 1) ?? NaN);
  if (!(length > 0 && Number.isFinite(length))) {
    throw new InputError(`"${text}" is not a length above zero, such as 0.5um or 250nm.`);
  }
  return length;
}

/** The unit of a quantity that has this power of length: −2 gives `/µm²`, and 0 gives none. */
export function unitToPower(unit: string, power: number): string {
  if (power === 0) return '';
  return `${power < 0 ? '/' : ''}${unit}${['', '', '²', '³'][Math.abs(power)]}`;
}
