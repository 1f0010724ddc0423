import type { Feature } from '../analysis/feature.ts';
import { numberAnalysis } from './number-analysis.ts';
import { volumeAnalysis } from './volume-analysis.ts';

export const sections: Feature = { analyses: [volumeAnalysis, numberAnalysis] };
