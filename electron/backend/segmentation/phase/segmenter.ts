import type { Segmenter } from '../segmenter.ts';

export const phaseSegmenters: readonly Segmenter[] = [];
