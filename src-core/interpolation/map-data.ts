import { z } from 'zod';
import { sceneSchema } from '../survey/probe.ts';
import { formatCount } from '../units/format.ts';
import { mergeDuplicates, samplesSchema } from './samples.ts';

/** What is mapped. Places are in `lengthUnit`, from an image's top left corner if there is an image. */
const mapDataSchema = z.object({
  quantity: z.string(),
  unit: z.string(),
  /** Stored from 0 to 1, and shown as a percentage. */
  isFraction: z.literal(true).optional(),
  lengthUnit: z.string(),
  /** Where the values came from, as a sentence for the methods paragraph. */
  origin: z.string(),
  warnings: z.array(z.string()),
  samples: samplesSchema,
});
export type MapData = z.infer<typeof mapDataSchema>;

const CELLS_RULE = 'A map has from 2 to 1,000 cells across.';

export const layoutSchema = z.object({
  /** Along the longer side. */
  cells: z.int(CELLS_RULE).min(2, CELLS_RULE).max(1000, CELLS_RULE).default(200),
  /** The slice shown of data in three dimensions; null for the middle one. */
  z: z.number().nullable().default(null),
  /** As on a chart. Without it, y points down as in an image. */
  yUp: z.boolean().default(false),
});

/** The data with all that says where their map lies. */
export const mapSubjectSchema = mapDataSchema.extend({
  layout: layoutSchema,
  image: sceneSchema.extend({ id: z.string() }).nullable(),
});
export type MapSubject = z.infer<typeof mapSubjectSchema>;

export function withDistinctPlaces(data: MapData): MapData {
  const samples = mergeDuplicates(data.samples);
  const merged = data.samples.values.length - samples.values.length;
  if (merged === 0) return data;
  const warning = `${formatCount(merged, 'point')} repeated the place of another; duplicates were replaced by their mean.`;
  return { ...data, samples, warnings: [...data.warnings, warning] };
}
