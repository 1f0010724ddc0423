import type { Command } from 'commander';
import type { Settings } from '../../src-core/analysis/controls.ts';
import { createResult } from '../../src-core/estimators/result.ts';
import { indexShapes } from '../../src-core/geometry/shape-index.ts';
import { detectionAnalysis } from '../../src-core/survey/detection-analysis.ts';
import { sceneArea, type Probe } from '../../src-core/survey/probe.ts';
import { typicalSize } from '../../src-core/survey/proposal.ts';
import { surveyInMemory } from '../../src-core/survey/survey-in-memory.ts';
import { measureShapes, TARGETS } from '../../src-core/survey/targets.ts';
import { parseInput } from '../../src-core/validation.ts';
import { checkOverlay } from './check-overlay.ts';
import {
  addImageOptions,
  alignedWith,
  readAnnotationInput,
  readInput,
  sceneOfInputs,
  type ImageOptions,
} from './inputs.ts';
import { addCommand, positiveNumber, seedOf } from './options.ts';
import { print, resultLines, warn } from './output.ts';

export interface SurveyOptions extends ImageOptions {
  readonly spacing?: number;
  readonly reference?: string;
  readonly ce: number;
}

/** The frame of `count`, `length` and `area`. */
export function addSurveyCommand(program: Command, name: string, description: string): Command {
  return addImageOptions(addCommand(program, `${name} <input>`, description))
    .option('--spacing <length>', 'the spacing of the grid', positiveNumber)
    .option('--reference <file>', 'a complete annotation or label image that stands in for the reviewer')
    .option('--ce <fraction>', 'the CE to plan for when no grid is given', positiveNumber, 0.05);
}

/**
 * With a reference, the input is the detection and the reference reviews it. Without one, an annotation is sampled by
 * the grid as if by hand, or measured in full if no grid is given; an image gives its unreviewed detection.
 */
export async function runSurvey(
  path: string,
  probe: Probe,
  givenDesign: Settings | null,
  options: SurveyOptions,
): Promise<void> {
  const { target } = probe;
  const checkedDesign = givenDesign && parseInput(probe.design, givenDesign, 'The grid');
  const input = await readInput(path, target, options);
  const reference = options.reference
    ? alignedWith(input, await readAnnotationInput(options.reference, target, options))
    : null;
  const scene = sceneOfInputs(reference ? [input, reference] : [input]);
  const measured = measureShapes(target, input.shapes, scene);
  const { quantity, density: densityName } = TARGETS[target];
  // The box around a table's points is no measured area, so it gives no density.
  const hasArea = Boolean(input.extent ?? reference?.extent);

  if (!reference && (input.detected || !checkedDesign)) {
    const { total, density } = detectionAnalysis.run({
      target,
      detected: measured,
      area: sceneArea(scene),
      unit: scene.scale.unit,
    });
    const result = input.detected
      ? total
      : createResult(total.estimate, total.unit, null, { warnings: [MEASURED_IN_FULL] });
    warn(
      ...result.warnings,
      ...(checkedDesign ? ['The grid was not used, because there is no --reference to review it.'] : []),
    );
    const shown = hasArea && input.detected ? density : null;
    print(options, { ...result, density: shown }, [
      ...resultLines(quantity, result),
      ...(shown ? resultLines(densityName, shown) : []),
    ]);
    return;
  }

  if (reference) checkOverlay(input, reference, target, scene);
  const seed = seedOf(options);
  const particleSize = target === 'particles' ? typicalSize(input.shapes, scene.scale) : undefined;
  const design =
    checkedDesign ?? probe.propose({ scene, detected: measured, wantedCe: options.ce, particleSize }).design;
  const detection = reference && { measured, find: indexShapes(input.shapes) };
  const { total, density } = surveyInMemory(
    { probe, scene, design, detection, reference: indexShapes((reference ?? input).shapes) },
    seed,
  );
  warn(...total.warnings);
  print(
    options,
    { ...total, density: hasArea ? density : null, detected: reference && measured.total, ...design, seed },
    [
      ...resultLines(quantity, total),
      ...(hasArea ? resultLines(densityName, density).slice(0, 1) : []),
      `${probe.describe(design, scene.scale.unit)}; seed ${seed}`,
    ],
  );
}

const MEASURED_IN_FULL = 'The annotation was measured in full, so there is no sampling error to state.';
