import type { BackendFeature } from '../api/feature.ts';

export const mapsBackend: BackendFeature = {};
