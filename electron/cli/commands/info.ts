import { InvalidArgumentError } from 'commander';
import { InputError } from '../../../src-core/errors.ts';
import type { Box } from '../../../src-core/geometry/box.ts';
import type { ImageInfo } from '../../../src-core/imaging/image-info.ts';
import { formatNumber } from '../../../src-core/units/format.ts';
import { isAnnotationFile } from '../../backend/annotations/file-types.ts';
import { runTask } from '../../backend/jobs/pool.ts';
import { addCommand, wholeNumber, type CommandGroup, type CommonOptions } from '../options.ts';
import { print, warn } from '../output.ts';

interface InfoOptions extends CommonOptions {
  readonly stats?: boolean;
  readonly region?: Box;
}

function parseBox(text: string): Box {
  const numbers = text.split(',').map(wholeNumber);
  if (numbers.length !== 4) throw new InvalidArgumentError('It must be x,y,width,height in pixels.');
  const [x, y, width, height] = numbers;
  return { x, y, width, height };
}

function imageLines(info: ImageInfo): string[] {
  const { pixelSizeUm, zStepUm, specimenArea } = info;
  const sides = [pixelSizeUm?.x, pixelSizeUm?.y].map((side) => formatNumber(side ?? 0, 5));
  return [
    `Format: ${info.format}, ${info.dtype}`,
    `Size: ${info.width} × ${info.height} pixels`,
    `Channels: ${info.channels} (${info.channelNames.join(', ')})`,
    `Slices: ${info.zSlices}${zStepUm ? `, ${formatNumber(zStepUm, 5)} µm apart` : ''}`,
    `Time points: ${info.timePoints}`,
    `Pixel size: ${pixelSizeUm ? `${sides.join(' × ')} µm, from ${info.calibrationSource}` : 'not in the file'}`,
    ...(specimenArea ? [`Data bar: the bottom ${info.height - specimenArea.height} rows`] : []),
  ];
}

async function describeImage(path: string, options: InfoOptions): Promise<void> {
  const { stats, region, pixelSize } = options;
  const inFile = await runTask('readers', 'readInfo', { path });
  const override = pixelSize ? { pixelSizeUm: { x: pixelSize, y: pixelSize }, calibrationSource: '--pixel-size' } : {};
  const info = { ...inFile, ...override };
  const { x = null, y = null } = info.pixelSizeUm ?? {};
  const statistics = stats || region ? await runTask('readers', 'imageStatistics', { path, box: region }) : undefined;
  warn(...(info.notes ?? []));
  if (options.json && x && y && Math.abs(y / x - 1) > 1e-4) {
    warn('The pixels are not square: pixelSizeUm is their width, and pixelHeightUm their height.');
  }
  print(options, { ...info, planes: info.zSlices * info.timePoints, pixelSizeUm: x, pixelHeightUm: y, ...statistics }, [
    ...imageLines(info),
    ...Object.entries(statistics ?? {}).map(([name, value]) => `First plane, ${name}: ${value ?? 'none'}`),
  ]);
}

async function describeAnnotations(path: string, options: InfoOptions): Promise<void> {
  if (options.region) throw new InputError(`--region applies to images, and "${path}" holds annotations.`);
  const { inspectAnnotations } = await import('../../backend/annotations/read-annotations.ts');
  const { summariseAnnotations } = await import('../../backend/annotations/summary.ts');
  const annotations = await inspectAnnotations(path);
  warn(...annotations.warnings);
  const facts = { format: annotations.format, ...summariseAnnotations(annotations, options.pixelSize) };
  const show = (value: unknown): string => (typeof value === 'object' ? JSON.stringify(value) : String(value));
  print(
    options,
    facts,
    Object.entries(facts).map(([key, value]) => `${key}: ${show(value ?? 'none')}`),
  );
}

export const infoCommands: CommandGroup = (program) => {
  addCommand(program, 'info <file>', 'describe an image or an annotation file')
    .option('--stats', "also the least, greatest and sum of the first plane's first channel")
    .option('--region <x,y,w,h>', 'the pixels that the statistics cover', parseBox)
    .action((path: string, options: InfoOptions) =>
      (isAnnotationFile(path) ? describeAnnotations : describeImage)(path, options),
    );
};
