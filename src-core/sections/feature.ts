import type { Feature } from '../analysis/feature.ts';

export const sections: Feature = {};
