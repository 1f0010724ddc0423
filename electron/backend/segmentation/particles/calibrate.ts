import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { InputError } from '../../../../src-core/errors.ts';
import type { Appearance, ParticleSettings } from '../../../../src-core/particles/detector.ts';
import type { Job } from '../../jobs/job.ts';
import { runTask } from '../../jobs/pool.ts';
import type { ImageSource } from '../../readers/reader.ts';
import type { Criteria } from './find.ts';
import { greenWeightOf } from './green-weight.ts';
import type { Sample } from './sample.ts';
import type { Trial } from './search-size.ts';
import type { SignalRule } from './signal.ts';

export interface CalibrationRequest {
  readonly source: ImageSource;
  readonly width: number;
  readonly height: number;
  readonly appearance: ParticleSettings['appearance'];
  /** In pixels of the file; null to have it found. */
  readonly diameter: number | null;
}

/** The automatic values of a whole image, which all its tiles and previews share. */
export interface Calibration {
  readonly rule: SignalRule;
  readonly step: number;
  /** In pixels of the image reduced by `step`. */
  readonly defaults: Criteria;
}

/** Larger particles are detected in a reduced image, which bounds the margin of a tile. */
const LARGEST_WORKING_DIAMETER = 128;
const CALIBRATIONS_KEPT = 16;

const stepFor = (diameter: number): number => Math.ceil(diameter / LARGEST_WORKING_DIAMETER);

function candidatesFor({ appearance, source }: CalibrationRequest, { isColour }: Sample): Appearance[] {
  if (appearance === 'automatic') return isColour ? ['bright', 'dark', 'haematoxylin'] : ['bright', 'dark'];
  if (isColour || appearance === 'bright' || appearance === 'dark') return [appearance];
  if (appearance === 'haematoxylin') return ['dark'];
  throw new InputError(`${basename(source.path)} is not shown in colour, so brown cannot be told from other stains.`);
}

async function calibrateAfresh(request: CalibrationRequest, { signal }: Job): Promise<Calibration | null> {
  const { source, width, height, diameter } = request;
  const sampleAt = (step: number): Promise<Sample> =>
    runTask('particles', 'sampleImage', { source, view: { width, height, step } }, { signal });

  async function bestTrial(sample: Sample, step: number): Promise<(Trial & { rule: SignalRule }) | undefined> {
    if (!(sample.high > sample.low)) return undefined;
    async function tryRule(appearance: Appearance, greenWeight: number): Promise<Trial & { rule: SignalRule }> {
      const rule = { appearance, low: sample.low, high: sample.high, greenWeight };
      const input = { sample, rule, diameter: diameter && diameter / step };
      const trial = await runTask('particles', 'tryAppearance', input, { signal });
      return { ...trial, rule, diameter: diameter ?? trial.diameter * step };
    }
    const candidates = candidatesFor(request, sample);
    // With green added, any dark particle would pass for a stained one, so the appearance is chosen without it.
    const rivals = candidates.length > 1 ? await Promise.all(candidates.map((each) => tryRule(each, 0))) : [];
    const winner = rivals.sort((a, b) => b.score - a.score).at(0);
    const appearance = winner?.rule.appearance ?? candidates[0];
    const greenWeight = appearance === 'haematoxylin' ? greenWeightOf(sample) : 0;
    const best = winner && (greenWeight === 0 || winner.score === 0) ? winner : await tryRule(appearance, greenWeight);
    return best.score > 0 || diameter !== null ? best : undefined;
  }

  let step = stepFor(diameter ?? 1);
  let sample = await sampleAt(step);
  let best = await bestTrial(sample, step);
  // Patches may miss sparse particles, and cannot hold large ones: then look from further away.
  while (!sample.isWhole && (!best || (diameter === null && stepFor(best.diameter) > step))) {
    step *= 3;
    sample = await sampleAt(step);
    best = (await bestTrial(sample, step)) ?? best;
  }
  if (!best) return null;
  if (step !== stepFor(best.diameter)) sample = await sampleAt((step = stepFor(best.diameter)));
  const input = { ...best, sample, diameter: best.diameter / step };
  return { rule: best.rule, step, defaults: await runTask('particles', 'measureSample', input, { signal }) };
}

const remembered = new Map<string, Calibration | null>();

/** Null when nothing stands out from the noise. The latest few are remembered, so that a preview need not wait. */
export async function calibrate(request: CalibrationRequest, job: Job): Promise<Calibration | null> {
  // The reader has the better message for a file that is gone.
  const file = await stat(request.source.path).catch(() => null);
  const key = JSON.stringify([request, file?.size, file?.mtimeMs]);
  const calibration = remembered.has(key) ? (remembered.get(key) ?? null) : await calibrateAfresh(request, job);
  remembered.set(key, calibration);
  for (const oldest of [...remembered.keys()].slice(0, -CALIBRATIONS_KEPT)) remembered.delete(oldest);
  return calibration;
}
