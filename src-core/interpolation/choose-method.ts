import { z } from 'zod';
import { InputError, isInputError } from '../errors.ts';
import { median } from '../math/statistics.ts';
import { formatCount, formatNumber } from '../units/format.ts';
import { leaveOneOut, MOST_LEFT_OUT, scoreOf, scoreOfMean, scoreSchema, type Score } from './cross-validation.ts';
import { methodName } from './method-text.ts';
import { methodRequestSchema, VARIOGRAM_MODELS } from './method.ts';
import type { Drift, Method, MethodRequest, Theta, Variogram } from './method.ts';
import { NearestSearch } from './nearest.ts';
import { packPlaces, type Samples } from './samples.ts';
import { canFitVariogram, empiricalVariogram, fitVariogram, thinnedIndices, type Lag } from './variogram.ts';

export const comparisonSchema = z.object({
  /** The method in use comes first. Its score is null if it cannot do without a point. */
  methods: z.array(z.object({ name: z.string(), score: scoreSchema.nullable() })),
  mean: scoreSchema,
  /** How many points were left out. */
  points: z.int(),
});
export type Comparison = z.infer<typeof comparisonSchema>;

const FEWEST_FOR_KRIGING = 10;
/** The largest system that is solved. */
const MOST_NEIGHBOURS = 5000;
const MOST_POLYNOMIAL_POINTS = 20;

/** The median distance to the nearest other point. */
function typicalSpacing(samples: Samples): number {
  const places = packPlaces(samples.places);
  const search = new NearestSearch(places, 1);
  return median(
    thinnedIndices(samples.values.length, 500).map((i) => {
      const [other] = search.find(places[3 * i], places[3 * i + 1], places[3 * i + 2], i);
      return Math.hypot(...samples.places.map((axis) => axis[i] - axis[other]));
    }),
  );
}

function checkedVariogram(variogram: Variogram): Variogram {
  if (variogram.nugget + variogram.partialSill === 0)
    throw new InputError('The nugget and the partial sill cannot both be zero.');
  if (variogram.model === 'power' && variogram.range >= 2) {
    throw new InputError('The range of a power variogram is its exponent, and must be below 2.');
  }
  return variogram;
}

/** Fills in what a request leaves open, from the samples. They must be at least two, at different places. */
export class MethodChooser {
  readonly #samples: Samples;
  readonly #allUpTo: number;
  readonly #lags = new Map<string, Lag[]>();
  readonly #scores = new Map<string, Score | null>();

  /** Unless a request says otherwise, every estimate uses all the samples if they are at most `allUpTo`. */
  constructor(samples: Samples, allUpTo: number) {
    if (samples.values.length < 2) throw new InputError('A map needs values at two different places at least.');
    [this.#samples, this.#allUpTo] = [samples, allUpTo];
  }

  choose(request: MethodRequest): { method: Method; warnings: string[] } {
    const count = this.#samples.values.length;
    const warnings: string[] = [];
    let { family } = request;
    if (family === 'automatic') {
      family = count >= FEWEST_FOR_KRIGING && canFitVariogram(this.lagsFor({ kind: 'constant' })) ? 'kriging' : 'idw';
      if (family === 'idw')
        warnings.push(`${formatCount(count, 'point')} cannot support a variogram, so inverse distance is used.`);
    }
    const open = family === 'kriging' && !request.model && !request.parameters;
    // The power model has no sill, so it cannot go without a fitted constant.
    const models = VARIOGRAM_MODELS.filter((model) => model !== 'power' || request.drift?.kind !== 'known');
    const candidates = (open ? models : [request.model]).map((model) => this.#resolve({ ...request, family, model }));
    // Under much noise a variogram can miss a gradient. In neighbourhoods, a linear drift could fail at some places.
    if (open && request.family === 'automatic' && !request.drift && candidates[0].neighbours === count) {
      const sloping = unlessRefused(() => this.#resolve({ ...request, family, drift: { kind: 'linear' } }));
      if (sloping) candidates.push(sloping);
    }
    const rmse = (method: Method): number => this.#score(method)?.rmse ?? Infinity;
    // A later model must win by more than chance would: the spherical one is the most robust.
    const method = candidates.reduce((best, other) => (rmse(other) < 0.98 * rmse(best) ? other : best));
    const fitted = family === 'kriging' && !request.parameters;
    if (fitted && count < 30)
      warnings.push('A variogram fitted to fewer than 30 points is rough, and so is the kriging error.');
    return { method, warnings };
  }

  /** Leave-one-out errors of a method and of the usual others. */
  compare(method: Method): Comparison {
    const requests: Partial<MethodRequest>[] = [
      ...VARIOGRAM_MODELS.map((model) => ({ family: 'kriging' as const, model })),
      { family: 'kriging', model: 'spherical', drift: { kind: 'linear' } },
      { family: 'idw' },
      { family: 'rbf' },
      { family: 'power' },
    ];
    const others = requests.flatMap(
      (request) => unlessRefused(() => this.#resolve(methodRequestSchema.parse(request))) ?? [],
    );
    const rows = others
      .filter((other) => JSON.stringify(other) !== JSON.stringify(method) && this.#score(other))
      .map((other) => ({ name: methodName(other), score: this.#score(other) }));
    return {
      methods: [{ name: methodName(method), score: this.#score(method) }, ...rows],
      mean: scoreOfMean(this.#samples),
      points: Math.min(MOST_LEFT_OUT, this.#samples.values.length),
    };
  }

  lagsFor(drift: Drift): Lag[] {
    return remembered(this.#lags, drift, () => empiricalVariogram(this.#samples, drift));
  }

  #score(method: Method): Score | null {
    return remembered(this.#scores, method, () =>
      unlessRefused(() => scoreOf(this.#samples, leaveOneOut(this.#samples, method))),
    );
  }

  #resolve(request: MethodRequest): Method {
    const { family, positiveWeights } = request;
    const drift = request.drift ?? { kind: family === 'idw' || family === 'basis' ? 'none' : 'constant' };
    const neighbours = Math.min(this.#samples.values.length, request.neighbours ?? this.#usualNeighbours(request));
    if (family === 'basis' && request.basis === null && neighbours > MOST_POLYNOMIAL_POINTS) {
      throw new InputError(
        `A polynomial through more than ${MOST_POLYNOMIAL_POINTS} points swings wildly; use fewer neighbours.`,
      );
    }
    if (neighbours > MOST_NEIGHBOURS && family !== 'basis') {
      throw new InputError(`An estimate can use at most ${formatNumber(MOST_NEIGHBOURS)} neighbours.`);
    }
    return { theta: this.#theta(request, drift), drift, neighbours, positiveWeights };
  }

  #usualNeighbours({ family, basis, positiveWeights }: MethodRequest): number {
    const { values, noise, places } = this.#samples;
    // As many points as a quadratic has terms.
    if (family === 'basis' && basis === null && values.length > MOST_POLYNOMIAL_POINTS)
      return [3, 6, 10][places.length - 1];
    if (positiveWeights) return 16;
    return values.length <= this.#allUpTo ? values.length : noise ? 64 : 32;
  }

  #theta({ family, model, parameters, exponent, smoothing, basis }: MethodRequest, drift: Drift): Theta {
    if (family === 'basis') return { family, expressions: basis };
    if (family === 'kriging' || family === 'automatic') {
      const variogram = parameters
        ? checkedVariogram({ ...parameters, model: model ?? 'spherical' })
        : fitVariogram(this.lagsFor(drift), model ?? 'spherical', this.#samples.noise?.counting);
      return { family: 'kriging', variogram };
    }
    const power = exponent ?? { idw: 2, rbf: 1, power: 1.5 }[family];
    const distance = smoothing ?? (family === 'rbf' ? typicalSpacing(this.#samples) : 0);
    if (power === 0 || (power < 0 && (family === 'idw' || distance === 0))) {
      throw new InputError(
        'The exponent must be greater than zero; with a smoothing distance it may also be negative.',
      );
    }
    return family === 'idw' ? { family, exponent: power } : { family, exponent: power, smoothing: distance };
  }
}

function remembered<Value>(memory: Map<string, Value>, subject: object, compute: () => Value): Value {
  const key = JSON.stringify(subject);
  if (!memory.has(key)) memory.set(key, compute());
  return memory.get(key) as Value;
}

function unlessRefused<Value>(compute: () => Value): Value | null {
  try {
    return compute();
  } catch (error) {
    if (isInputError(error)) return null;
    throw error;
  }
}
