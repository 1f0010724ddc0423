import { defineAnalysis } from '../analysis/analysis.ts';
import { displayUnitOf, resultText } from '../estimators/result-text.ts';
import type { Result } from '../estimators/result.ts';
import type { Block } from '../report/blocks.ts';
import { formatCount, formatNumber, formatPercent, formatQuantity } from '../units/format.ts';
import { compareGroups, comparisonSchema, groupInputsSchema } from './compare-groups.ts';
import type { Comparison, Group, GroupInputs } from './compare-groups.ts';

const FEW_SPECIMENS = 5;

export const groupAnalysis = defineAnalysis({
  name: 'groups',
  version: 1,
  title: 'Group comparison',
  inputs: groupInputsSchema,
  output: comparisonSchema,
  run: compareGroups,

  headlines: (inputs, { groups, differences }) => [
    ...differences.map(({ group, difference }) => ({
      quantity: `${group} − ${inputs.reference}`,
      result: shown(inputs, difference),
    })),
    ...groups.map(({ name, mean }) => ({ quantity: `Mean of ${name}`, result: shown(inputs, mean) })),
  ],
  blocks: (inputs, comparison) => [
    ...inputs.leftOut.map((text): Block => ({ kind: 'paragraph', tone: 'warning', text })),
    ...differenceSentences(inputs, comparison).map((text): Block => ({ kind: 'paragraph', text })),
    dotPlot(inputs, comparison),
    variationTable(inputs, comparison),
    ...comparison.groups.map((group): Block => ({ kind: 'paragraph', tone: 'note', text: effortVerdict(group) })),
    {
      kind: 'table',
      caption: 'Specimens',
      columns: ['Specimen', 'Group', inputs.quantity, 'CE'],
      rows: inputs.specimens.map(({ name, group, value, ce }) => [
        name,
        group,
        formatValue(inputs, value, 4),
        percentOrUnknown(ce),
      ]),
    },
  ],
  methods: ({ quantity, leftOut, omissions = [] }, { groups, differences }) =>
    `${quantity} was averaged by group (${groups.map(({ name, count }) => `${name}, n = ${count}`).join('; ')}), with the ` +
    'specimen as the unit and 95% intervals from the t distribution.' +
    (differences.length > 0 ? ' Differences between means have the interval and two-sided test of Welch (1947).' : '') +
    (differences.length > 1 ? ' They were not adjusted for multiple comparisons.' : '') +
    [...leftOut, ...omissions].map((sentence) => ` ${sentence}`).join(''),
  tables: ({ quantity, unit, specimens }) => [
    {
      name: 'Group values',
      columns: ['quantity', 'specimen name', 'specimen group', 'value', 'unit', 'ce'],
      rows: specimens.map(({ name, group, value, ce }) => [quantity, name, group, value, unit, ce]),
    },
  ],
});

const shown = ({ isFraction, omissions = [] }: GroupInputs, result: Result): Result => ({
  ...result,
  ...(isFraction && { isFraction }),
  warnings: [...result.warnings, ...omissions],
});

function formatValue({ unit, isFraction }: GroupInputs, value: number, digits: number): string {
  return isFraction ? formatPercent(value, digits) : formatQuantity(value, unit, digits);
}

const percentOrUnknown = (fraction: number | null): string => (fraction === null ? 'unknown' : formatPercent(fraction));

export function differenceSentences(inputs: GroupInputs, { differences }: Comparison): string[] {
  const { reference } = inputs;
  const sentences = differences.map(({ group, difference, pValue }) => {
    if (pValue === null)
      return `${group} cannot be tested against ${reference}: that takes two specimens in each group, and values that differ.`;
    const p = pValue < 0.001 ? 'p < 0.001' : `p = ${formatNumber(pValue, 2)}`;
    const evidence = `95% interval of the difference ${resultText(shown(inputs, difference)).interval}; Welch's test, ${p}`;
    return pValue < 0.05
      ? `${group} is ${difference.estimate > 0 ? 'higher' : 'lower'} than ${reference} (${evidence}).`
      : `These specimens do not show a difference between ${group} and ${reference} (${evidence}). One within that interval is not ruled out.`;
  });
  return differences.length > 1
    ? [...sentences, 'Each comparison stands alone: none is adjusted for the others.']
    : sentences;
}

/** Counting more pays only while the counting error is the larger part of the observed variance. */
export function effortVerdict({ name, count, cvSquared, countingShare }: Group): string {
  if (cvSquared === null) return `${name}: the variation between specimens cannot be stated. Add specimens.`;
  if (countingShare === null)
    return `${name}: not every specimen has a CE, so counting error cannot be told from biological variation.`;
  const share = countingShare >= 1 ? 'could explain all' : `makes up ${formatPercent(countingShare)}`;
  const advice =
    countingShare > 0.5
      ? 'More counting in each specimen would help.'
      : 'More specimens would help more than more counting.';
  const doubt = count < FEW_SPECIMENS ? ` With only ${formatCount(count, 'specimen')} this is a rough guide.` : '';
  return `${name}: counting error ${share} of the variance between specimens. ${advice}${doubt}`;
}

function dotPlot(inputs: GroupInputs, { groups }: Comparison): Block {
  const { quantity, specimens } = inputs;
  const { unit, factor } = displayUnitOf(shown(inputs, groups[0].mean));
  const dots = groups.flatMap(({ name }) => specimens.filter(({ group }) => group === name));
  const series = 'Mean and 95% interval';
  return {
    kind: 'chart',
    caption: `${quantity} by group, with a dot for each specimen`,
    chart: {
      x: { label: '' },
      y: { label: unit ? `${quantity} (${unit})` : quantity, includeZero: true },
      layers: [
        { kind: 'dots', series: 'Specimen', points: dots.map(({ group, value }) => ({ x: group, y: value * factor })) },
        { kind: 'dots', series, points: groups.map(({ name, mean }) => ({ x: name, y: mean.estimate * factor })) },
        {
          kind: 'intervals-y',
          series,
          points: groups.flatMap(({ name, mean: { ci95 } }) =>
            ci95 ? [{ x: name, low: ci95[0] * factor, high: ci95[1] * factor }] : [],
          ),
        },
      ],
    },
  };
}

function variationTable(inputs: GroupInputs, { groups }: Comparison): Block {
  const square = (value: number | null): string => (value === null ? 'unknown' : formatNumber(value));
  return {
    kind: 'table',
    caption: 'Counting error against biological variation',
    columns: ['Group', 'Specimens', 'SD', 'Observed CV²', 'Mean CE²', 'Biological CV'],
    rows: groups.map(({ name, count, sd, cvSquared, meanCeSquared }) => [
      name,
      String(count),
      sd === null ? 'unknown' : formatValue(inputs, sd, 3),
      square(cvSquared),
      square(meanCeSquared),
      percentOrUnknown(
        cvSquared === null || meanCeSquared === null ? null : Math.sqrt(Math.max(0, cvSquared - meanCeSquared)),
      ),
    ]),
  };
}
