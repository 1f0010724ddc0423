import type { BackendFeature } from '../api/feature.ts';

export const samplingBackend: BackendFeature = {};
