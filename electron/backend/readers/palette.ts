import type { StoredImage } from './stored-image.ts';

/** A table of greys is no colour picture, and the plain ramp needs no look-up at all. */
export function paletteAppearance(palette: readonly Uint8Array[]): Pick<StoredImage, 'colour' | 'palette'> {
  const [red, green, blue] = palette;
  if (red.some((value, index) => value !== green[index] || value !== blue[index]))
    return { colour: 'palette', palette };
  return red.every((value, index) => value === index) ? {} : { palette: [red] };
}

/** Splits a table that lists the colours one after another. `order` says where red, green and blue lie in an entry. */
export function splitPalette(table: Uint8Array, entryBytes: number, order: readonly number[]): Uint8Array[] {
  const length = Math.floor(table.length / entryBytes);
  return order.map((at) => Uint8Array.from({ length }, (_, index) => table[index * entryBytes + at]));
}
