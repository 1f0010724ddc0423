import type { Feature } from '../analysis/feature.ts';
import { areaAnalysis } from './area-analysis.ts';
import { phaseDetector } from './detector.ts';
import { fieldFractionsAnalysis } from './field-fractions.ts';
import { points } from './points.ts';

export const phase: Feature = {
  analyses: [areaAnalysis, fieldFractionsAnalysis],
  probes: [points],
  detectors: [phaseDetector],
};
