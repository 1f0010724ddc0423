import type { BackendFeature } from '../api/feature.ts';
import { particlesExample } from './particles-example.ts';

export const examplesBackend: BackendFeature = { examples: [particlesExample] };
