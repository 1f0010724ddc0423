import { sum, sumOf } from '../math/statistics.ts';
import { repetitionSentence } from '../placement/repeated-design.ts';
import type { Block, DataTable } from '../report/blocks.ts';
import { constantsTable } from '../report/constants-table.ts';
import { predictorTable } from '../report/result-blocks.ts';
import type { SurveyEstimate } from '../survey/estimate.ts';
import { formatCount, formatQuantity } from '../units/format.ts';
import { unitToPower } from '../units/scale.ts';
import type { LengthInputs } from './length-analysis.ts';
import { INTERVAL_METHOD } from './length-interval.ts';
import { lengthPerIntersection, type LineGrid } from './line-counts.ts';

const PREDICTOR_NOTES = {
  cavalieri: 'Girón (2020); can be too small',
  'cavalieri-rough': 'Cobo (2023); larger on directional curves',
  kernel: 'Girón (2020); experimental, and far too large on coarse grids',
};

export function describeGrid({ families, spacing, frame, placements }: LineGrid, unit: string): string {
  const every = formatQuantity(spacing, unit);
  const grid =
    frame === null
      ? `${families === 2 ? 'A square grid of lines' : 'Parallel lines'} ${every} apart`
      : `${families === 2 ? 'Two crossed lines' : 'One line'} of ${formatQuantity(frame, unit)} in each frame, every ${every}`;
  return placements > 1 ? `${grid}, laid ${placements} times` : grid;
}

function totals({ tallies }: LengthInputs): { seen: number; added: number; removed: number } {
  return {
    seen: sumOf(tallies, ({ byClass }) => sum(byClass)),
    added: sumOf(tallies, (tally) => tally.added),
    removed: sumOf(tallies, (tally) => tally.removed),
  };
}

export function lengthBlocks(inputs: LengthInputs, { total }: SurveyEstimate): Block[] {
  const { unit, area, detected } = inputs;
  const { seen, added, removed } = totals(inputs);
  const traced = detected && `${formatQuantity(detected.total, unit, 4)} in ${formatCount(detected.objects, 'curve')}`;
  return [
    {
      kind: 'facts',
      facts: [
        ['Region', formatQuantity(area, unitToPower(unit, 2))],
        ['Traced', traced ?? 'Counted by hand'],
        ['Test lines', describeGrid(inputs, unit)],
        ['Intersections', detected ? `${seen}, after adding ${added} and removing ${removed}` : String(seen)],
        ['Length per intersection', formatQuantity(lengthPerIntersection(inputs), unit)],
      ],
    },
    predictorTable(total, PREDICTOR_NOTES),
  ];
}

export function lengthMethods(inputs: LengthInputs): string {
  const { unit, area, detected } = inputs;
  const { seen, added, removed } = totals(inputs);
  const sample =
    `A region of ${formatQuantity(area, unitToPower(unit, 2))} was sampled with test lines at a uniform random offset ` +
    `and angle (${describeGrid(inputs, unit).replace(/^./, (letter) => letter.toLowerCase())}).`;
  const estimator = detected
    ? `The tracing, ${formatQuantity(detected.total, unit, 4)} long, was fixed before the grid was drawn. Of its ` +
      `intersections with the lines ${removed} were removed, and ${added} were added, leaving ${seen}. The length in ` +
      'the image plane was estimated as the traced length plus the net correction'
    : `The length in the image plane was estimated as the ${formatCount(seen, 'intersection')}`;
  return (
    `${sample} ${estimator} times π/2 times the area per length of test line ` +
    `(the ${inputs.families === 2 ? 'Buffon–Steinhaus' : 'Buffon'} estimator). ` +
    `${repetitionSentence({ ...inputs, axes: 'x-angle' })}${INTERVAL_METHOD}`
  );
}

export function lengthTables(inputs: LengthInputs): DataTable[] {
  const { tallies, classes, spacing, frame, families, placements, unit, area, detected } = inputs;
  return [
    {
      name: 'Intersections',
      columns: ['placement', 'direction', 'line', 'node', 'detected', 'added', 'removed', ...classes],
      rows: tallies.map((t) => [
        t.placement + 1,
        t.family + 1,
        t.line,
        t.node,
        t.detected,
        t.added,
        t.removed,
        ...t.byClass,
      ]),
    },
    constantsTable([
      ['spacing', spacing, unit],
      ['frame side', frame, unit],
      ['directions', families],
      ['placements', placements],
      ['length per intersection', lengthPerIntersection(inputs), unit],
      ['region area', area, unitToPower(unit, 2)],
      ['detected', detected?.total, unit],
    ]),
  ];
}
