import type { Feature } from '../analysis/feature.ts';
import { mapAnalysis } from './map-analysis.ts';

export const interpolation: Feature = { analyses: [mapAnalysis] };
