import type { Settings } from '../../../src-core/analysis/controls.ts';
import type { Detector } from '../../../src-core/analysis/detector.ts';
import { InputError } from '../../../src-core/errors.ts';
import { DETECTORS } from '../../../src-core/features.ts';
import type { Target } from '../../../src-core/survey/targets.ts';
import { parseInput } from '../../../src-core/validation.ts';
import type { Job } from '../jobs/job.ts';
import type { Segmentation, SegmentationRequest } from '../segmentation/segmenter.ts';
import { SEGMENTERS } from './segmenters.ts';

export interface DetectorChoice {
  readonly detector: Detector;
  readonly settings: Settings;
}

/** The named preset of any detector for the target, or else the default one. */
export function choosePreset(target: Target, name?: string): DetectorChoice {
  const presets = DETECTORS.filter((detector) => detector.target === target).flatMap((detector) =>
    detector.presets.map((preset) => ({ detector, ...preset })),
  );
  const chosen = presets.find((preset) => name === undefined || preset.name === name);
  if (chosen) return chosen;
  throw new InputError(
    `There is no preset "${name}" for ${target}; choose from ${presets.map((p) => p.name).join(', ')}.`,
  );
}

export function segment(
  { detector, settings }: DetectorChoice,
  request: Omit<SegmentationRequest, 'settings'>,
  job: Job,
): Promise<Segmentation> {
  const segmenter = SEGMENTERS.find(({ name }) => name === detector.name);
  if (!segmenter) throw new Error(`The detector ${detector.name} has no segmenter.`);
  return segmenter.segment(
    { ...request, settings: parseInput(detector.settings, settings, 'A detection setting') },
    job,
  );
}
