import type { Settings } from '../../src-core/analysis/controls.ts';
import { InputError } from '../../src-core/errors.ts';
import type { Target } from '../../src-core/survey/targets.ts';
import { chooseModelFile } from '../backend/classifier/model-file.ts';
import { choosePreset, type DetectorChoice } from '../backend/detections/segment.ts';

export interface DetectorOptions {
  readonly preset?: string;
  readonly model?: string;
  /** Each as `name=value`. */
  readonly set?: readonly string[];
}

function parseSetting(text: string, { detector: { controls } }: DetectorChoice): [string, Settings[string]] {
  const [, name = text, value = ''] = /^([^=]*)=(.*)$/.exec(text) ?? [];
  const control = controls.find(({ key }) => key === name);
  if (!control) {
    throw new InputError(`There is no setting "${name}"; choose from ${controls.map(({ key }) => key).join(', ')}.`);
  }
  if (control.kind === 'choice') return [name, value];
  if (control.kind === 'toggle' && (value === 'true' || value === 'false')) return [name, value === 'true'];
  if (control.kind !== 'toggle' && value.trim() !== '' && Number.isFinite(Number(value))) return [name, Number(value)];
  throw new InputError(`The setting "${name}" needs ${control.kind === 'toggle' ? 'true or false' : 'a number'}.`);
}

/** The preset or the classifier that the options name, with any settings changed. */
export async function chooseDetector(
  target: Target,
  { preset, model, set = [] }: DetectorOptions,
): Promise<DetectorChoice & { readData?(): unknown }> {
  const choice = model ? await chooseModelFile(model, target) : choosePreset(target, preset);
  const changes = Object.fromEntries(set.map((text) => parseSetting(text, choice)));
  return { ...choice, settings: { ...choice.settings, ...changes } };
}
