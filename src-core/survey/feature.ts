import type { Feature } from '../analysis/feature.ts';
import { detectionAnalysis } from './detection-analysis.ts';
import { specimenAnalysis } from './specimen-analysis.ts';

export const survey: Feature = { analyses: [detectionAnalysis, specimenAnalysis] };
