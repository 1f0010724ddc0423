import { Option } from 'commander';
import { curvesAnalysis } from '../../../src-core/curves/curves-analysis.ts';
import { curveFacts, curveTables, lengthTable } from '../../../src-core/curves/curves-report.ts';
import { describeTestCurve, parseExponents, withoutCommonFactor } from '../../../src-core/curves/exponential-sum.ts';
import { measureCurves } from '../../../src-core/curves/measure-curves.ts';
import { parallelLines, squareGrid } from '../../../src-core/curves/line-probes.ts';
import { InputError } from '../../../src-core/errors.ts';
import { formatNumber } from '../../../src-core/units/format.ts';
import { writeWholeFile } from '../../backend/files.ts';
import { runTask } from '../../backend/jobs/pool.ts';
import { addImageOptions, readInput, sceneOfInputs, type ImageOptions } from '../inputs.ts';
import { addCommand, positiveNumber, type CommandGroup, type CommonOptions } from '../options.ts';
import { print, resultLines } from '../output.ts';
import { addPlacementOptions, placementOf, type PlacementOptions } from '../placement-options.ts';
import { addSurveyCommand, runSurvey, type SurveyOptions } from '../survey-command.ts';

async function curvesCommand(path: string, options: ImageOptions & { out?: string }): Promise<void> {
  const { out } = options;
  if (out && !/\.csv$/i.test(out)) throw new InputError(`The table "${out}" must end in .csv.`);
  const input = await readInput(path, 'curves', options);
  const measured = measureCurves(input.shapes, sceneOfInputs([input]));
  const summary = curvesAnalysis.run(measured);
  if (out) {
    const { writeCsv } = await import('../../backend/export/csv.ts');
    await writeWholeFile(out, writeCsv(curveTables(measured)[0]));
  }
  const { curves, rose, unit } = measured;
  const { columns, rows } = lengthTable(measured);
  print(options, { ...summary, unit, curves, rose }, [
    ...curvesAnalysis.headlines(measured, summary).flatMap(({ quantity, result }) => resultLines(quantity, result)),
    ...curveFacts(measured, summary).map((fact) => fact.join(': ')),
    ...[columns, ...rows].map((row) => row.join('\t')),
    ...(rows.length < curves.length ? [`These are the ${rows.length} longest; --out writes all.`] : []),
  ]);
}

async function testCurveCommand(text: string, options: CommonOptions & { out?: string }): Promise<void> {
  const { out } = options;
  if (out && !/\.png$/i.test(out)) throw new InputError(`The picture "${out}" must end in .png.`);
  const exponents = withoutCommonFactor(parseExponents(text));
  const { length, symmetry } = describeTestCurve(exponents);
  const picture = out ? await runTask('curves', 'drawPracticeImage', { exponents }) : null;
  if (out && picture) await writeWholeFile(out, picture.png);
  print(options, { exponents, length, symmetry, pixelSize: picture?.pixelSize ?? null }, [
    `Length of the curve ${exponents.join(',')}: ${formatNumber(length, 6)}`,
    `Symmetry group: ${symmetry}`,
    ...(picture ? [`Wrote ${out}, at ${formatNumber(picture.pixelSize, 6)} per pixel`] : []),
  ]);
}

export const curveCommands: CommandGroup = (program) => {
  addImageOptions(addCommand(program, 'curves <input>', 'list the length of each curve, and their directions'))
    .option('--out <file>', 'write a row for each curve as .csv')
    .action(curvesCommand);
  addCommand(program, 'test-curve <exponents>', 'give the exact length and symmetry of a test curve, such as 1,3,4,11')
    .option('--out <file>', 'draw it as a practice image, .png')
    .action(testCurveCommand);
  addPlacementOptions(addSurveyCommand(program, 'length', 'estimate the length of curves'))
    .addOption(new Option('--grid <kind>', 'the test lines').choices(['square', 'lines']).default('square'))
    .option('--frame <length>', 'keep only this much of each line around each node of the grid', positiveNumber)
    .action((input: string, options: SurveyOptions & PlacementOptions & { grid: string; frame?: number }) => {
      const { spacing, frame = null, grid } = options;
      if ((frame ?? options.points) && !spacing)
        throw new InputError('A grid with --frame or --points needs --spacing too.');
      return runSurvey(
        input,
        grid === 'lines' ? parallelLines : squareGrid,
        spacing ? { spacing, frame, ...placementOf(options) } : null,
        options,
      );
    });
};
