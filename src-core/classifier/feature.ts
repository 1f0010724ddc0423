import type { Feature } from '../analysis/feature.ts';
import { CLASSIFIER_DETECTORS } from './detectors.ts';

export const classifier: Feature = { detectors: Object.values(CLASSIFIER_DETECTORS) };
