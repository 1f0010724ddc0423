import type { Block, DataTable } from '../report/blocks.ts';
import { predictorTable } from '../report/result-blocks.ts';
import type { SurveyEstimate } from '../survey/estimate.ts';
import { formatCount, formatNumber, formatPercent, formatQuantity } from '../units/format.ts';
import { unitToPower } from '../units/scale.ts';
import type { AreaInputs, PointTally } from './area-analysis.ts';
import { describeFields, summariseFields } from './field-fractions.ts';

const PREDICTOR_NOTES = {
  contrast: 'Differences between neighbouring points; the basis of the recommended interval',
  boundary: 'Matheron (1971); too small unless the structure is much coarser than the grid',
  binomial: 'As if the points lay at random',
};

/** The smallest grid of ASTM E562. */
const FEWEST_POINTS_IN_FIELD = 16;

function tally(points: readonly PointTally[]): Record<'detected' | 'hits' | 'added' | 'removed', number> {
  const count = (test: (point: PointTally) => boolean): number => points.filter(test).length;
  return {
    detected: count(({ detected }) => detected),
    hits: count(({ markerClass }) => markerClass !== null),
    added: count(({ detected, markerClass }) => !detected && markerClass !== null),
    removed: count(({ detected, markerClass }) => detected && markerClass === null),
  };
}

const byField = (points: readonly PointTally[]): PointTally[][] => [
  ...Map.groupBy(points, ({ field }) => field).values(),
];

function overFields(points: readonly PointTally[]): [string, string][] {
  const fractions = byField(points)
    .filter((field) => field.length >= FEWEST_POINTS_IN_FIELD)
    .map((field) => tally(field).hits / field.length);
  return fractions.length < 2 ? [] : [['Over fields (ASTM E562)', describeFields(summariseFields(fractions))]];
}

export function areaBlocks({ spacing, unit, area, detected, points }: AreaInputs, { total }: SurveyEstimate): Block[] {
  const { hits, added, removed } = tally(points);
  const share = points.length > 0 ? ` (${formatPercent(hits / points.length, 3)})` : '';
  const corrections = detected ? `, after adding ${added} and removing ${removed}` : '';
  return [
    {
      kind: 'facts',
      facts: [
        ['Region', formatQuantity(area, unitToPower(unit, 2))],
        ['Detected', detected ? `${formatPercent(detected.total / area, 3)} of the region` : 'Counted by hand'],
        ['Points in the region', `${formatNumber(points.length)}, every ${formatQuantity(spacing, unit)}`],
        ['Points on the phase', `${formatNumber(hits)}${share}${corrections}`],
        ...overFields(points),
      ],
    },
    predictorTable(total, PREDICTOR_NOTES),
  ];
}

export function areaMethods({ spacing, unit, area, detected, points }: AreaInputs): string {
  const { hits, added, removed } = tally(points);
  const sample =
    `A region of ${formatQuantity(area, unitToPower(unit, 2))} was sampled with ${formatCount(points.length, 'test point')} ` +
    `of a square grid (spacing ${formatQuantity(spacing, unit)}) at a uniform random offset and angle.`;
  const estimator = detected
    ? `The detection, ${formatPercent(detected.total / area, 3)} of the region, was fixed before the grid was drawn. ` +
      `In the review ${added} hits were added and ${removed} removed, leaving ${hits}. The area was estimated as the ` +
      "detected area plus the net correction times the area per point, and the area fraction as that over the region's area."
    : `The area was estimated as the ${formatCount(hits, 'hit')} times the area per point, and the area fraction as ` +
      'the hits over the points in the region.';
  return `${sample} ${estimator} The CE and the 95% interval come from contrasts between neighbouring points, with Student's t.`;
}

export function areaTables({ points, classes }: AreaInputs): DataTable[] {
  return [
    {
      name: 'Fields',
      columns: ['field', 'points', 'detected', 'added', 'removed', ...classes],
      rows: byField(points).map((field) => {
        const { detected, added, removed } = tally(field);
        const byClass = classes.map((_, i) => field.filter(({ markerClass }) => markerClass === i).length);
        return [field[0].field + 1, field.length, detected, added, removed, ...byClass];
      }),
    },
  ];
}
