import type { Result } from '../estimators/result.ts';
import type { Block, DataTable, Picture } from '../report/blocks.ts';
import { intervalChart } from '../report/result-blocks.ts';
import { displayUnit, formatCount, formatNumber, formatPercent, formatQuantity } from '../units/format.ts';
import { unitToPower } from '../units/scale.ts';
import { curveCharts, meanGrainChart, posteriorChart } from './charts.ts';
import { LEVEL } from './fit-tests.ts';
import { QUANTITIES, unitOf, type Quantity } from './model.ts';
import { METHOD_LABELS, METHODS, RECOMMENDED, type Method } from './options.ts';
import { previewRaster } from './preview.ts';
import type { BooleanInputs, BooleanOutput } from './schemas.ts';
import { describeGrain, directionVerdict, fitVerdict, fixedRadiusVerdict, pText, QUANTITY_LABELS } from './wording.ts';

function pictures({ images: [first], scale }: BooleanInputs, { preview, model }: BooleanOutput): Block {
  const { box: bounds, region, observed, simulated } = preview;
  const shown: Picture[] = [
    { bounds, scale, label: 'The set', raster: previewRaster(observed, region, bounds) },
    { bounds, scale, label: 'A simulation of the fitted model', raster: previewRaster(simulated, region, bounds) },
  ];
  if (first.imageId && first.detected) shown.unshift({ bounds, scale, label: 'The image', imageId: first.imageId });
  const whole = bounds.width === first.region.width && bounds.height === first.region.height;
  const caption = `${whole ? '' : 'Part of '}${first.name}, beside ${describeGrain(model.grain, scale.unit)}.`;
  return { kind: 'pictures', caption, pictures: shown };
}

const methodLabel = (method: Method): string =>
  METHOD_LABELS[method] + (method === RECOMMENDED ? ' (recommended)' : '');

function methodBlocks(output: BooleanOutput): Block[] {
  const shown = (quantity: Quantity): { unit: string; factor: number } =>
    displayUnit(output[quantity].estimate, output[quantity].unit);
  function cell({ estimate, ci95 }: Result, quantity: Quantity): string {
    const [value, ...limits] = [estimate, ...(ci95 ?? [])].map((number) =>
      formatNumber(number * shown(quantity).factor),
    );
    return `${value} (${ci95 ? limits.join(' to ') : 'no interval'})`;
  }
  const entries = METHODS.map((method) => ({ label: methodLabel(method), results: output.methods[method] }));
  const notes = entries.flatMap(({ label, results }) =>
    'notApplicable' in results ? [`${label}: not applicable. ${results.notApplicable}`] : results.intensity.warnings,
  );
  if ('intensity' in output.methods.isolated) {
    notes.push('The method of isolated discs assumes the law of the radii, so its intervals may be too narrow.');
  }
  return [
    {
      kind: 'table',
      caption: 'Estimates with their 95% intervals',
      columns: ['Method', ...QUANTITIES.map((quantity) => `${QUANTITY_LABELS[quantity]} (${shown(quantity).unit})`)],
      rows: entries.map(({ label, results }) => [
        label,
        ...QUANTITIES.map((quantity) =>
          'notApplicable' in results ? 'not applicable' : cell(results[quantity], quantity),
        ),
      ]),
    },
    ...notes.map((text): Block => ({ kind: 'paragraph', tone: 'note', text })),
    intervalChart(
      QUANTITY_LABELS.intensity,
      METHODS.flatMap((method) => {
        const results = output.methods[method];
        return 'intensity' in results ? [{ label: METHOD_LABELS[method], result: results.intensity }] : [];
      }),
    ),
  ];
}

function facts({ images, scale: { unit }, options, seed }: BooleanInputs, output: BooleanOutput): Block {
  const { descriptors, fixedRadius, prior } = output;
  const fraction = (value: number | null): string => (value === null ? 'not available' : formatPercent(value, 3));
  const perArea = (value: number): string => formatQuantity(value, unitToPower(unit, -2));
  return {
    kind: 'facts',
    facts: [
      [images.length === 1 ? 'Image' : 'Images pooled', images.map(({ name }) => name).join(', ')],
      ['Area examined', formatQuantity(descriptors.area, unitToPower(unit, 2))],
      [
        'Share covered',
        `${fraction(output.coverage.estimate)} by area (95% interval ${output.coverage.ci95?.map(fraction).join(' to ')}), ${fraction(descriptors.fractionByLines)} by lines, ${fraction(descriptors.fractionByPoints)} by points`,
      ],
      ['Boundary length per area', formatQuantity(descriptors.boundaryDensity, unitToPower(unit, -1))],
      ['Euler number per area', perArea(descriptors.eulerDensity)],
      [
        'Fixed-radius test',
        `Common area ${fraction(fixedRadius.commonShare)} of a grain (25% for equal discs); perimeter²/(4π × area) ${formatNumber(fixedRadius.shapeRatio)} (1 for equal discs)`,
      ],
      [
        'Prior of the intensity',
        `Gamma, mean ${perArea(prior.intensityMean)}, shape ${formatNumber(prior.intensityShape)}`,
      ],
      [
        'Prior of the mean perimeter',
        `Beta(${formatNumber(prior.alpha)}, ${formatNumber(prior.beta)}), up to ${formatQuantity(prior.perimeterLimit, unit)}; updated by ${options.distances} distances`,
      ],
      ['Headline method', methodLabel(options.method)],
      ['Simulations', `${options.simulations}, and ${fixedRadius.simulations} of equal discs; seed ${seed}`],
    ],
  };
}

export function booleanBlocks(inputs: BooleanInputs, output: BooleanOutput): Block[] {
  const { unit } = inputs.scale;
  const doubted = Math.min(output.fit.pValue, output.fit.grainPValue) <= LEVEL;
  return [
    { kind: 'paragraph', tone: doubted ? 'warning' : 'note', text: fitVerdict(output, inputs.options.simulations) },
    pictures(inputs, output),
    { kind: 'heading', text: 'The methods side by side' },
    ...methodBlocks(output),
    { kind: 'heading', text: 'The image against the model' },
    ...curveCharts(output, unit),
    { kind: 'heading', text: 'The grains' },
    { kind: 'paragraph', text: `${directionVerdict(output)} ${fixedRadiusVerdict(output, unit)}` },
    meanGrainChart(output, unit),
    { kind: 'heading', text: 'Priors and posteriors' },
    posteriorChart(output, 'intensity', unit),
    posteriorChart(output, 'meanPerimeter', unit),
    facts(inputs, output),
  ];
}

export function booleanMethods({ images, options, scale }: BooleanInputs, { fit, model }: BooleanOutput): string {
  return [
    ...new Set(images.map(({ source }) => source)),
    `A Boolean model of convex grains was fitted to ${formatCount(images.length, 'image')} by the method "${METHOD_LABELS[options.method]}" (after Ayala 1988), with the window eroded by each probe and the formulas corrected for the pixel lattice.`,
    `Intervals are by parametric bootstrap, from ${options.simulations} simulations of ${describeGrain(model.grain, scale.unit)}.`,
    `The same simulations gave a Monte Carlo rank test of the contact distributions and the covariance (${pText(fit.pValue)}).`,
  ].join(' ');
}

export function booleanTables({ scale }: BooleanInputs, { methods, curves }: BooleanOutput): DataTable[] {
  const { gaps, ...envelopes } = curves;
  return [
    {
      name: 'Boolean methods',
      columns: ['Method', 'Quantity', 'Unit', 'Estimate', 'Low', 'High', 'Not applicable'],
      rows: METHODS.flatMap((method) =>
        QUANTITIES.map((quantity) => {
          const results = methods[method];
          const start = [method, QUANTITY_LABELS[quantity], unitOf(quantity, scale.unit)];
          if ('notApplicable' in results) return [...start, null, null, null, results.notApplicable];
          return [...start, results[quantity].estimate, ...(results[quantity].ci95 ?? [null, null]), null];
        }),
      ),
    },
    {
      name: 'Boolean curves',
      columns: ['Curve', `Distance (${scale.unit})`, 'Image', 'Model', 'Low', 'High'],
      rows: [
        ...Object.entries(envelopes).flatMap(([name, curve]) =>
          curve.map(({ x, observed, model, low, high }) => [name, x, observed, model, low, high]),
        ),
        ...gaps.map(({ x, observed, model }) => ['gaps', x, observed, model, null, null]),
      ],
    },
  ];
}
