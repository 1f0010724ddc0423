/** A chart as data. The window and the reports draw it with the same code. */
export interface Chart {
  readonly x: Axis;
  readonly y: Axis;
  readonly layers: readonly ChartLayer[];
  /** One unit is as long on both axes, as for a map or a polygon. */
  readonly equalAxes?: boolean;
}

/** An axis whose values are strings lists them as categories, in order of first appearance. */
export interface Axis {
  readonly label: string;
  readonly log?: boolean;
  readonly domain?: readonly [number, number];
  readonly includeZero?: boolean;
}

type Value = number | string;

/** Layers with the same `series` share a colour and one entry in the legend. */
export type ChartLayer = { readonly series?: string } & (
  | { readonly kind: 'dots'; readonly points: readonly { x: Value; y: Value }[] }
  | { readonly kind: 'line'; readonly points: readonly { x: number; y: number }[]; readonly dashed?: boolean }
  | { readonly kind: 'polygon'; readonly points: readonly { x: number; y: number }[] }
  | { readonly kind: 'band'; readonly points: readonly { x: number; low: number; high: number }[] }
  | { readonly kind: 'bars'; readonly bars: readonly { from: number; to: number; y: number }[] }
  | { readonly kind: 'intervals-x'; readonly points: readonly { y: Value; low: number; high: number }[] }
  | { readonly kind: 'intervals-y'; readonly points: readonly { x: Value; low: number; high: number }[] }
  | { readonly kind: 'rule-x' | 'rule-y'; readonly at: number }
);
