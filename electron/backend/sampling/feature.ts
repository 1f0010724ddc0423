import type { BackendFeature } from '../api/feature.ts';
import { groupHandlers } from './groups.ts';
import { probeHandlers } from './probes.ts';
import { sampleHandlers } from './samples.ts';

export const samplingBackend: BackendFeature = { handlers: [...groupHandlers, ...sampleHandlers, ...probeHandlers] };
