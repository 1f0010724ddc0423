import type { Point } from '../geometry/box.ts';

/** Overlay colours, from the palette of Okabe and Ito, which stays distinct under colour blindness. */
export const OVERLAY_COLOURS = {
  detection: '#f0e442',
  region: '#56b4e9',
  accept: '#00c795',
  forbid: '#ff6d1f',
  muted: '#c8c8c8',
} as const;
export type OverlayColour = keyof typeof OVERLAY_COLOURS;

/** One colour for each marker class, and so the most classes there can be. */
export const CLASS_COLOURS = [
  '#f0e442',
  '#56b4e9',
  '#e78ac3',
  '#00c795',
  '#e69f00',
  '#ffffff',
  '#8f7fff',
  '#a6d854',
  '#e5c494',
];

/** A named overlay colour, or `#rrggbb`. */
export type Colour = OverlayColour | `#${string}`;

export function cssColour(colour: Colour): string {
  return colour.startsWith('#') ? colour : OVERLAY_COLOURS[colour as OverlayColour];
}

/** Something drawn over an image. Places are in image pixels; line widths and symbols keep their size on screen. */
export type Drawing =
  | { kind: 'line'; path: ArrayLike<number>; colour: Colour; dashed?: boolean; thin?: boolean }
  | { kind: 'area'; rings: readonly ArrayLike<number>[]; colour: Colour; filled?: boolean }
  | { kind: 'symbol'; at: Point; symbol: 'dot' | 'ring' | 'plus' | 'cross'; colour: Colour };
