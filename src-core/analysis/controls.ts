import { z } from 'zod';

/** The values of a form. Null asks for an automatic value. */
export const settingsSchema = z.record(z.string(), z.union([z.number(), z.string(), z.boolean(), z.null()]));
export type Settings = z.infer<typeof settingsSchema>;

interface ControlBase {
  readonly key: string;
  readonly label: string;
  readonly help?: string;
  /** Folded away under "More options". */
  readonly expert?: boolean;
}

/** A `length` is in the unit of the image's scale. */
export interface NumberControl extends ControlBase {
  readonly kind: 'number' | 'length';
  readonly unit?: string;
  /** With both limits, the control has a slider too. */
  readonly min?: number;
  readonly max?: number;
  readonly step?: number;
  /** Whether the field may be left empty, for an automatic value. */
  readonly automatic?: boolean;
}

export interface ChoiceControl extends ControlBase {
  readonly kind: 'choice';
  readonly choices: readonly { readonly value: string; readonly label: string }[];
}

export interface ToggleControl extends ControlBase {
  readonly kind: 'toggle';
}

/** One field of a settings form, described so that the window can draw it and a report can name it. */
export type Control = NumberControl | ChoiceControl | ToggleControl;

/** The same settings after the unit of length has changed by `factor`. */
export function rescaleSettings(settings: Settings, controls: readonly Control[], factor: number): Settings {
  const lengths = controls.filter(({ kind }) => kind === 'length').map(({ key }) => key);
  return Object.fromEntries(
    Object.entries(settings).map(([key, value]) => [
      key,
      typeof value === 'number' && lengths.includes(key) ? value * factor : value,
    ]),
  );
}
