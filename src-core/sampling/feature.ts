import type { Feature } from '../analysis/feature.ts';
import { groupAnalysis } from '../groups/group-analysis.ts';
import { densityAnalysis } from '../spatial-probes/density-analysis.ts';
import { rayAnalysis } from '../spatial-probes/ray-analysis.ts';
import { drawAnalysis } from './draw-analysis.ts';
import { planAnalysis } from './plan-analysis.ts';
import { totalAnalysis } from './total-analysis.ts';

export const sampling: Feature = {
  analyses: [groupAnalysis, planAnalysis, drawAnalysis, totalAnalysis, densityAnalysis, rayAnalysis],
};
