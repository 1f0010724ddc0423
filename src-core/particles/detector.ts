import { z } from 'zod';
import type { Settings } from '../analysis/controls.ts';
import type { Detector } from '../analysis/detector.ts';
import { formatNumber } from '../units/format.ts';

/** How particles stand out from their background. The stains need a colour picture. */
const APPEARANCES = ['bright', 'dark', 'haematoxylin', 'dab'] as const;
export type Appearance = (typeof APPEARANCES)[number];

const APPEARANCE_WORDS: Record<Appearance, { label: string; source: string }> = {
  bright: { label: 'Bright', source: 'as bright objects' },
  dark: { label: 'Dark', source: 'as dark objects' },
  haematoxylin: {
    label: 'Blue or purple (haematoxylin)',
    source: 'in the haematoxylin signal of a colour deconvolution (Ruifrok and Johnston 2001)',
  },
  dab: { label: 'Brown (DAB)', source: 'in the DAB signal of a colour deconvolution (Ruifrok and Johnston 2001)' },
};

const percent = (name: string): z.ZodNumber => {
  const rule = `${name} is a number from 0 to 100.`;
  return z.number(rule).min(0, rule).max(100, rule);
};

const settings = z.object({
  appearance: z.enum(['automatic', ...APPEARANCES]),
  diameter: z.number().positive('The typical diameter must be greater than zero.').nullable(),
  sensitivity: percent('Sensitivity'),
  splitting: percent('Splitting'),
  smallestDiameter: z.number().nonnegative('The smallest diameter cannot be negative.').nullable(),
});
export type ParticleSettings = z.infer<typeof settings>;

const AUTOMATIC: ParticleSettings = {
  appearance: 'automatic',
  diameter: null,
  sensitivity: 50,
  splitting: 50,
  smallestDiameter: null,
};

function methods({ appearance, diameter, smallestDiameter, sensitivity, splitting, style, unit }: Settings): string {
  const used = APPEARANCES.find((name) => name === appearance);
  if (!used || typeof diameter !== 'number') return 'Automatic detection found no particles above the noise.';
  const length = (value: Settings[string]): string => `${formatNumber(Number(value))} ${unit ?? ''}`.trim();
  return (
    `Particles of typical diameter ${length(diameter)} were detected ${APPEARANCE_WORDS[used].source}, by ` +
    `background subtraction and a threshold that follows the local peak intensity (sensitivity ${sensitivity} of 100)` +
    (style === 'tissue' || style === 'grainy' ? `, with pale hollows in the nuclei filled (${style} style). ` : '. ') +
    (splitting === 0
      ? 'Touching particles were not split'
      : `Touching particles were split by a watershed on shape and intensity (splitting ${splitting} of 100)`) +
    `, and objects under ${length(smallestDiameter)} across were left out.`
  );
}

export const particleDetector: Detector<ParticleSettings> = {
  name: 'particles',
  version: 1,
  label: 'Particles',
  target: 'particles',
  settings,
  presets: [
    { name: 'automatic', label: 'Automatic', settings: AUTOMATIC },
    { name: 'fluorescence', label: 'Fluorescence', settings: { ...AUTOMATIC, appearance: 'bright' } },
    { name: 'histology', label: 'Histology', settings: { ...AUTOMATIC, appearance: 'haematoxylin' } },
  ],
  controls: [
    {
      kind: 'choice',
      key: 'appearance',
      label: 'Particles are',
      choices: [
        { value: 'automatic', label: 'Automatic' },
        ...APPEARANCES.map((value) => ({ value, label: APPEARANCE_WORDS[value].label })),
      ],
    },
    {
      kind: 'length',
      key: 'diameter',
      label: 'Typical diameter',
      help: 'Roughly the width of an ordinary particle.',
      automatic: true,
    },
    {
      kind: 'number',
      key: 'sensitivity',
      label: 'Sensitivity',
      help: 'Higher finds fainter particles.',
      min: 0,
      max: 100,
      step: 1,
    },
    {
      kind: 'number',
      key: 'splitting',
      label: 'Splitting',
      help: 'Higher cuts more clumps; 0 cuts none.',
      min: 0,
      max: 100,
      step: 1,
    },
    {
      kind: 'length',
      key: 'smallestDiameter',
      label: 'Smallest diameter',
      help: 'Anything smaller is left out.',
      automatic: true,
      expert: true,
    },
  ],
  methods,
};
