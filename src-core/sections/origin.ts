import { z } from 'zod';
import type { Block, Picture } from '../report/blocks.ts';
import type { ChartLayer } from '../report/chart.ts';

/** Where the values of a series came from, as the report tells it. It takes no part in the estimate. */
export const originSchema = z.object({
  /** Sentences for the methods paragraph. */
  method: z.string(),
  facts: z.array(z.tuple([z.string(), z.string()])),
  warnings: z.array(z.string()),
  pictures: z.array(z.custom<Picture>()),
});
export type Origin = z.infer<typeof originSchema>;

/** The Groups page matches results by this name, so the same subject must give the same one. */
export function quantityOf(quantity: string, subject: string): string {
  return subject ? `${quantity} of ${subject}` : quantity;
}

export function pictureBlocks({ pictures }: Origin): Block[] {
  const caption =
    'Examples from the review. A dot is a detected mark that was kept, a cross one that was removed, and a plus one that was added.';
  return pictures.length > 0 ? [{ kind: 'pictures', caption, pictures }] : [];
}

/** The values along the series, with those that were filled in set apart. */
export function profileLayers(
  values: readonly number[],
  missing: readonly boolean[],
  position: (i: number) => number,
): ChartLayer[] {
  const points = values.map((y, i) => ({ x: position(i), y }));
  if (!missing.includes(true))
    return [
      { kind: 'line', points },
      { kind: 'dots', points },
    ];
  return [
    { kind: 'line', series: 'Measured', points },
    { kind: 'dots', series: 'Measured', points: points.filter((_, i) => !missing[i]) },
    { kind: 'dots', series: 'Missing, estimated', points: points.filter((_, i) => missing[i]) },
  ];
}
