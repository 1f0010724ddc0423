const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

/** Rounds to significant digits, but keeps every digit of the whole part. */
export function formatNumber(value: number, digits: number = 3): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e10)) {
    const [mantissa, exponent] = value.toExponential(digits - 1).split('e');
    const power = exponent
      .replace('+', '')
      .replace('-', '⁻')
      .replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)]);
    return `${mantissa.replace('-', '−')} × 10${power}`;
  }
  const precision = size >= 10 ** digits ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: digits };
  return (value + 0).toLocaleString('en-US', precision).replace('-', '−');
}

export function formatPercent(fraction: number, digits: number = 2): string {
  return `${formatNumber(100 * fraction, digits)}%`;
}

/** Units that read better at another size, each with the value past which it is used. */
const DISPLAY_UNITS: readonly { from: string; to: string; factor: number; suits: (size: number) => boolean }[] = [
  { from: 'µm', to: 'nm', factor: 1e3, suits: (size) => size > 0 && size < 0.1 },
  { from: 'µm', to: 'mm', factor: 1e-3, suits: (size) => size >= 1e4 },
  { from: 'µm²', to: 'nm²', factor: 1e6, suits: (size) => size > 0 && size < 0.01 },
  { from: 'µm²', to: 'mm²', factor: 1e-6, suits: (size) => size >= 1e5 },
  { from: 'µm³', to: 'mm³', factor: 1e-9, suits: (size) => size >= 1e7 },
  { from: '/µm', to: '/mm', factor: 1e3, suits: (size) => size < 0.1 },
  { from: '/µm²', to: '/mm²', factor: 1e6, suits: (size) => size < 0.1 },
  { from: '/µm³', to: '/mm³', factor: 1e9, suits: (size) => size < 0.001 },
];

/** The unit in which to show a value. Stored and exported values stay in micrometres. */
export function displayUnit(value: number, unit: string): { unit: string; factor: number } {
  const better = DISPLAY_UNITS.find(({ from, suits }) => from === unit && suits(Math.abs(value)));
  return better ? { unit: better.to, factor: better.factor } : { unit, factor: 1 };
}

export function formatQuantity(value: number, unit: string, digits: number = 3): string {
  const shown = displayUnit(value, unit);
  return `${formatNumber(value * shown.factor, digits)} ${shown.unit}`.trim();
}

/** `3 frames`, `1 frame`. */
export function formatCount(count: number, singular: string, plural: string = `${singular}s`): string {
  return `${formatNumber(count)} ${count === 1 ? singular : plural}`;
}

/** An ISO time as `2026-03-01 14:05 UTC`. */
export function formatTime(time: string): string {
  return `${time.slice(0, 16).replace('T', ' ')} UTC`;
}
