import { z } from 'zod';
import { boxSchema } from '../geometry/box.ts';
import type { Uncertainty } from '../estimators/result.ts';
import { sumOf } from '../math/statistics.ts';
import { omissionsOf } from '../project/result-state.ts';
import type { Block } from '../report/blocks.ts';
import type { Drawing } from '../report/drawing.ts';
import { scaleSchema } from '../units/scale.ts';

/** An image or a table that counts came from. */
export const sourceSchema = z.object({
  name: z.string(),
  /** The test system, its seed and who marked it, in words. */
  description: z.string(),
  /** One of its fields as it was reviewed. */
  picture: z
    .object({
      imageId: z.string(),
      z: z.int(),
      bounds: boxSchema,
      scale: scaleSchema,
      drawings: z.array(z.custom<Drawing>()),
    })
    .nullable(),
});
export type Source = z.infer<typeof sourceSchema>;

/** A field or a particle. `weight` is how many like it it stands for. */
export const rowShape = { source: z.int(), label: z.string(), weight: z.number().positive() };

export const pooledShape = {
  unit: z.string().trim().min(1, 'Enter the unit of length.').max(20),
  sources: z.array(sourceSchema).min(1),
  warnings: z.array(z.string()),
};

/** With this many images, they are the units of the variance, so that it holds the variation between sections. */
export const ENOUGH_IMAGES = 3;

interface Term {
  readonly source: number;
  readonly over: number;
  readonly under: number;
}

/** A ratio of sums, with the linearised variance of Cochran (1977, §6.4); none from one unit. */
export function ratioOfSums(terms: readonly Term[]): { ratio: number; uncertainty: Uncertainty | null } {
  const total = sumOf(terms, ({ under }) => under);
  const ratio = sumOf(terms, ({ over }) => over) / total;
  const images = [...Map.groupBy(terms, ({ source }) => source).values()];
  const units = images.length >= ENOUGH_IMAGES ? images : terms.map((term) => [term]);
  if (units.length < 2) return { ratio, uncertainty: null };
  const squares = sumOf(units, (unit) => sumOf(unit, ({ over, under }) => over - ratio * under) ** 2);
  const variance = (squares * units.length) / (units.length - 1) / total ** 2;
  return { ratio, uncertainty: { variance, degreesOfFreedom: units.length - 1, logScale: true } };
}

export function sourceBlocks(sources: readonly Source[]): Block[] {
  const pictures = sources.flatMap(({ name, picture }) => (picture ? [{ ...picture, label: name }] : [])).slice(0, 3);
  return [
    ...(pictures.length > 0
      ? [{ kind: 'pictures', caption: 'The test system, as it was reviewed', pictures } as const]
      : []),
    { kind: 'facts', facts: sources.map(({ name, description }) => [name, description]) },
  ];
}

/** For the methods paragraph: the test system of each source, and the images that gave nothing. */
export function sourceSentences({ sources, warnings }: { sources: readonly Source[]; warnings: string[] }): string {
  const sentences = sources.map(({ name, description }) => `${name}: ${description.replace(/\.?$/, '.')}`);
  return [...sentences, ...omissionsOf({ warnings })].join(' ');
}
