import type { Feature } from '../analysis/feature.ts';
import { placementAnalysis } from './placement-analysis.ts';
import { planAnalysis } from './plan-analysis.ts';
import { pointSetAnalysis } from './point-set-analysis.ts';
import { spacingAnalysis } from './spacing-analysis.ts';

export const design: Feature = { analyses: [spacingAnalysis, placementAnalysis, planAnalysis, pointSetAnalysis] };
