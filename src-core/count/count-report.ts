import { sum, sumOf } from '../math/statistics.ts';
import { PLACEMENT_LABELS, repetitionSentence } from '../placement/repeated-design.ts';
import type { Block, DataTable } from '../report/blocks.ts';
import { constantsTable } from '../report/constants-table.ts';
import { predictorTable } from '../report/result-blocks.ts';
import type { SurveyEstimate } from '../survey/estimate.ts';
import { formatCount, formatNumber, formatPercent, formatQuantity } from '../units/format.ts';
import { unitToPower } from '../units/scale.ts';
import type { CountInputs } from './count-analysis.ts';

const PREDICTOR_NOTES = {
  contrast: 'Differences between neighbouring frames alone',
  cavalieri: 'Cobo (2023); often too small',
  poisson: 'As if the particles lay at random',
};

function totals({ frames }: CountInputs): { seen: number; added: number; removed: number } {
  return {
    seen: sumOf(frames, ({ byClass }) => sum(byClass)),
    added: sumOf(frames, ({ added }) => added),
    removed: sumOf(frames, ({ removed }) => removed),
  };
}

export function countBlocks(inputs: CountInputs, { total }: SurveyEstimate): Block[] {
  const { spacing, frame, placement, poses, unit, area, detected, frames } = inputs;
  const { seen, added, removed } = totals(inputs);
  const counted = detected ? `${seen}, after adding ${added} and removing ${removed}` : String(seen);
  const repeated =
    poses.length > 1 ? ` in each of ${poses.length} placements (${PLACEMENT_LABELS[placement].toLowerCase()})` : '';
  return [
    {
      kind: 'facts',
      facts: [
        ['Region', formatQuantity(area, unitToPower(unit, 2))],
        [
          'Detected',
          detected ? `${formatNumber(detected.total)}, of which ${detected.cut} at the edge` : 'Counted by hand',
        ],
        ['Frames', `${frames.length} of side ${formatQuantity(frame, unit)}, every ${formatQuantity(spacing, unit)}`],
        ['Area sampled', formatPercent((frame / spacing) ** 2, 3) + repeated],
        ['Counted in the frames', counted],
      ],
    },
    predictorTable(total, PREDICTOR_NOTES),
  ];
}

export function countMethods(inputs: CountInputs): string {
  const { spacing, frame, placement, poses, unit, area, detected, frames } = inputs;
  const { seen, added, removed } = totals(inputs);
  const sample =
    `A region of ${formatQuantity(area, unitToPower(unit, 2))} was sampled with ${formatCount(frames.length, 'counting frame')} ` +
    `(side ${formatQuantity(frame, unit)}, spacing ${formatQuantity(spacing, unit)}, area sampling fraction ` +
    `${formatNumber((frame / spacing) ** 2)}) at a uniform random offset, under the forbidden-line rule (Gundersen 1977).`;
  const estimator = detected
    ? `The detection, ${formatCount(detected.total, 'particle')}, was fixed before the grid was drawn. In the frames ` +
      `${added} were added and ${removed} removed, leaving ${seen}. The number was estimated as the detected number ` +
      'plus the net correction divided by the sampling fraction.'
    : `The ${formatCount(seen, 'particle')} counted in the frames were divided by the sampling fraction.`;
  return (
    `${sample} ${estimator} ${repetitionSentence({ placements: poses.length, placement, axes: 'xy' })}The CE and the ` +
    '95% interval come from contrasts between neighbouring frames, rows and columns, and from the area of frame that ' +
    "fell in the region, with Student's t. For the density, particles cut by the edge of the region counted as one half."
  );
}

export function countTables({
  frames,
  classes,
  spacing,
  frame,
  poses,
  unit,
  area,
  detected,
}: CountInputs): DataTable[] {
  return [
    {
      name: 'Frames',
      columns: [
        'placement',
        'column',
        'row',
        'share in the region',
        'detected',
        'added',
        'removed',
        'cut by the edge',
        'net correction of those cut',
        ...classes,
      ],
      rows: frames.map((f) => [
        f.placement + 1,
        f.column,
        f.row,
        f.share,
        f.detected,
        f.added,
        f.removed,
        f.cutSeen,
        f.cutCorrection,
        ...f.byClass,
      ]),
    },
    constantsTable([
      ['spacing', spacing, unit],
      ['frame side', frame, unit],
      ['placements', poses.length],
      ['region area', area, unitToPower(unit, 2)],
      ['detected', detected?.total],
      ['detected and cut by the edge', detected?.cut],
    ]),
  ];
}
