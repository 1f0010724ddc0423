import type { StoredImage } from './stored-image.ts';

/** A smooth table from dark to bright, such as "Red" or "Fire", only tints a signal. A few marker colours may break it. */
function isTint([red, green, blue]: readonly Uint8Array[]): boolean {
  const stride = Math.max(1, red.length >> 8);
  let gentleSteps = 0;
  for (let index = stride; index < red.length; index += stride) {
    const change = Math.max(...[red, green, blue].map((table) => Math.abs(table[index] - table[index - stride])));
    if (change > 0 && change <= 16) gentleSteps++;
  }
  const brightness = (index: number): number => red[index] + green[index] + blue[index];
  return gentleSteps >= 192 && brightness(red.length - 2 * stride) > brightness(stride);
}

/** A tinted signal keeps its values, a table of greys is looked up as grey, and any other makes a colour picture. */
export function paletteAppearance(palette: readonly Uint8Array[]): Pick<StoredImage, 'colour' | 'palette'> {
  const [red, green, blue] = palette;
  if (red.every((value, index) => value === green[index] && value === blue[index])) {
    const isRamp = red.length > 256 || red.every((value, index) => value === index);
    return isRamp ? {} : { palette: [red] };
  }
  return isTint(palette) ? {} : { colour: 'palette', palette };
}

/** Splits a table that lists the colours one after another. `order` says where red, green and blue lie in an entry. */
export function splitPalette(table: Uint8Array, entryBytes: number, order: readonly number[]): Uint8Array[] {
  const length = Math.floor(table.length / entryBytes);
  return order.map((at) => Uint8Array.from({ length }, (_, index) => table[index * entryBytes + at]));
}
