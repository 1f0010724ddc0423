import { mean, sampleVariance } from '../math/statistics.ts';
import type { Random } from '../random/generator.ts';
import { HIDDEN_UNITS, type Network } from './model.ts';

/** The features of painted pixels, one array for each pixel. */
export interface Examples {
  readonly target: readonly Float32Array[];
  readonly background: readonly Float32Array[];
}

const STEPS = 1000;
const BATCH = 64;
const LEARNING_RATE = 0.02;
const WEIGHT_DECAY = 1e-3;
/**
 * Neighbouring pixels of a stroke are near copies, so a network could learn the strokes by heart. Noise of this many
 * standard deviations on every feature, and a change of contrast by up to this factor, make it rely on broad cues.
 */
const FEATURE_NOISE = 0.5;
const CONTRAST_JITTER = 1.3;
const NOISE_TABLE = 1 << 14;

/** Minimises the cross-entropy by Adam (Kingma and Ba 2015), with the two classes weighted equally. */
export function trainNetwork({ target, background }: Examples, random: Random): Network {
  const count = target[0].length;
  const columns = Array.from({ length: count }, (_, f) => [...target, ...background].map((example) => example[f]));
  const centres = columns.map(mean);
  // The floor keeps the rounding errors of a constant feature from being blown up.
  const spreads = columns.map((column) => Math.max(0.01, Math.sqrt(sampleVariance(column))));
  const noise = Float32Array.from({ length: NOISE_TABLE + count }, () => FEATURE_NOISE * random.normal());

  // Each unit has a row: its weights, its bias and its output weight. The output bias comes last.
  const row = count + 2;
  const parameters = Float64Array.from({ length: HIDDEN_UNITS * row + 1 }, () => random.normal() / Math.sqrt(count));
  const last = parameters.length - 1;
  const [gradient, momentum, energy] = [0, 1, 2].map(() => new Float64Array(parameters.length));
  const input = new Float64Array(count + 1).fill(1);
  const hidden = new Float64Array(HIDDEN_UNITS);

  function addGradient(wanted: number): void {
    let logOdds = parameters[last];
    for (let unit = 0, at = 0; unit < HIDDEN_UNITS; unit++, at += row) {
      let total = 0;
      for (let f = 0; f <= count; f++) total += parameters[at + f] * input[f];
      hidden[unit] = Math.max(0, total);
      logOdds += hidden[unit] * parameters[at + count + 1];
    }
    const error = (1 / (1 + Math.exp(-logOdds)) - wanted) / BATCH;
    gradient[last] += error;
    for (let unit = 0, at = 0; unit < HIDDEN_UNITS; unit++, at += row) {
      if (hidden[unit] === 0) continue;
      gradient[at + count + 1] += error * hidden[unit];
      const share = error * parameters[at + count + 1];
      for (let f = 0; f <= count; f++) gradient[at + f] += share * input[f];
    }
  }

  for (let step = 1; step <= STEPS; step++) {
    for (let i = 0; i <= last; i++) gradient[i] = WEIGHT_DECAY * parameters[i];
    for (let i = 0; i < BATCH; i++) {
      const pool = i % 2 ? target : background;
      const example = pool[random.integer(pool.length)];
      const [gain, start] = [CONTRAST_JITTER ** (2 * random.uniform() - 1), random.integer(NOISE_TABLE)];
      for (let f = 0; f < count; f++) input[f] = (gain * example[f] - centres[f]) / spreads[f] + noise[start + f];
      addGradient(i % 2);
    }
    const rate = LEARNING_RATE * (1 - step / STEPS) * Math.sqrt(1 - 0.99 ** step);
    for (let i = 0; i <= last; i++) {
      momentum[i] = 0.9 * momentum[i] + 0.1 * gradient[i];
      energy[i] = 0.99 * energy[i] + 0.01 * gradient[i] ** 2;
      parameters[i] -= (rate * momentum[i]) / (Math.sqrt(energy[i]) + 1e-8);
    }
  }

  // The standardising is folded into the weights, so that the network takes features as they come.
  const units = Array.from({ length: HIDDEN_UNITS }, (_, unit) => parameters.subarray(unit * row, (unit + 1) * row));
  const round = (value: number): number => Number(value.toPrecision(6));
  return {
    weights: spreads.map((spread, f) => units.map((unit) => round(unit[f] / spread))),
    biases: units.map((unit) =>
      round(centres.reduce((bias, centre, f) => bias - (unit[f] * centre) / spreads[f], unit[count])),
    ),
    outputWeights: units.map((unit) => round(unit[count + 1])),
    outputBias: round(parameters[last]),
  };
}

export function logOddsOf({ weights, biases, outputWeights, outputBias }: Network, features: Float32Array): number {
  let logOdds = outputBias;
  for (let unit = 0; unit < HIDDEN_UNITS; unit++) {
    let total = biases[unit];
    for (let f = 0; f < features.length; f++) total += weights[f][unit] * features[f];
    logOdds += outputWeights[unit] * Math.max(0, total);
  }
  return logOdds;
}

/** The share of each class that the network gives back, averaged over the two. */
export function agreementOf(network: Network, { target, background }: Examples): number {
  const hitRate = (examples: readonly Float32Array[]): number =>
    mean(examples.map((example) => Number(logOddsOf(network, example) > 0)));
  return (hitRate(target) + 1 - hitRate(background)) / 2;
}
