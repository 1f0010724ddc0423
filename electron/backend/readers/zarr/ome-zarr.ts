import { z } from 'zod';
import { damaged, Unreadable, unsupported } from '../refusal.ts';
import { chooseSeries } from '../series.ts';
import { uniformBlock, type StoredImage, type StoredPlane } from '../stored-image.ts';
import { inMicrometres } from '../text.ts';
import { openArray, readJson, type ZarrArray } from './array.ts';
import type { Store } from './store.ts';

const transformations = z.array(z.object({ scale: z.array(z.number()).optional() })).default([]);
const axis = z.union([
  z.string().transform((name) => ({ name, unit: undefined })),
  z.object({ name: z.string(), unit: z.string().nullish() }),
]);
const attributes = z.object({
  multiscales: z
    .array(
      z.object({
        name: z.string().nullish(),
        // Before version 0.3 the axes were always these.
        axes: z.array(axis).prefault(['t', 'c', 'z', 'y', 'x']),
        datasets: z
          .array(z.object({ path: z.string(), coordinateTransformations: transformations }))
          .min(1)
          .max(64),
        coordinateTransformations: transformations,
      }),
    )
    .default([]),
  omero: z.object({ channels: z.array(z.object({ label: z.string().nullish() })).default([]) }).nullish(),
  plate: z.unknown().optional(),
});
type Attributes = z.infer<typeof attributes>;
const group3 = z.object({ attributes: z.object({ ome: attributes.optional() }).optional() });

function attributesOf(store: Store, prefix: string): Attributes | undefined {
  return (
    readJson(store, `${prefix}.zattrs`, attributes) ?? readJson(store, `${prefix}zarr.json`, group3)?.attributes?.ome
  );
}

/** The root is an image or, as bioformats2raw writes it, holds images numbered from 0. */
function imageGroups(store: Store): { prefix: string; group: Attributes }[] {
  const root = attributesOf(store, '');
  if (root?.multiscales.length) return [{ prefix: '', group: root }];
  if (root?.plate) throw unsupported('is a whole OME-Zarr plate', 'add the folders of its fields, such as A/1/0');
  const groups = [];
  for (let group; root && (group = attributesOf(store, `${groups.length}/`))?.multiscales.length;) {
    groups.push({ prefix: `${groups.length}/`, group });
  }
  if (groups.length === 0) throw new Unreadable(`is ${store.kind} that holds no OME-Zarr image`);
  return groups;
}

/** `place` gives the position along each axis but x and y. */
function arrayPlane(array: ZarrArray, level: number, place: readonly number[], x: number, y: number): StoredPlane {
  const { chunkShape, strides } = array;
  const chunk = place.map((position, index) => Math.floor(position / chunkShape[index]));
  return {
    key: `${level}/${chunk.join()}`,
    sample: place.reduce((offset, position, index) => offset + (position % chunkShape[index]) * strides[index], 0),
    blockWidth: chunkShape[x],
    blockHeight: chunkShape[y],
    async load(column, row) {
      const samples = await array.chunk(chunk.with(x, column).with(y, row));
      if (!samples) return uniformBlock(array.fill);
      return { samples, offset: 0, pixelStride: strides[x], rowStride: strides[y], sampleStride: 1 };
    },
  };
}

/** OME-NGFF, versions 0.1 to 0.5. */
export function parseOmeZarr(store: Store, wanted?: number): StoredImage {
  const images = imageGroups(store).flatMap(({ prefix, group }) =>
    group.multiscales.map((pyramid) => ({ prefix, group, pyramid })),
  );
  const series = chooseSeries(
    images.map(({ pyramid }) => pyramid.name ?? ''),
    wanted,
  );
  const { prefix, group, pyramid } = images[series.index];
  const names = pyramid.axes.map(({ name }) => name.toLowerCase());
  const [x, y, zAxis, c, t] = [...'xyzct'].map((name) => names.indexOf(name));
  const arrays = pyramid.datasets.map(({ path }) => openArray(store, prefix + path));
  const [{ shape, dtype }] = arrays;
  if (arrays.some((array) => array.shape.length !== names.length)) throw damaged('its axes do not match its arrays');
  if (x < 0 || y < 0 || names.some((_, index) => ![x, y, zAxis, c, t].includes(index))) {
    throw unsupported('has other axes than x, y, z, c and t');
  }
  // A level that is also reduced along z does not show the same slice.
  const levels = arrays.filter(
    (array) =>
      array.dtype === dtype && array.shape.every((size, index) => index === x || index === y || size === shape[index]),
  );
  const steps = [...pyramid.datasets[0].coordinateTransformations, ...pyramid.coordinateTransformations];
  const scales = steps.flatMap(({ scale }) => (scale ? [scale] : []));
  const spacing = (index: number): number =>
    inMicrometres(
      scales.length > 0 ? scales.reduce((size, scale) => size * scale[index], 1) : NaN,
      pyramid.axes[index]?.unit ?? '',
    );
  return {
    format: 'OME-Zarr',
    width: shape[x],
    height: shape[y],
    dtype,
    channels: shape[c],
    channelNames: group.omero?.channels.map(({ label }) => label ?? undefined),
    zSlices: shape[zAxis],
    timePoints: shape[t],
    calibration: { x: spacing(x), y: spacing(y), z: spacing(zAxis), source: 'OME-Zarr metadata' },
    reductions: levels.slice(1).map((level) => ({ width: level.shape[x], height: level.shape[y] })),
    series,
    files: store.files,
    plane({ level, channel, z: slice, time }) {
      const place = names.map((_, index) => (index === c ? channel : index === zAxis ? slice : index === t ? time : 0));
      return arrayPlane(levels[level], level, place, x, y);
    },
  };
}
