import { Option, type Command } from 'commander';
import { InputError } from '../../../src-core/errors.ts';
import {
  FAMILIES,
  methodRequestSchema,
  PLAIN_DRIFTS,
  VARIOGRAM_MODELS,
} from '../../../src-core/interpolation/method.ts';
import type { Drift, MethodRequest, VariogramModel } from '../../../src-core/interpolation/method.ts';
import { parseInput } from '../../../src-core/validation.ts';
import { finiteNumber, positiveInteger } from '../options.ts';

type Family = MethodRequest['family'];

export interface MethodOptions {
  readonly method: Family;
  readonly variogram?: VariogramModel;
  readonly nugget?: number;
  readonly partialSill?: number;
  readonly range?: number;
  readonly power?: number;
  readonly smoothing?: number;
  readonly basis?: string;
  readonly drift?: string;
  readonly knownDrift?: string;
  readonly neighbours?: number;
  readonly positiveWeights?: boolean;
}

/** The methods that each option belongs to. */
const OWNERS: readonly (readonly [keyof MethodOptions, string, readonly Family[]])[] = [
  ['variogram', '--variogram', ['kriging']],
  ['nugget', '--nugget', ['kriging']],
  ['partialSill', '--partial-sill', ['kriging']],
  ['range', '--range', ['kriging', 'rbf']],
  ['power', '--power', ['idw', 'rbf', 'power']],
  ['smoothing', '--smoothing', ['rbf', 'power']],
  ['basis', '--basis', ['basis']],
];

export function addMethodOptions(command: Command): Command {
  return command
    .addOption(new Option('--method <name>', 'the family of estimator').choices(FAMILIES).default('automatic'))
    .addOption(
      new Option('--variogram <model>', 'for kriging; fitted unless its parameters are given').choices(
        VARIOGRAM_MODELS,
      ),
    )
    .option('--nugget <c>', "the variogram's nugget", finiteNumber)
    .option('--partial-sill <c>', "the variogram's partial sill", finiteNumber)
    .option(
      '--range <r>',
      "the variogram's range as in gstat, which for the power model is the exponent; for rbf, R",
      finiteNumber,
    )
    .option('--power <p>', 'the exponent of idw (2), rbf (1) or power (1.5)', finiteNumber)
    .option('--smoothing <distance>', 'R of rbf (the spacing of the points), or δ of power (0)', finiteNumber)
    .option('--basis <expressions>', 'such as "1, x, y, sqrt(x*y)"; without it, a polynomial')
    .option('--drift <drift>', `${PLAIN_DRIFTS.join(', ')}, or expressions to fit, such as "1, x + 2y"`)
    .addOption(new Option('--known-drift <expression>', 'a drift that is subtracted as it is').conflicts('drift'))
    .option('--neighbours <k>', 'use only the nearest points', positiveInteger)
    .option('--positive-weights', "drop negative weights, so that Yamamoto's variance is valid");
}

function driftOf({ drift, knownDrift }: MethodOptions): Drift | null {
  if (knownDrift !== undefined) return { kind: 'known', expression: knownDrift };
  if (drift === undefined) return null;
  const kind = PLAIN_DRIFTS.find((name) => name === drift);
  if (kind) return { kind };
  if (/^[a-z]{3,}$/i.test(drift))
    throw new InputError(`--drift is one of ${PLAIN_DRIFTS.join(', ')}, or expressions, not "${drift}".`);
  return { kind: 'fitted', expression: drift };
}

export function requestOf(options: MethodOptions): MethodRequest {
  const { method: family, nugget, partialSill, range } = options;
  for (const [key, flag, families] of OWNERS) {
    if (options[key] !== undefined && !families.includes(family)) {
      throw new InputError(`${flag} goes with --method ${families.join(' or ')}, not with ${family}.`);
    }
  }
  const given = family === 'kriging' && (nugget ?? partialSill ?? range) !== undefined;
  if (given && (partialSill === undefined || range === undefined)) {
    throw new InputError(
      'A variogram needs both --partial-sill and --range; to have it fitted, give none of its parameters.',
    );
  }
  const request = {
    family,
    model: options.variogram,
    parameters: given ? { nugget: nugget ?? 0, partialSill, range } : null,
    exponent: options.power,
    smoothing: options.smoothing ?? (family === 'rbf' ? range : null),
    basis: options.basis,
    drift: driftOf(options),
    neighbours: options.neighbours,
    positiveWeights: options.positiveWeights,
  };
  return parseInput(methodRequestSchema, request, 'The method');
}
