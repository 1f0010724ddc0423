import { Option } from 'commander';
import { extname } from 'node:path';
import { InputError } from '../../../src-core/errors.ts';
import { boxOfSize } from '../../../src-core/geometry/box.ts';
import { resolveRegion, WHOLE_IMAGE } from '../../../src-core/geometry/region.ts';
import { shapesOf } from '../../../src-core/geometry/shape-chunks.ts';
import { sumOf } from '../../../src-core/math/statistics.ts';
import { joinPieces } from '../../../src-core/phase/pieces.ts';
import { measureShapes, targetSchema, type Target } from '../../../src-core/survey/targets.ts';
import { formatNumber, formatPercent, formatQuantity } from '../../../src-core/units/format.ts';
import { UNCALIBRATED } from '../../../src-core/units/scale.ts';
import { isOneOf } from '../../backend/images/protect-images.ts';
import { addImageOptions, segmentFile, type ImageOptions } from '../inputs.ts';
import { addCommand, type CommandGroup } from '../options.ts';
import { print } from '../output.ts';

interface SegmentOptions extends ImageOptions {
  readonly target: Target;
  readonly labels?: string;
  readonly out?: string;
}

async function segmentCommand(path: string, options: SegmentOptions): Promise<void> {
  const { target, labels, out } = options;
  if (labels && !['.png', '.tif', '.tiff'].includes(extname(labels).toLowerCase())) {
    throw new InputError(`The label image "${labels}" must end in .png or .tif.`);
  }
  if (await isOneOf(path, [labels ?? '', out ?? '']))
    throw new InputError(`"${path}" is the image itself, so it cannot be the output too.`);
  const { chunks, parameters, warnings, info, scale } = await segmentFile(path, target, options);
  const joined = target === 'phase' ? joinPieces(shapesOf(chunks)) : null;
  for (const file of [labels, out]) {
    if (!file) continue;
    const { writeAnnotations } = await import('../../backend/annotations/write-annotations.ts');
    await writeAnnotations(file, joined ?? shapesOf(chunks), { size: info, scale });
  }
  const count = joined?.length ?? sumOf(chunks, (chunk) => chunk.count);
  const scene = { space: resolveRegion(WHOLE_IMAGE, info.specimenArea ?? boxOfSize(info)), scale };
  const totalLength = target === 'curves' ? measureShapes(target, shapesOf(chunks), scene).total : null;
  const areaFraction =
    target === 'curves'
      ? null
      : measureShapes('phase', shapesOf(chunks), { ...scene, scale: UNCALIBRATED }).total / scene.space.area;
  print(options, { count, totalLength, areaFraction, unit: scale.unit, parameters, warnings }, [
    `Objects found: ${formatNumber(count)} (not reviewed)`,
    ...(totalLength === null ? [] : [`Total length: ${formatQuantity(totalLength, scale.unit, 5)}`]),
    ...(areaFraction === null ? [] : [`Area fraction: ${formatPercent(areaFraction, 3)}`]),
    ...Object.entries(parameters).map(
      ([key, value]) => `  ${key}: ${typeof value === 'number' ? formatNumber(value, 4) : value}`,
    ),
  ]);
}

export const segmentCommands: CommandGroup = (program) => {
  addImageOptions(addCommand(program, 'segment <image>', 'detect particles, curves or a phase'))
    .addOption(new Option('--target <target>', 'what to detect').choices(targetSchema.options).default('particles'))
    .option('--labels <file>', 'write a 16-bit label image')
    .option('--out <file>', 'write the objects as .geojson, .csv or an ImageJ RoiSet .zip')
    .action(segmentCommand);
};
