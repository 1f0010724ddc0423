import { Option } from 'commander';
import { extname } from 'node:path';
import { classifierTargetSchema, type ClassifierTarget } from '../../../src-core/classifier/model.ts';
import { InputError } from '../../../src-core/errors.ts';
import { FIRST_PLANE } from '../../../src-core/imaging/image-info.ts';
import { formatCount, formatPercent } from '../../../src-core/units/format.ts';
import { writeModelFile } from '../../backend/classifier/model-file.ts';
import { runTask } from '../../backend/jobs/pool.ts';
import { trainModel, type PaintedImage } from '../../backend/segmentation/classifier/train.ts';
import { digestOf } from '../../backend/store/digest.ts';
import { openImageFile, type ImageOptions } from '../inputs.ts';
import { addCommand, positiveInteger, seedOf, type CommandGroup } from '../options.ts';
import { print, terminalJob } from '../output.ts';

interface TrainOptions extends ImageOptions {
  readonly target: ClassifierTarget;
  readonly strokes: readonly string[];
  readonly out: string;
  readonly fixedLevels?: boolean;
}

async function readPainted(path: string, strokes: string, options: TrainOptions): Promise<PaintedImage> {
  const image = await openImageFile(path, options);
  const { width, height } = await runTask('readers', 'readInfo', { path: strokes });
  if (width !== image.info.width || height !== image.info.height) {
    throw new InputError(`"${strokes}" is ${width} × ${height} pixels, which is not the size of "${path}".`);
  }
  return { ...image, painting: { labels: { path: strokes, plane: { ...FIRST_PLANE, channel: 0 } } } };
}

async function trainCommand(paths: readonly string[], options: TrainOptions): Promise<void> {
  const { target, strokes, out, fixedLevels } = options;
  if (extname(out).toLowerCase() !== '.json') throw new InputError(`The model file "${out}" must end in .json.`);
  if (strokes.length !== paths.length) {
    const given = `${formatCount(paths.length, 'image')} and ${formatCount(strokes.length, 'stroke image')}`;
    throw new InputError(`Each image needs its own strokes, but ${given} were given.`);
  }
  const images = await Promise.all(paths.map((path, i) => readPainted(path, strokes[i], options)));
  const model = await trainModel({ target, images, matchLevels: !fixedLevels, seed: seedOf(options) }, terminalJob());
  await writeModelFile(out, model);
  const { paintedPixels, agreement, seed } = model;
  print(options, { model: out, digest: digestOf(model), target, paintedPixels, agreement, seed }, [
    `Learnt from ${formatCount(paintedPixels, 'painted pixel')}, and agrees with ${formatPercent(agreement)}; seed ${seed}`,
    `Saved ${out}`,
  ]);
}

export const classifierCommands: CommandGroup = (program) => {
  addCommand(program, 'train <images...>', 'train a pixel classifier from painted strokes, for use with --model')
    .requiredOption('--strokes <files...>', 'a label image for each: 1 on the target, 2 on the background, 0 elsewhere')
    .addOption(
      new Option('--target <target>', 'what to detect').choices(classifierTargetSchema.options).default('particles'),
    )
    .requiredOption('--out <file>', 'the model file to write, ending in .json')
    .option('--channel <n>', 'the channel of the images, counted from 1', positiveInteger)
    .option('--fixed-levels', "do not adjust for each image's brightness and contrast")
    .action(trainCommand);
};
