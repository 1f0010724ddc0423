import type { Feature } from '../analysis/feature.ts';

export const sampling: Feature = {};
