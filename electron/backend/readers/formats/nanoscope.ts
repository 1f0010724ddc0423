import type { BinaryFile } from '../binary-file.ts';
import { checkCounts } from '../limits.ts';
import { cutShort, damaged, unsupported } from '../refusal.ts';
import { chooseSeries } from '../series.ts';
import { rawPlane, type Calibration, type StoredImage } from '../stored-image.ts';
import { inMicrometres } from '../text.ts';

const MOST_HEADER_BYTES = 2 ** 20;

/** A list of the header: its settings by their names in lower case, and its own name under `*`. */
type Section = Map<string, string>;

function readSections(file: BinaryFile): Section[] {
  const text = file.head(MOST_HEADER_BYTES).toString('latin1');
  const end = text.indexOf('\\*File list end');
  if (end < 0) throw cutShort();
  return text
    .slice(2, end)
    .split('\n\\*')
    .map((section) => {
      const [name, ...lines] = section.split('\n\\');
      const settings = lines
        .map((line) => line.split(': ', 2))
        .map(([key, value = '']) => [key.toLowerCase(), value.trim()] as const);
      return new Map([['*', name.trim()], ...settings]);
    });
}

/** "Scan size" is such as `1 1 ~m`. Older versions give the width twice, and the shape as an aspect ratio. */
function calibrationOf(image: Section, width: number, height: number, plannedLines: number): Calibration {
  const words = (image.get('scan size') ?? '').split(/\s+/);
  const unit = words.pop()?.replace('~', 'µ');
  const [across, down = across] = words.map((word) => inMicrometres(word, unit));
  const [wide, high = 1] = (image.get('aspect ratio') ?? '1:1').split(':').map(Number);
  const y = down === across ? (across * high) / wide / (plannedLines || height) : down / height;
  return { x: across / width, y, source: 'Nanoscope header' };
}

/** Veeco and Bruker scans. Values are the raw counts; the bottom row is stored first. */
export function parseNanoscope(file: BinaryFile, wanted?: number): StoredImage {
  const sections = readSections(file);
  if (sections[0].get('*')?.startsWith('Force'))
    throw unsupported('holds force curves', 'export a map from it as TIFF');
  const images = sections.filter((section) => /^(Ciao|AFM|STM|NCAFM) image list$/.test(section.get('*') ?? ''));
  const shapeOf = (image: Section): string =>
    ['samps/line', 'number of lines', 'data length', 'scan size'].map((key) => image.get(key)).join();
  const nameOf = (image: Section): string | undefined => {
    const value = [...image].find(([key]) => key.endsWith('image data'))?.[1];
    return /"(.*)"/.exec(value ?? '')?.[1] ?? value;
  };
  const groups = [...Map.groupBy(images, shapeOf).values()];
  const series = chooseSeries(
    groups.map(([image]) => nameOf(image)),
    wanted,
  );
  const channels = groups[series.index];
  const [width, height, length] = ['samps/line', 'number of lines', 'data length'].map((key) =>
    Number(channels[0].get(key)),
  );
  checkCounts(width, height, length);
  // From version 9.2 on a value takes four bytes, whatever "Bytes/pixel" says.
  const isWide = Number(sections[0].get('version')) >= 0x09200000 || channels[0].get('bytes/pixel') === '4';
  const dtype = isWide ? 'int32' : 'int16';
  if (length < width * height * (isWide ? 4 : 2)) throw damaged('its data are shorter than its size needs');
  const plannedLines = Number(sections.find((section) => section.get('*') === 'Ciao scan list')?.get('lines'));
  return {
    format: 'Nanoscope',
    width,
    height,
    dtype,
    channels: channels.length,
    channelNames: channels.map(nameOf),
    calibration: calibrationOf(channels[0], width, height, plannedLines),
    series,
    plane: ({ channel }) =>
      rawPlane(file, { width, height, dtype, offset: Number(channels[channel].get('data offset')), bottomUp: true }),
  };
}
