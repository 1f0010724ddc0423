import type { Settings } from '../analysis/controls.ts';
import type { ShapeFinder } from '../geometry/shape-index.ts';
import { createRandom } from '../random/generator.ts';
import type { SurveyEstimate } from './estimate.ts';
import type { Probe, Scene } from './probe.ts';
import { reviewByReference } from './reference-review.ts';
import type { DetectedTotal } from './targets.ts';

export interface ReferenceSurvey {
  readonly probe: Probe;
  readonly scene: Scene;
  readonly design: Settings;
  readonly detection: { readonly measured: DetectedTotal; readonly find: ShapeFinder } | null;
  readonly reference: ShapeFinder;
}

/** Draws a grid and reviews it against a complete annotation, by the same steps as a review in a project. */
export function surveyInMemory(
  { probe, scene, design, detection, reference }: ReferenceSurvey,
  seed: number,
): SurveyEstimate {
  const fields = probe.layFields(scene, design, createRandom(seed)).map((field) => {
    const detected = detection ? probe.detectedMarks(field, detection.find(field.bounds), scene) : [];
    return { field, marks: reviewByReference(probe, field, scene, detected, reference) };
  });
  return probe.analysis.run(
    probe.inputs({ scene, design, detected: detection?.measured ?? null, classes: ['All'], fields }),
  );
}
