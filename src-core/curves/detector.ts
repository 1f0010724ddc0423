import { z } from 'zod';
import type { Settings } from '../analysis/controls.ts';
import type { Detector } from '../analysis/detector.ts';
import { formatQuantity } from '../units/format.ts';

const PERCENT_RULE = 'The sensitivity and the faintest curve are numbers from 0 to 100.';
const percent = z.number(PERCENT_RULE).min(0, PERCENT_RULE).max(100, PERCENT_RULE);

const settings = z.object({
  appearance: z.enum(['automatic', 'bright', 'dark']),
  width: z.number().positive('The typical width must be greater than zero.').nullable(),
  sensitivity: percent,
  faintest: percent,
  shortest: z.number().nonnegative('The shortest curve cannot be negative.').nullable(),
  longestGap: z.number().nonnegative('The longest gap cannot be negative.').nullable(),
  widthsVary: z.boolean(),
  preparation: z.enum(['none', 'scan-lines', 'fundus']),
});
export type CurveSettings = z.infer<typeof settings>;

const FILAMENTS: CurveSettings = {
  appearance: 'automatic',
  width: null,
  sensitivity: 50,
  faintest: 25,
  shortest: null,
  longestGap: null,
  widthsVary: false,
  preparation: 'none',
};

const PREPARATION_WORDS: Record<string, string> = {
  'scan-lines': ', after the scan lines were levelled by their median differences',
  fundus: ' in the green channel, leaving out the dark surround',
};

function methods({
  appearance,
  width,
  sensitivity,
  shortest,
  longestGap,
  widthsVary,
  preparation,
  unit,
}: Settings): string {
  if (typeof width !== 'number' || typeof shortest !== 'number')
    return 'Automatic tracing found no curves above the noise.';
  const length = (value: Settings[string]): string => formatQuantity(Number(value), String(unit ?? ''));
  return (
    `${appearance === 'dark' ? 'Dark' : 'Bright'} curves of typical width ${length(width)} were traced with a Hessian ` +
    `ridge filter at ${widthsVary ? 'three scales' : 'one scale'} (sensitivity ${sensitivity} of 100)` +
    `${PREPARATION_WORDS[String(preparation)] ?? ''}. The ridges were thinned to centre lines, gaps of up to ` +
    `${length(longestGap)} were bridged, and curves under ${length(shortest)} were left out. Lengths are those of ` +
    'smooth sub-pixel polylines.'
  );
}

export const curveDetector: Detector<CurveSettings> = {
  name: 'curves',
  version: 1,
  label: 'Curves',
  target: 'curves',
  settings,
  presets: [
    { name: 'filaments', label: 'Filaments', settings: FILAMENTS },
    {
      name: 'afm',
      label: 'AFM',
      settings: { ...FILAMENTS, appearance: 'bright', faintest: 60, preparation: 'scan-lines' },
    },
    {
      name: 'vessels',
      label: 'Vessels',
      settings: { ...FILAMENTS, appearance: 'dark', sensitivity: 65, widthsVary: true, preparation: 'fundus' },
    },
  ],
  controls: [
    {
      kind: 'choice',
      key: 'appearance',
      label: 'Curves are',
      choices: [
        { value: 'automatic', label: 'Automatic' },
        { value: 'bright', label: 'Bright' },
        { value: 'dark', label: 'Dark' },
      ],
    },
    {
      kind: 'length',
      key: 'width',
      label: 'Typical width',
      help: 'At half of the contrast. It need not be exact.',
      automatic: true,
    },
    {
      kind: 'number',
      key: 'sensitivity',
      label: 'Sensitivity',
      help: 'Raise it to find fainter curves, lower it if background is picked up.',
      min: 0,
      max: 100,
      step: 1,
    },
    {
      kind: 'number',
      key: 'faintest',
      label: 'Faintest curve',
      unit: '%',
      help: 'As a share of the contrast of a typical curve.',
      expert: true,
    },
    {
      kind: 'length',
      key: 'shortest',
      label: 'Shortest curve',
      help: 'Shorter curves, and side branches under a third of this, are left out.',
      automatic: true,
      expert: true,
    },
    {
      kind: 'length',
      key: 'longestGap',
      label: 'Longest gap',
      help: 'Ends that face each other across no more than this are joined.',
      automatic: true,
      expert: true,
    },
    { kind: 'toggle', key: 'widthsVary', label: 'Widths vary a lot', expert: true },
    {
      kind: 'choice',
      key: 'preparation',
      label: 'Preparation',
      expert: true,
      choices: [
        { value: 'none', label: 'None' },
        { value: 'scan-lines', label: 'Level the scan lines' },
        { value: 'fundus', label: 'Green channel, without dark surround' },
      ],
    },
  ],
  methods,
};
