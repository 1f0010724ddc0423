import type { BackendFeature } from '../api/feature.ts';

export const curvesBackend: BackendFeature = {};
