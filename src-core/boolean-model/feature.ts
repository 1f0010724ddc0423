import type { Feature } from '../analysis/feature.ts';
import { booleanAnalysis } from './boolean-analysis.ts';
import { simulationAnalysis } from './simulation-analysis.ts';

export const booleanModel: Feature = { analyses: [booleanAnalysis, simulationAnalysis] };
