import { classifierSegmenters } from '../segmentation/classifier/segmenter.ts';
import { curveSegmenters } from '../segmentation/curves/segmenter.ts';
import { particleSegmenter } from '../segmentation/particles/segmenter.ts';
import { phaseSegmenters } from '../segmentation/phase/segmenter.ts';
import type { Segmenter } from '../segmentation/segmenter.ts';

export const SEGMENTERS: readonly Segmenter[] = [
  particleSegmenter,
  ...curveSegmenters,
  ...phaseSegmenters,
  ...classifierSegmenters,
];
