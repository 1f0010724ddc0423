import type { Segmenter } from '../segmenter.ts';

export const curveSegmenters: readonly Segmenter[] = [];
