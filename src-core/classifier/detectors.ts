import { z } from 'zod';
import type { Control, Settings } from '../analysis/controls.ts';
import type { Detector } from '../analysis/detector.ts';
import { formatCount, formatNumber } from '../units/format.ts';
import type { ClassifierTarget } from './model.ts';

const within = (name: string, low: number, high: number): z.ZodNumber => {
  const rule = `${name} is a number from ${low} to ${high}.`;
  return z.number(rule).min(low, rule).max(high, rule);
};

const phaseSettings = z.object({
  /** The digest under which the model is stored. */
  model: z.string(),
  /** A pixel is taken when its probability is above 1 − sensitivity/100. */
  sensitivity: within('Sensitivity', 1, 99).default(50),
});
export type ClassifiedPhaseSettings = z.infer<typeof phaseSettings>;

const particleSettings = phaseSettings.extend({
  diameter: z.number().positive('The typical diameter must be greater than zero.').nullable().default(null),
  splitting: within('Splitting', 0, 100).default(50),
  smallestDiameter: z.number().nonnegative('The smallest diameter cannot be negative.').nullable().default(null),
});
export type ClassifiedParticleSettings = z.infer<typeof particleSettings>;

const SENSITIVITY: Control = { kind: 'number', key: 'sensitivity', label: 'Sensitivity', min: 1, max: 99, step: 1 };

function describeClassifier({ model, paintedPixels, images, seed, sensitivity }: Settings): string {
  return (
    'a pixel classifier (a neural network with one hidden layer, on Gaussian, derivative and morphological features ' +
    `at scales of 1 to 32 px), trained on ${formatCount(Number(paintedPixels), 'painted pixel')} in ` +
    `${formatCount(Number(images), 'image')} (seed ${seed}, model ${String(model).slice(0, 12)}), at a probability ` +
    `above ${formatNumber(1 - Number(sensitivity) / 100)}`
  );
}

/** These have no presets, because they cannot run without a model. */
export const classifiedPhase: Detector<ClassifiedPhaseSettings> = {
  name: 'classified-phase',
  version: 1,
  label: 'Pixel classifier',
  target: 'phase',
  settings: phaseSettings,
  presets: [],
  controls: [SENSITIVITY],
  methods: (parameters) => `The phase was detected by ${describeClassifier(parameters)}.`,
};

export const classifiedParticles: Detector<ClassifiedParticleSettings> = {
  name: 'classified-particles',
  version: 1,
  label: 'Pixel classifier',
  target: 'particles',
  settings: particleSettings,
  presets: [],
  controls: [
    SENSITIVITY,
    { kind: 'number', key: 'splitting', label: 'Splitting', min: 0, max: 100, step: 1, expert: true },
    { kind: 'length', key: 'diameter', label: 'Typical diameter', automatic: true, expert: true },
    { kind: 'length', key: 'smallestDiameter', label: 'Smallest diameter', automatic: true, expert: true },
  ],
  methods(parameters) {
    const { diameter, smallestDiameter, splitting, unit } = parameters;
    const length = (value: Settings[string]): string => `${formatNumber(Number(value))} ${unit}`;
    const split = splitting === 0 ? 'not split' : `split by a watershed (splitting ${splitting} of 100)`;
    return (
      `Particles of typical diameter ${length(diameter)} were detected by ${describeClassifier(parameters)}. ` +
      `Touching particles were ${split}, and objects under ${length(smallestDiameter)} across were left out.`
    );
  },
};

export const CLASSIFIER_DETECTORS: Record<ClassifierTarget, Detector> = {
  phase: classifiedPhase,
  particles: classifiedParticles,
};
