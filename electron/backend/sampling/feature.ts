import type { BackendFeature } from '../api/feature.ts';
import { groupHandlers } from './groups.ts';
import { sampleHandlers } from './samples.ts';

export const samplingBackend: BackendFeature = { handlers: [...groupHandlers, ...sampleHandlers] };
