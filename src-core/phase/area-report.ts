import type { Block, DataTable } from '../report/blocks.ts';
import { constantsTable } from '../report/constants-table.ts';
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

const hitsOfClass = (points: readonly PointTally[], chosen: number): number =>
  points.filter(({ markerClass }) => markerClass === chosen).length;

const byField = (points: readonly PointTally[]): PointTally[][] => [
  ...Map.groupBy(points, ({ field }) => field).values(),
];

function overFields(points: readonly PointTally[]): Block[] {
  const fractions = byField(points)
    .filter((field) => field.length >= FEWEST_POINTS_IN_FIELD)
    .map((field) => tally(field).hits / field.length);
  if (fractions.length < 2) return [];
  const text =
    `Over the fields of ${FEWEST_POINTS_IN_FIELD} points or more, after ASTM E562: ${describeFields(summariseFields(fractions))}. ` +
    'This takes the fields as a sample of a larger specimen; the interval above is for this region.';
  return [{ kind: 'paragraph', text }];
}

export function areaBlocks(
  { spacing, unit, area, detected, classes, points }: AreaInputs,
  { total }: SurveyEstimate,
): Block[] {
  const { hits, added, removed } = tally(points);
  const withShare = (count: number): string =>
    formatNumber(count) + (points.length > 0 ? ` (${formatPercent(count / points.length, 3)})` : '');
  const byClass = classes.map((name, i) => [`Points on ${name}`, withShare(hitsOfClass(points, i))] as const);
  const corrections = detected ? `, after adding ${added} and removing ${removed}` : '';
  return [
    {
      kind: 'facts',
      facts: [
        ['Region', formatQuantity(area, unitToPower(unit, 2))],
        ['Detected', detected ? `${formatPercent(detected.total / area, 3)} of the region` : 'Counted by hand'],
        ['Points in the region', `${formatNumber(points.length)}, every ${formatQuantity(spacing, unit)}`],
        ['Points on the phase', withShare(hits) + corrections],
        ...(classes.length > 1 ? byClass : []),
      ],
    },
    predictorTable(total, PREDICTOR_NOTES),
    ...overFields(points),
  ];
}

export function areaMethods({ spacing, unit, area, detected, points }: AreaInputs): string {
  const { hits, added, removed } = tally(points);
  const sample =
    `A region of ${formatQuantity(area, unitToPower(unit, 2))} was sampled with ${formatCount(points.length, 'test point')} ` +
    `of a square grid (spacing ${formatQuantity(spacing, unit)}) at a uniform random offset, turned against the image's axes.`;
  const estimator = detected
    ? `The detection, ${formatPercent(detected.total / area, 3)} of the region, was fixed before the grid was drawn. ` +
      `In the review ${added} hits were added and ${removed} removed, leaving ${hits}. The area was estimated as the ` +
      "detected area plus the net correction times the area per point, and the area fraction as that over the region's area."
    : `The area was estimated as the ${formatCount(hits, 'hit')} times the area per point, and the area fraction as ` +
      'the hits over the points in the region.';
  return `${sample} ${estimator} The CE and the 95% interval come from contrasts between neighbouring points, with Student's t.`;
}

export function areaTables({ points, classes, spacing, unit, area, detected }: AreaInputs): DataTable[] {
  return [
    {
      name: 'Fields',
      columns: ['field', 'points', 'detected', 'added', 'removed', ...classes],
      rows: byField(points).map((field) => {
        const { detected, added, removed } = tally(field);
        const byClass = classes.map((_, i) => hitsOfClass(field, i));
        return [field[0].field + 1, field.length, detected, added, removed, ...byClass];
      }),
    },
    constantsTable([
      ['spacing', spacing, unit],
      ['region area', area, unitToPower(unit, 2)],
      ['detected', detected?.total, unitToPower(unit, 2)],
    ]),
  ];
}
