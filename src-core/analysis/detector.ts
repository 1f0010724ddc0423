import type { z } from 'zod';
import type { Target } from '../survey/targets.ts';
import type { Control, Settings } from './controls.ts';

export interface Preset<S extends Settings = Settings> {
  readonly name: string;
  readonly label: string;
  readonly settings: S;
}

/** A way to find shapes in an image, as the window and the reports know it. The backend has the matching `Segmenter`. */
export interface Detector<S extends Settings = Settings> {
  readonly name: string;
  readonly version: number;
  readonly label: string;
  readonly target: Target;
  readonly settings: z.ZodType<S>;
  /** The first is the default. */
  readonly presets: readonly Preset<S>[];
  readonly controls: readonly Control[];
  /** A sentence for the methods paragraph, from the values that were used, automatic ones included. */
  methods(parameters: Settings): string;
}
