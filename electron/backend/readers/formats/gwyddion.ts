import type { BinaryFile } from '../binary-file.ts';
import { damaged } from '../refusal.ts';
import { chooseSeries } from '../series.ts';
import { rawPlane, type StoredImage } from '../stored-image.ts';
import { inMicrometres } from '../text.ts';
import { Cursor, TagGroup, type TagValue } from './tag-tree.ts';

const ITEM_BYTES: Partial<Record<string, number>> = { b: 1, c: 1, i: 4, q: 8, d: 8 };

/** A capital letter is an array of what the small one is. */
function readValue(cursor: Cursor, type: string, depth: number): TagValue {
  cursor.countTag(depth);
  if (type === 'i') return cursor.take(4).readInt32LE();
  if (type === 'd') return cursor.take(8).readDoubleLE();
  if (type === 's') return cursor.string('utf8');
  if (type === 'o') return readObject(cursor, depth + 1);
  const item = type.toLowerCase();
  const count = item === type ? 1 : cursor.take(4).readUInt32LE();
  const size = ITEM_BYTES[item];
  if (size) return cursor.skip(count * size);
  if (item !== 's' && item !== 'o') throw damaged('it holds a value of an unknown type');
  for (let index = 0; index < count; index++) readValue(cursor, item, depth);
  return undefined;
}

function readObject(cursor: Cursor, depth: number): TagGroup {
  cursor.string('utf8');
  const end = cursor.take(4).readUInt32LE() + cursor.position;
  const group = new TagGroup();
  while (cursor.position < end) {
    group.entries.push([cursor.string('utf8'), readValue(cursor, cursor.take(1).toString('latin1'), depth)]);
  }
  return group;
}

/** Data fields that cover the same area are the channels of one image. */
export function parseGwyddion(file: BinaryFile, wanted?: number): StoredImage {
  const container = readObject(new Cursor(file, 4), 0);
  const fields = container.entries
    .flatMap(([key, field]) => (/^\/\d+\/data$/.test(key) && field instanceof TagGroup ? [{ key, field }] : []))
    .sort((a, b) => parseInt(a.key.slice(1)) - parseInt(b.key.slice(1)));
  const groups = [
    ...Map.groupBy(fields, ({ field }) =>
      ['xres', 'yres', 'xreal', 'yreal'].map((name) => field.number(name)).join(),
    ).values(),
  ];
  const titleOf = ({ key }: { key: string }): string | undefined => container.text(`${key}/title`);
  const series = chooseSeries(
    groups.map(([first]) => titleOf(first)),
    wanted,
  );
  const channels = groups[series.index];
  const [{ field }] = channels;
  const [width, height] = [field.number('xres'), field.number('yres')];
  const data = channels.map((channel) => channel.field.extent('data'));
  if (data.some(({ length }) => length !== 8 * width * height))
    throw damaged('its data do not have the size that it states');
  const unit = field.group('si_unit_xy').text('unitstr');
  const [x, y] = [field.number('xreal') / width, field.number('yreal') / height].map((size) =>
    inMicrometres(size, unit),
  );
  return {
    format: 'Gwyddion',
    width,
    height,
    dtype: 'float64',
    channels: channels.length,
    channelNames: channels.map(titleOf),
    calibration: { x, y, source: 'Gwyddion data field' },
    series,
    plane: ({ channel }) => rawPlane(file, { width, height, dtype: 'float64', offset: data[channel].offset }),
  };
}
