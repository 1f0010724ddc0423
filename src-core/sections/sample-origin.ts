import type { Picture } from '../report/blocks.ts';
import { markDrawings } from '../survey/field-drawings.ts';
import { formatCount, formatQuantity } from '../units/format.ts';
import { disectorKind } from './choose-sections.ts';
import type { Origin } from './origin.ts';
import type { NumberDesign, SampleDesign, VolumeDesign } from './records.ts';
import { stretchOf, type FinishedSample } from './sample-inputs.ts';
import { probeOf, slabOf, viewOf } from './sample-plan.ts';

const EXAMPLE_FIELDS = 3;

const UNREVIEWED =
  'The areas come from an unreviewed detection: the interval covers the choice of sections, but not its bias.';

function areaMethod({ areas }: VolumeDesign, detection: string | null): string {
  if (areas.from === 'regions') return 'The areas were those of outlines drawn on the sections.';
  if (areas.from === 'mask') return `${detection}`;
  if (areas.from === 'detection') return `${detection} The detection was not reviewed.`;
  const grid = 'A square grid of points lay on each section at a uniform random offset and angle.';
  return detection === null
    ? grid
    : `${detection} ${grid} Each area was the detected area plus the area per point times the net correction of the hits.`;
}

function disectorMethod(sample: FinishedSample<NumberDesign>): string {
  const { series, design, plan, sceneOf } = sample;
  const length = (value: number): string => formatQuantity(value, 'µm');
  const stretch = stretchOf(plan, sceneOf);
  const frames = `frames of side ${length(design.frames.frame * stretch)}, every ${length(design.frames.spacing * stretch)}, under the forbidden-line rule (Gundersen 1977)`;
  const step = series.step ?? 0;
  const guards = design.guard > 0 ? `between guard zones of ${length(design.guard * step)}` : 'with no guard zones';
  const rule =
    disectorKind(series) === 'pairs'
      ? `Physical disectors counted the particles on a section that were absent from the next, in ${frames}.`
      : `Optical disectors ${length(design.height * step)} high, ${guards}, counted particles where they first appeared, in ${frames}.`;
  return plan.detection === null
    ? rule
    : `${rule} ${plan.detection} The detector's marks were then reviewed in every disector.`;
}

function examplePictures({ design, plan, sceneOf }: FinishedSample<SampleDesign>): Picture[] {
  const marked = plan.fields.filter(({ marks }) => marks.length > 0);
  const shown = Math.min(EXAMPLE_FIELDS, marked.length);
  return Array.from({ length: shown }, (_, i) => {
    const field = marked[Math.floor(((i + 0.5) * marked.length) / shown)];
    const { imageId, first } = slabOf(plan, field);
    const z = field.marks[0].depth ?? first;
    const drawings = [
      ...probeOf(design).guides(field),
      ...markDrawings(field.marks.filter(({ depth }) => depth === z)),
    ];
    const { name } = plan.sections[field.section];
    const label = name.startsWith('slice') ? `slice ${z + 1}` : name;
    return {
      label,
      imageId,
      z,
      bounds: viewOf(design, field, sceneOf(imageId)),
      scale: sceneOf(imageId).scale,
      drawings,
    };
  });
}

export interface SampleRecord {
  readonly seed: number;
  /** Samples ever drawn for this quantity of the specimen. */
  readonly drawn: number;
  /** The annotation that stood in for the reviewer, if one did. */
  readonly reference: string | null;
}

export function sampleOrigin(sample: FinishedSample<SampleDesign>, { seed, drawn, reference }: SampleRecord): Origin {
  const { series, design, plan } = sample;
  const period = design.every * (series.kind === 'images' ? series.interval : 1);
  const noun = series.kind === 'stack' ? 'slice' : 'section';
  const choice =
    design.every === 1
      ? `The whole series was used${period > 1 ? `, which holds one section in ${period}` : ''}.`
      : `The sample had a period of ${formatCount(period, noun)} and a uniform random start.`;
  const counting =
    design.quantity === 'volume' ? areaMethod(design, plan.detection) : disectorMethod({ ...sample, design });
  const marks = plan.fields.flatMap((field) => field.marks);
  const facts: Origin['facts'] = [
    [
      'Sample',
      `From ${plan.sections[0].name}, with a period of ${formatCount(period, noun)}; seed ${seed}; samples ever drawn: ${drawn}`,
    ],
  ];
  if (plan.detection !== null && plan.fields.length > 0) {
    const [added, removed] = [marks.filter(({ detected }) => !detected), marks.filter((mark) => mark.removed)];
    facts.push(['Corrections', `${added.length} added and ${removed.length} removed`]);
  }
  if (reference) facts.push(['Reviewed against', reference]);
  return {
    method: `${choice} ${counting}${reference ? ` In place of a person, the review used ${reference}.` : ''}`,
    facts,
    warnings: design.quantity === 'volume' && design.areas.from === 'detection' ? [UNREVIEWED] : [],
    pictures: examplePictures(sample),
  };
}
