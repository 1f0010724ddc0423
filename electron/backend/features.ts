import type { BackendFeature } from './api/feature.ts';
import { annotationsBackend } from './annotations/feature.ts';
import { booleanModelBackend } from './boolean-model/feature.ts';
import { classifierBackend } from './classifier/feature.ts';
import { curvesBackend } from './curves/feature.ts';
import { designBackend } from './design/feature.ts';
import { detectionsBackend } from './detections/feature.ts';
import { examplesBackend } from './examples/feature.ts';
import { groupsBackend } from './groups/feature.ts';
import { imagesBackend } from './images/feature.ts';
import { mapsBackend } from './maps/feature.ts';
import { phaseBackend } from './phase/feature.ts';
import { recordBackend } from './record/feature.ts';
import { reportsBackend } from './reports/feature.ts';
import { resultsBackend } from './results/feature.ts';
import { samplingBackend } from './sampling/feature.ts';
import { sectionsBackend } from './sections/feature.ts';
import { probesBackend } from './spatial-probes/feature.ts';
import { surveysBackend } from './surveys/feature.ts';
import { workspaceBackend } from './workspace/feature.ts';

const FEATURES: readonly BackendFeature[] = [
  workspaceBackend,
  imagesBackend,
  detectionsBackend,
  surveysBackend,
  resultsBackend,
  reportsBackend,
  recordBackend,
  examplesBackend,
  annotationsBackend,
  curvesBackend,
  phaseBackend,
  designBackend,
  sectionsBackend,
  groupsBackend,
  samplingBackend,
  probesBackend,
  booleanModelBackend,
  mapsBackend,
  classifierBackend,
];

export const HANDLERS = FEATURES.flatMap((feature) => feature.handlers ?? []);
export const EXAMPLES = FEATURES.flatMap((feature) => feature.examples ?? []);
