import type { Feature } from '../analysis/feature.ts';
import { particleDetector } from './detector.ts';

export const particles: Feature = { detectors: [particleDetector] };
