import { formatNumber } from '../units/format.ts';

/** The longest bar of 1, 2 or 5 times a power of ten that fits in `longestPixels`. */
export function scaleBar(
  unitsPerScreenPixel: number,
  unit: string,
  longestPixels: number,
): { pixels: number; label: string } {
  // A length that fits exactly must not be lost to rounding.
  const longest = unitsPerScreenPixel * longestPixels * (1 + 1e-12);
  const decade = 10 ** Math.floor(Math.log10(longest));
  const length = decade * ([5, 2].find((multiple) => multiple * decade <= longest) ?? 1);
  const [factor, shownUnit] =
    unit === 'µm' && length < 1 ? [1e3, 'nm'] : unit === 'µm' && length >= 1e3 ? [1e-3, 'mm'] : [1, unit];
  return { pixels: length / unitsPerScreenPixel, label: `${formatNumber(length * factor)} ${shownUnit}`.trim() };
}
