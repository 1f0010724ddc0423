import { z } from 'zod';

/** Pixel (0, 0) covers [0, 1)², and y points down. */
export const pointSchema = z.object({ x: z.number(), y: z.number() });
export type Point = z.infer<typeof pointSchema>;

export const boxSchema = pointSchema.extend({ width: z.number().nonnegative(), height: z.number().nonnegative() });
export type Box = z.infer<typeof boxSchema>;

export function boxOfSize({ width, height }: { width: number; height: number }): Box {
  return { x: 0, y: 0, width, height };
}

export function inflate(box: Box, margin: number): Box {
  return { x: box.x - margin, y: box.y - margin, width: box.width + 2 * margin, height: box.height + 2 * margin };
}

export function centreOf(box: Box): Point {
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

/** Half-open: the left and top edges belong to the box. */
export function boxContains(box: Box, { x, y }: Point): boolean {
  return x >= box.x && x < box.x + box.width && y >= box.y && y < box.y + box.height;
}

/** Boxes that only touch do meet. */
export function boxesMeet(a: Box, b: Box): boolean {
  return a.x <= b.x + b.width && b.x <= a.x + a.width && a.y <= b.y + b.height && b.y <= a.y + a.height;
}

/** The whole pixels of `limits` that `box` reaches; it has no area when they do not overlap. */
export function pixelsWithin(box: Box, limits: Box): Box {
  const x = Math.max(Math.floor(box.x), limits.x);
  const y = Math.max(Math.floor(box.y), limits.y);
  const right = Math.min(Math.ceil(box.x + box.width), limits.x + limits.width);
  const bottom = Math.min(Math.ceil(box.y + box.height), limits.y + limits.height);
  return { x, y, width: Math.max(0, right - x), height: Math.max(0, bottom - y) };
}

export function ringOfBox({ x, y, width, height }: Box): number[] {
  return [x, y, x + width, y, x + width, y + height, x, y + height];
}
