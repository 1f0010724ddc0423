import type { Feature } from '../analysis/feature.ts';
import { curvesAnalysis } from './curves-analysis.ts';
import { curveDetector } from './detector.ts';
import { lengthAnalysis } from './length-analysis.ts';
import { parallelLines, squareGrid } from './line-probes.ts';

export const curves: Feature = {
  analyses: [lengthAnalysis, curvesAnalysis],
  probes: [squareGrid, parallelLines],
  detectors: [curveDetector],
};
