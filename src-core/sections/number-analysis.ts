import { defineAnalysis } from '../analysis/analysis.ts';
import { sum, sumOf } from '../math/statistics.ts';
import type { Block } from '../report/blocks.ts';
import { constantsTable } from '../report/constants-table.ts';
import { predictorTable } from '../report/result-blocks.ts';
import { formatCount, formatNumber, formatQuantity } from '../units/format.ts';
import { unitToPower } from '../units/scale.ts';
import {
  estimateNumber,
  numberInputsSchema,
  numberOutputSchema,
  type NumberInputs,
  type NumberOutput,
} from './estimate-number.ts';
import { pictureBlocks, profileLayers, quantityOf } from './origin.ts';

const PREDICTOR_NOTES = {
  m0: 'Gundersen’s CE with m = 0: the counts may jump',
  m1: 'Gundersen’s CE with m = 1: the counts change smoothly',
  poisson: '1/√ΣQ, as if the particles lay at random',
};

const countedIn = ({ sections }: NumberInputs): number => sumOf(sections, ({ counts }) => sum(counts ?? []));

function fractions({ sectionFraction, areaFraction }: NumberInputs, { heightFraction }: NumberOutput): string {
  return `section ${formatNumber(sectionFraction, 4)}, area ${formatNumber(areaFraction, 4)}, height ${formatNumber(heightFraction, 4)}`;
}

function blocks(inputs: NumberInputs, output: NumberOutput): Block[] {
  const { sections, unit, origin } = inputs;
  const { thickness, counts, total } = output;
  const facts: [string, string][] = [
    ['Counted', `${formatCount(countedIn(inputs), 'particle')} on ${formatCount(sections.length, 'section')}`],
    ['Sampling fractions', fractions(inputs, output)],
  ];
  if (thickness) facts.push(['Mean thickness', formatQuantity(thickness.mean, unit, 4)]);
  if (thickness?.weighted) facts.push(['Number-weighted thickness', formatQuantity(thickness.weighted, unit, 4)]);
  const missing = sections.map((section) => section.counts === null);
  return [
    {
      kind: 'chart',
      caption: 'Count profile',
      chart: {
        x: { label: 'Sampled section' },
        y: { label: 'Particles counted', includeZero: true },
        layers: profileLayers(counts, missing, (i) => i + 1),
      },
    },
    predictorTable(total, PREDICTOR_NOTES),
    { kind: 'facts', facts: [...facts, ...origin.facts] },
    ...pictureBlocks(origin),
  ];
}

function methods(inputs: NumberInputs, output: NumberOutput): string {
  const { sections, height, subject, unit, origin } = inputs;
  const missing = sections.filter(({ counts }) => counts === null).length;
  return [
    `The ${quantityOf('total number', subject)} was estimated with the fractionator.`,
    origin.method,
    `On ${formatCount(sections.length, 'section')}, the count was ${formatNumber(countedIn(inputs))} (sampling fractions: ${fractions(inputs, output)}).`,
    typeof height !== 'number' &&
      `The height fraction is the disector height, ${formatQuantity(height.disector, unit, 4)}, over the ${height.weighted ? 'number-weighted ' : ''}mean section thickness, ${formatQuantity(height.disector / output.heightFraction, unit, 4)}.`,
    missing > 0 && `Linear interpolation stood in for ${formatCount(missing, 'missing section')}.`,
    output.total.ci95 &&
      'The CE and the 95% interval come from the covariogram and the roughness of the counts, plus Poisson noise ' +
        "corrected for the fraction sampled, with Student's t on the log scale.",
    output.density && 'For the density, particles cut by the edge of the region counted as one half.',
  ]
    .filter(Boolean)
    .join(' ');
}

export const numberAnalysis = defineAnalysis({
  name: 'fractionator',
  version: 1,
  title: 'Fractionator number',
  inputs: numberInputsSchema,
  output: numberOutputSchema,
  run: estimateNumber,
  headlines({ subject }, { total, density, classes }) {
    const quantity = quantityOf('Total number', subject);
    return [
      { quantity, result: total },
      ...(density ? [{ quantity: `${quantityOf('Number', subject)} per volume`, result: density }] : []),
      ...classes.map(({ name, total: result }) => ({ quantity: `${quantity}: ${name}`, result })),
    ];
  },
  blocks,
  methods,
  tables: ({ sections, classes, sectionFraction, areaFraction, referenceVolume, unit }, output) => [
    {
      name: 'Section counts',
      columns: ['section', ...classes, 'cut by the edge', 'count used'],
      rows: sections.map(({ name, counts, cut }, i) => [
        name,
        ...(counts ?? classes.map(() => null)),
        cut,
        output.counts[i],
      ]),
    },
    constantsTable([
      ['section fraction', sectionFraction],
      ['area fraction', areaFraction],
      ['height fraction', output.heightFraction],
      ['reference volume', referenceVolume, unitToPower(unit, 3)],
    ]),
  ],
});
