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
