import type { Feature } from '../analysis/feature.ts';
import { countAnalysis } from './count-analysis.ts';
import { quadrats } from './quadrats.ts';

export const count: Feature = { analyses: [countAnalysis], probes: [quadrats] };
