import { readFile, stat } from 'node:fs/promises';
import { canonicalJson } from '../../../src-core/audit/event.ts';
import { CLASSIFIER_DETECTORS } from '../../../src-core/classifier/detectors.ts';
import { modelSchema, type Model } from '../../../src-core/classifier/model.ts';
import { InputError } from '../../../src-core/errors.ts';
import type { Target } from '../../../src-core/survey/targets.ts';
import type { DetectorChoice } from '../detections/segment.ts';
import { rethrowFileError, writeWholeFile } from '../files.ts';
import { digestOf } from '../store/digest.ts';

const LARGEST_FILE = 1_000_000;

/** In canonical JSON, so that the file's SHA-256 is the digest by which detections name the model. */
export function writeModelFile(path: string, model: Model): Promise<void> {
  return writeWholeFile(path, canonicalJson(model));
}

async function readJson(path: string): Promise<unknown> {
  try {
    return (await stat(path)).size > LARGEST_FILE ? null : JSON.parse(await readFile(path, 'utf8'));
  } catch (error) {
    return error instanceof SyntaxError ? null : rethrowFileError(error, 'read', path);
  }
}

export async function readModelFile(path: string, target: Target): Promise<Model> {
  const { data: model } = modelSchema.safeParse(await readJson(path));
  if (!model) throw new InputError(`"${path}" is not a classifier that this version of Crofton can read.`);
  if (model.target !== target) throw new InputError(`"${path}" was trained for ${model.target}, not for ${target}.`);
  return model;
}

/** The detector for a model file, and the `readData` that gives it the model. */
export async function chooseModelFile(path: string, target: Target): Promise<DetectorChoice & { readData(): Model }> {
  const model = await readModelFile(path, target);
  return { detector: CLASSIFIER_DETECTORS[model.target], settings: { model: digestOf(model) }, readData: () => model };
}
