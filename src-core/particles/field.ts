/** One value for each pixel, row by row. */
export interface Field<Values = Float32Array> {
  readonly width: number;
  readonly height: number;
  readonly values: Values;
}

export function discArea(diameter: number): number {
  return (Math.PI / 4) * diameter ** 2;
}

export function discDiameter(area: number): number {
  return Math.sqrt((4 / Math.PI) * area);
}

/** Visits the stretches of ones in each row of a mask, as positions in its values. `end` is one past the last. */
export function forEachStretch(
  { width, values }: Field<Uint8Array>,
  visit: (start: number, end: number, y: number) => void,
): void {
  for (let start = values.indexOf(1), gap = 0; start >= 0;) {
    if (gap >= 0 && gap <= start) gap = values.indexOf(0, start);
    const y = Math.floor(start / width);
    const end = Math.min(gap < 0 ? values.length : gap, (y + 1) * width);
    visit(start, end, y);
    start = values.indexOf(1, end);
  }
}
