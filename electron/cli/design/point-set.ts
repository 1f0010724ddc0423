import { Option, type Command } from 'commander';
import { describeCertificate } from '../../../src-core/design/describe.ts';
import { InputError } from '../../../src-core/errors.ts';
import { searchOptimalSet } from '../../../src-core/placement/optimal-search.ts';
import { placementPoints } from '../../../src-core/placement/placements.ts';
import { gammaSchema, worstCaseError } from '../../../src-core/placement/point-set.ts';
import { formatNumber } from '../../../src-core/units/format.ts';
import { parseInput } from '../../../src-core/validation.ts';
import { addCommand, finiteNumber, positiveInteger, type CommonOptions } from '../options.ts';
import { print } from '../output.ts';

interface PointSetOptions extends CommonOptions {
  readonly kind: 'optimal' | 'cbc' | 'fibonacci' | 'shifted';
  readonly n: number;
  readonly gamma: number;
}

/** The worst-case error takes every pair of points. */
const MOST_POINTS = 11_000;

export function addPointSetCommand(program: Command): void {
  addCommand(program, 'pointset', 'give a point set for placing a grid several times')
    .addOption(
      new Option('--kind <name>', 'the kind of set')
        .choices(['optimal', 'cbc', 'fibonacci', 'shifted'])
        .default('optimal'),
    )
    .requiredOption('--n <count>', 'the number of points', positiveInteger)
    .option('--gamma <weight>', 'the weight of roughness in the worst-case error', finiteNumber, 1)
    .action((options: PointSetOptions) => {
      const { kind, n: count } = options;
      const gamma = parseInput(gammaSchema, options.gamma, 'γ');
      if (count > MOST_POINTS)
        throw new InputError(`A point set can have at most ${formatNumber(MOST_POINTS)} points.`);
      const { points, certificate } =
        kind === 'optimal'
          ? searchOptimalSet(count, gamma)
          : { points: placementPoints(kind, count), certificate: null };
      const error = worstCaseError(points, gamma);
      print(options, { kind, gamma, points: points.map(({ x, y }) => [x, y]), worstCaseError: error, certificate }, [
        ...points.map(({ x, y }) => `${x.toFixed(9)} ${y.toFixed(9)}`),
        `Worst-case error for γ = ${gamma}: ${formatNumber(error, 6)}`,
        ...(kind === 'optimal' ? [describeCertificate(certificate)] : []),
      ]);
    });
}
