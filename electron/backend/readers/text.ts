import { isUtf8 } from 'node:buffer';
import { micrometresPer } from '../../../src-core/units/scale.ts';

/** Metadata are UTF-8 or, from older writers, Latin-1, in which µ is a single byte. */
export function decodeText(bytes: Buffer): string {
  return bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1');
}

/** The first `name=value` of that name, where settings are parted by line ends or by `|`. */
export function setting(text: string, name: string): string | undefined {
  return new RegExp(`(?:^|[\\n\\r|\\0])${name} ?= ?([^\\n\\r|\\0]*)`).exec(text)?.[1].trim();
}

/** NaN unless the value is a number and the unit a metric length. A decimal comma is understood. */
export function inMicrometres(value: string | number | undefined, unit: string | undefined): number {
  const number = typeof value === 'string' ? Number(value.replace(',', '.')) : (value ?? NaN);
  return number * (micrometresPer(unit ?? '') ?? NaN);
}
