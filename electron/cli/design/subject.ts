import { Option, type Command } from 'commander';
import { assumeErrors, errorRateSchema } from '../../../src-core/design/assume-errors.ts';
import { probeNameSchema, targetOf, type ProbeName } from '../../../src-core/design/sampler.ts';
import { createSubject, type Subject } from '../../../src-core/design/subject.ts';
import { InputError } from '../../../src-core/errors.ts';
import { frameLimits, typicalSize, type FrameLimits } from '../../../src-core/survey/proposal.ts';
import { parseInput } from '../../../src-core/validation.ts';
import { checkOverlay } from '../check-overlay.ts';
import { addImageOptions, alignedWith, readInput, sceneOfInputs, type ImageOptions } from '../inputs.ts';
import { addCommand, finiteNumber } from '../options.ts';

export interface SubjectOptions extends ImageOptions {
  readonly probe: ProbeName;
  readonly detected?: string;
  readonly errorRate?: number;
}

/** A command whose input is taken as the truth. */
export function addSubjectCommand(program: Command, name: string, description: string): Command {
  return addImageOptions(addCommand(program, `${name} <input>`, description))
    .addOption(new Option('--probe <name>', 'the kind of grid').choices(probeNameSchema.options).makeOptionMandatory())
    .option('--detected <file>', 'a detection that the input corrects, as in a review')
    .addOption(
      new Option('--error-rate <fraction>', 'review a detection with this share of errors, at random places')
        .argParser((text) => parseInput(errorRateSchema, finiteNumber(text), 'The error rate'))
        .conflicts('detected'),
    );
}

export async function readSubject(
  path: string,
  options: SubjectOptions,
  seed: number,
): Promise<{ subject: Subject; limits: FrameLimits | null }> {
  const target = targetOf(options.probe);
  const truth = await readInput(path, target, options);
  if (truth.shapes.length === 0) throw new InputError(`"${path}" holds no ${target} to sample.`);
  const detected = options.detected ? alignedWith(truth, await readInput(options.detected, target, options)) : null;
  const scene = sceneOfInputs(detected ? [truth, detected] : [truth]);
  if (detected) checkOverlay(truth, detected, target, scene);
  const subject = createSubject(target, scene, truth.shapes, detected?.shapes);
  return {
    subject: options.errorRate === undefined ? subject : assumeErrors(subject, options.errorRate, seed),
    // Without its picture, an annotation says nothing of what fits a screen.
    limits: truth.extent && frameLimits(scene, typicalSize(truth.shapes, scene.scale)),
  };
}
