import { z } from 'zod';
import { inflate, pixelsWithin, type Box } from '../geometry/box.ts';
import { boundsOf } from '../geometry/path.ts';
import { clamp } from '../math/statistics.ts';

/** The values of a painted pixel. Zero is unpainted. */
export const PAINT = { target: 1, background: 2 } as const;

/** A round brush drawn along a path, in pixels. */
export const strokeSchema = z.object({
  paint: z.enum(['target', 'background']),
  radius: z.number().min(0.5).max(10_000),
  path: z
    .array(z.number())
    .max(40_000, 'That stroke is too long; paint it in parts.')
    .refine((path) => path.length >= 2 && path.length % 2 === 0, 'A stroke needs at least one point.'),
});
export type Stroke = z.infer<typeof strokeSchema>;

export function boundsOfStroke({ path, radius }: Stroke): Box {
  return inflate(boundsOf([path]), radius);
}

/** The paint on each pixel of the box, by its centre. A later stroke covers an earlier one. */
export function paintStrokes(strokes: readonly Stroke[], box: Box): Uint8Array {
  const painted = new Uint8Array(box.width * box.height);
  for (const { paint, radius, path } of strokes) {
    for (let i = 0; i < path.length; i += 2) {
      const from = Math.max(0, i - 2);
      const [x0, y0, dx, dy] = [path[from], path[from + 1], path[i] - path[from], path[i + 1] - path[from + 1]];
      const reach = pixelsWithin(inflate(boundsOf([[x0, y0, x0 + dx, y0 + dy]]), radius), box);
      for (let y = reach.y; y < reach.y + reach.height; y++) {
        for (let x = reach.x; x < reach.x + reach.width; x++) {
          const [offsetX, offsetY] = [x + 0.5 - x0, y + 0.5 - y0];
          const along = clamp((offsetX * dx + offsetY * dy) / (dx * dx + dy * dy || 1), 0, 1);
          if ((offsetX - along * dx) ** 2 + (offsetY - along * dy) ** 2 > radius ** 2) continue;
          painted[(y - box.y) * box.width + x - box.x] = PAINT[paint];
        }
      }
    }
  }
  return painted;
}
