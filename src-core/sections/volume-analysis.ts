import { defineAnalysis } from '../analysis/analysis.ts';
import { clamp, sumOf } from '../math/statistics.ts';
import type { Block } from '../report/blocks.ts';
import { constantsTable } from '../report/constants-table.ts';
import { predictorTable } from '../report/result-blocks.ts';
import { displayUnit, formatCount, formatNumber, formatPercent, formatQuantity } from '../units/format.ts';
import { unitToPower } from '../units/scale.ts';
import {
  estimateVolume,
  volumeInputsSchema,
  volumeOutputSchema,
  type VolumeInputs,
  type VolumeOutput,
} from './estimate-volume.ts';
import { pictureBlocks, profileLayers, quantityOf } from './origin.ts';

const WHY_RECOMMENDED =
  'Report the recommended CE. In simulations m1 holds only for smooth, egg-like shapes, and all three named ' +
  'predictors are too small for many scattered parts. The recommended variance fits the smoothness but trusts it ' +
  'only up to q = ½, and adds the roughness seen between neighbouring sections.';

const hitsOf = ({ sections }: VolumeInputs): number => sumOf(sections, ({ value }) => value ?? 0);

function profileChart({ sections, spacing, unit }: VolumeInputs, { areas }: VolumeOutput): Block {
  const area = displayUnit(
    areas.reduce((most, value) => Math.max(most, value)),
    unitToPower(unit, 2),
  );
  const length = displayUnit(spacing * areas.length, unit);
  return {
    kind: 'chart',
    caption: 'Area profile',
    chart: {
      x: { label: `Distance from the first sampled section (${length.unit})` },
      y: { label: `Area (${area.unit})`, includeZero: true },
      layers: profileLayers(
        areas.map((value) => value * area.factor),
        sections.map(({ value }) => value === null),
        (i) => i * spacing * length.factor,
      ),
    },
  };
}

function blocks(inputs: VolumeInputs, output: VolumeOutput): Block[] {
  const { sections, spacing, unit, grid, thickness, origin } = inputs;
  const { volume, smoothness, noise } = output;
  const facts: [string, string][] = [['Sections', `${sections.length}, every ${formatQuantity(spacing, unit, 4)}`]];
  if (thickness)
    facts.push(['Thickness', `${formatQuantity(thickness.value, unit, 4)}, seen as a ${thickness.seenAs}`]);
  if (grid) {
    const each = formatQuantity(grid.areaPerPoint, unitToPower(unit, 2), 4);
    facts.push(['Points that hit', `${formatNumber(hitsOf(inputs))}, each standing for ${each}`]);
    if (volume.variance) {
      const share = noise / volume.variance;
      const advice = share > 0.5 ? 'more points would help most' : 'more sections would help most';
      facts.push(['Point counting', `${formatPercent(share)} of the variance, so ${advice}`]);
    }
  }
  // Stored JSON sorts its keys.
  const { m0, m1, fitted } = volume.predictors;
  const notes = {
    m0: 'The area may jump, as at a flat end',
    m1: 'The area changes smoothly',
    fitted:
      smoothness === null ? '' : `Smoothness q = ${formatNumber(clamp(smoothness, 0, 1), 2)}, from these sections`,
  };
  return [
    profileChart(inputs, output),
    predictorTable({ ...volume, predictors: { m0, m1, fitted } }, notes),
    { kind: 'paragraph', tone: 'note', text: WHY_RECOMMENDED },
    { kind: 'facts', facts: [...facts, ...origin.facts] },
    ...pictureBlocks(origin),
  ];
}

function methods(inputs: VolumeInputs, { volume }: VolumeOutput): string {
  const { sections, spacing, unit, grid, thickness, subject, origin } = inputs;
  const missing = sections.filter(({ value }) => value === null).length;
  return [
    `The ${quantityOf('volume', subject)} was estimated by Cavalieri's principle from ${formatCount(sections.length, 'section')}, ${formatQuantity(spacing, unit, 4)} apart.`,
    origin.method,
    grid &&
      `${formatCount(hitsOf(inputs), 'point')} hit, each standing for ${formatQuantity(grid.areaPerPoint, unitToPower(unit, 2), 4)}${grid.shapeFactor ? ` (shape factor ${grid.shapeFactor})` : ''}.`,
    missing > 0 && `Linear interpolation stood in for ${formatCount(missing, 'missing section')}.`,
    thickness &&
      (thickness.seenAs === 'slab'
        ? `The sections were taken as slabs ${formatQuantity(thickness.value, unit, 4)} thick.`
        : `Over-projection was corrected by subtracting the thickness, ${formatQuantity(thickness.value, unit, 4)}, times the largest area.`),
    volume.ci95 &&
      'The CE and the 95% interval come from the covariogram of the areas, with a fitted smoothness of at most ½, ' +
        "plus their roughness and any point-counting noise, with Student's t.",
  ]
    .filter(Boolean)
    .join(' ');
}

export const volumeAnalysis = defineAnalysis({
  name: 'cavalieri',
  version: 1,
  title: 'Cavalieri volume',
  inputs: volumeInputsSchema,
  output: volumeOutputSchema,
  run: estimateVolume,
  headlines: ({ subject }, { volume, corrected }) => [
    { quantity: quantityOf('Volume', subject), result: volume },
    ...(corrected ? [{ quantity: quantityOf('Corrected volume', subject), result: corrected }] : []),
  ],
  blocks,
  methods,
  tables: ({ sections, grid, unit, spacing, thickness }, { areas }) => [
    {
      name: 'Section areas',
      columns: ['section', 'points', `area (${unitToPower(unit, 2)})`, 'note'],
      rows: sections.map(({ name, value }, i) => [
        name,
        grid && value,
        areas[i],
        value === null ? 'missing, estimated' : null,
      ]),
    },
    constantsTable([
      ['section spacing', spacing, unit],
      ['area per point', grid?.areaPerPoint, unitToPower(unit, 2)],
      ['section thickness', thickness?.value, unit],
    ]),
  ],
});
