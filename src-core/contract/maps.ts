import { z } from 'zod';
import { LAYER_NAMES, type MapRaster } from '../interpolation/layers.ts';
import { layoutSchema } from '../interpolation/map-data.ts';
import { methodRequestSchema } from '../interpolation/method.ts';
import { tableColumnsSchema } from '../interpolation/table-data.ts';
import { tableSchema } from '../tables/table.ts';
import { operation } from './operation.ts';
import { pathSchema } from './workspace.ts';

const sourceSchema = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('review'),
    imageId: z.string(),
    target: z.enum(['particles', 'phase']),
    /** Null for all classes together. */
    markerClass: z.int().nonnegative().nullable().default(null),
  }),
  z.object({ kind: z.literal('particles'), imageId: z.string(), measure: z.enum(['diameter', 'area', 'perimeter']) }),
  /** Over an image, coordinates are in its pixels unless their headings name a length. */
  z.object({
    kind: z.literal('table'),
    imageId: z.string().nullable(),
    table: tableSchema,
    columns: tableColumnsSchema,
  }),
]);
export type MapSource = z.infer<typeof sourceSchema>;

const orderSchema = z.object({
  source: sourceSchema,
  request: methodRequestSchema.prefault({}),
  layout: layoutSchema.prefault({}),
});
export type MapOrder = z.infer<typeof orderSchema>;

const oneMap = z.object({ resultId: z.string() });

export const mapsApi = {
  /** It takes the place of an earlier map of the same values. */
  make: operation('maps.make', orderSchema).givesAsJob<{ resultId: string }>(),
  /** Every layer, at a size for the screen. */
  raster: operation('maps.raster', oneMap).gives<MapRaster>(),
  /** One layer as .tif or .png, or all of them as .csv. */
  export: operation('maps.export', oneMap.extend({ path: pathSchema, layer: z.enum(LAYER_NAMES) })).givesAsJob(),
};
