import type { Segmenter } from '../segmenter.ts';

export const classifierSegmenters: readonly Segmenter[] = [];
