import type { Feature } from '../analysis/feature.ts';

export const design: Feature = {};
