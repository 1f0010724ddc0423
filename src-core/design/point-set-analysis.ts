import { z } from 'zod';
import { defineAnalysis } from '../analysis/analysis.ts';
import { inflate, pointSchema, ringOfBox } from '../geometry/box.ts';
import { isFibonacci } from '../placement/lattices.ts';
import { MOST_SEARCHED_POINTS, searchOptimalSet } from '../placement/optimal-search.ts';
import { placementPoints, placementSchema } from '../placement/placements.ts';
import { gammaSchema, worstCaseError, type PointSet } from '../placement/point-set.ts';
import { PLACEMENT_LABELS } from '../placement/repeated-design.ts';
import type { Picture } from '../report/blocks.ts';
import { formatCount, formatNumber } from '../units/format.ts';
import { describeCertificate } from './describe.ts';

const COUNT_RULE = `The number of points is a whole number from 1 to ${MOST_SEARCHED_POINTS}.`;
export const pointSetRequestSchema = z.object({
  count: z.int(COUNT_RULE).min(1, COUNT_RULE).max(MOST_SEARCHED_POINTS, COUNT_RULE),
  gamma: gammaSchema,
});

const UNIT_SQUARE = { x: 0, y: 0, width: 1, height: 1 };

export const pointSetAnalysis = defineAnalysis({
  name: 'design-point-sets',
  version: 1,
  title: 'Point sets',
  inputs: pointSetRequestSchema,
  output: z.object({
    sets: z.array(z.object({ placement: placementSchema, points: z.array(pointSchema), error: z.number() })),
    certificate: z.object({ lowerBound: z.number(), orders: z.int() }).nullable(),
  }),

  run({ count, gamma }) {
    const optimal = searchOptimalSet(count, gamma);
    const sets = (['optimal', 'fibonacci', 'cbc', 'shifted'] as const)
      .filter((placement) => placement !== 'fibonacci' || isFibonacci(count))
      .map((placement) => {
        const points = placement === 'optimal' ? optimal.points : placementPoints(placement, count);
        return { placement, points: [...points], error: worstCaseError(points, gamma) };
      });
    return { sets, certificate: optimal.certificate };
  },

  headlines: () => [],
  blocks: ({ count, gamma }, { sets, certificate }) => [
    {
      kind: 'pictures',
      caption: `Sets of ${formatCount(count, 'point')} in the unit square, whose opposite sides are joined. Each point places the grid once.`,
      pictures: sets.map(({ placement, points }) => pictureOf(PLACEMENT_LABELS[placement], points)),
    },
    {
      kind: 'table',
      columns: ['Point set', `Worst-case error for γ = ${gamma}`],
      rows: [
        ...sets.map(({ placement, error }) => [PLACEMENT_LABELS[placement], formatNumber(error, 5)]),
        // Only the pairs of a point with itself add to the mean of the squared error.
        [
          'Independent points, root mean square',
          formatNumber(worstCaseError([UNIT_SQUARE], gamma) / Math.sqrt(count), 5),
        ],
      ],
    },
    { kind: 'paragraph', tone: 'note', text: describeCertificate(certificate) },
  ],
  methods: ({ count, gamma }) =>
    `The set of ${formatCount(count, 'point')} with the least worst-case error for γ = ${gamma} was searched for after ` +
    'Hinrichs and Oettershagen (2016).',
  tables: (_, { sets }) => [
    {
      name: 'Point sets',
      columns: ['set', 'x', 'y'],
      rows: sets.flatMap(({ placement, points }) => points.map(({ x, y }) => [placement, x, y])),
    },
  ],
});

function pictureOf(label: string, points: PointSet): Picture {
  return {
    label,
    bounds: inflate(UNIT_SQUARE, 0.06),
    drawings: [
      { kind: 'area', rings: [ringOfBox(UNIT_SQUARE)], colour: 'muted' },
      ...points.map((at) => ({ kind: 'symbol', at, symbol: 'dot', colour: '#0072b2' }) as const),
    ],
  };
}
