import { InvalidArgumentError } from 'commander';
import type { Box } from '../../../src-core/geometry/box.ts';
import { runTask } from '../../backend/jobs/pool.ts';
import { isImagePath } from '../../backend/readers/file-types.ts';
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

async function describeImage(path: string, { stats, region, pixelSize }: InfoOptions): Promise<object> {
  const info = await runTask('readers', 'readInfo', { path });
  const override = pixelSize ? { pixelSizeUm: { x: pixelSize, y: pixelSize }, calibrationSource: '--pixel-size' } : {};
  const statistics = stats || region ? await runTask('readers', 'imageStatistics', { path, box: region }) : {};
  return { ...info, ...override, ...statistics };
}

async function describeAnnotations(path: string): Promise<object> {
  const { readAnnotations } = await import('../../backend/annotations/read-annotations.ts');
  const { summariseAnnotations } = await import('../../backend/annotations/summary.ts');
  const annotations = await readAnnotations(path);
  warn(...annotations.warnings);
  return summariseAnnotations(annotations);
}

export const infoCommands: CommandGroup = (program) => {
  addCommand(program, 'info <file>', 'describe an image or an annotation file')
    .option('--stats', "also the least, greatest and sum of the first plane's first channel")
    .option('--region <x,y,w,h>', 'the pixels that the statistics cover', parseBox)
    .action(async (path: string, options: InfoOptions) => {
      const facts = await (isImagePath(path) ? describeImage(path, options) : describeAnnotations(path));
      const show = (value: unknown): string => (typeof value === 'object' ? JSON.stringify(value) : String(value));
      print(
        options,
        facts,
        Object.entries(facts).map(([key, value]) => `${key}: ${value === null ? 'none' : show(value)}`),
      );
    });
};
