import { z } from 'zod';
import type { Settings } from '../analysis/controls.ts';
import type { Detector } from '../analysis/detector.ts';
import { formatNumber } from '../units/format.ts';

const APPEARANCES = ['bright', 'dark', 'dab', 'haematoxylin'] as const;
const LABELS = { bright: 'Bright phase', dark: 'Dark phase', dab: 'Brown (DAB)', haematoxylin: 'Blue (haematoxylin)' };

const MOST_SMOOTHING = 20;
const SMOOTHING_RULE = `Smoothing is a number of pixels from 0 to ${MOST_SMOOTHING}.`;

const settings = z.object({
  appearance: z.enum(APPEARANCES),
  /** A pixel value, or for a stain its optical density. It belongs to the phase. */
  threshold: z.number().nullable(),
  /** The standard deviation of a Gaussian, in pixels. */
  smoothing: z.number().min(0, SMOOTHING_RULE).max(MOST_SMOOTHING, SMOOTHING_RULE).nullable(),
});
export type PhaseSettings = z.infer<typeof settings>;

function methods({ appearance, threshold, smoothing, thresholdBy }: Settings): string {
  if (typeof threshold !== 'number') return 'No phase was detected, because the image is uniform.';
  const level = `${appearance === 'dark' ? 'at most' : 'at least'} ${formatNumber(threshold, 4)}`;
  const measure =
    appearance === 'bright' || appearance === 'dark'
      ? 'value'
      : `${appearance === 'dab' ? 'DAB' : 'haematoxylin'} density by colour deconvolution (Ruifrok and Johnston 2001)`;
  return (
    `The phase was detected as the pixels whose ${measure} was ${level}` +
    (thresholdBy === 'otsu' ? ' (threshold after Otsu 1979)' : '') +
    (smoothing ? `, after Gaussian smoothing (σ = ${formatNumber(Number(smoothing))} px).` : '.')
  );
}

export const phaseDetector: Detector<PhaseSettings> = {
  name: 'phase',
  version: 1,
  label: 'Threshold',
  target: 'phase',
  settings,
  presets: APPEARANCES.map((appearance) => ({
    name: appearance,
    label: LABELS[appearance],
    settings: { appearance, threshold: null, smoothing: null },
  })),
  controls: [
    {
      kind: 'number',
      key: 'threshold',
      label: 'Threshold',
      help: 'A pixel value; for a stain, its density.',
      automatic: true,
    },
    {
      kind: 'number',
      key: 'smoothing',
      label: 'Smoothing',
      unit: 'px',
      help: 'Raise it if the phase comes out speckled.',
      min: 0,
      automatic: true,
    },
  ],
  methods,
};
