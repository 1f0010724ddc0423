import { DETECTORS } from '../../src-core/features.ts';
import type { ImageView } from '../../src-core/project/view.ts';
import { disectorKind } from '../../src-core/sections/choose-sections.ts';
import {
  sampleDesignSchema,
  type Marking,
  type SampleDesign,
  type Series,
  type VolumeDesign,
} from '../../src-core/sections/records.ts';
import { sceneArea } from '../../src-core/survey/probe.ts';
import type { Target } from '../../src-core/survey/targets.ts';
import { parseInput } from '../../src-core/validation.ts';

/** The fields of the planner. Null is an empty field. */
export interface PlanForm {
  subject: string;
  every: number | null;
  fillGaps: boolean;
  from: VolumeDesign['areas']['from'];
  path: string | null;
  overProjection: boolean;
  spacing: number | null;
  frame: number | null;
  height: number | null;
  guard: number | null;
  /** `none`, `measure` or the name of a preset. */
  marking: string;
  classes: string;
}

const USUAL_SECTIONS = 10;
const POINTS_PER_SECTION = 64;
const FRAMES_PER_SECTION = 4;

const rounded = (length: number): number => Number(length.toPrecision(2));

export function startingForm(
  series: Series,
  quantity: SampleDesign['quantity'],
  image: ImageView,
  length: number,
): PlanForm {
  const every = Math.max(1, Math.round(length / USUAL_SECTIONS));
  const spacing = rounded(
    Math.sqrt(sceneArea(image.scene) / (quantity === 'volume' ? POINTS_PER_SECTION : FRAMES_PER_SECTION)),
  );
  const depths =
    series.kind === 'images'
      ? series.sections.flatMap(({ top, bottom }) => (top === null || bottom === null ? [] : [bottom - top + 1]))
      : [];
  const thinnest = Math.min(image.info.zSlices, ...depths);
  const guard = disectorKind(series) === 'thick' ? Math.max(1, Math.round(thinnest / 8)) : 1;
  const height = series.kind === 'stack' ? Math.ceil(every / 2) : Math.max(1, thinnest - 2 * guard);
  return {
    subject: '',
    every,
    fillGaps: false,
    from: 'points',
    path: null,
    overProjection: false,
    spacing,
    frame: rounded(0.6 * spacing),
    height,
    guard,
    marking: 'none',
    classes: '',
  };
}

/** The fields that an earlier sample fills in. */
export function formOf(design: SampleDesign): Partial<PlanForm> {
  const { subject, every, fillGaps } = design;
  const source = design.quantity === 'volume' ? design.areas : design;
  const chosen = 'marking' in source ? source.marking : null;
  const common = {
    subject,
    every,
    fillGaps,
    marking: chosen === null ? 'none' : chosen === 'measure' ? chosen : chosen.preset,
  };
  if (design.quantity === 'volume') return { ...design.areas, overProjection: design.overProjection, ...common };
  const { frames, height, guard, classes } = design;
  return { ...common, ...frames, height, guard, classes: classes.length > 1 ? classes.join(', ') : '' };
}

export function designOf(form: PlanForm, quantity: SampleDesign['quantity']): SampleDesign {
  const marking: Marking | null =
    form.marking === 'none' ? null : form.marking === 'measure' ? 'measure' : { preset: form.marking };
  const named = form.classes
    .split(',')
    .map((name) => name.trim())
    .filter(Boolean);
  const classes = named.length > 0 ? named : ['All'];
  return parseInput(
    sampleDesignSchema,
    { ...form, quantity, marking, classes, frames: form, areas: { ...form, marking } },
    'The sample',
  );
}

/** Only the first detector of a target has presets that need no training. */
export function markingChoices(target: Target): { value: string; label: string }[] {
  const presets = DETECTORS.find((detector) => detector.target === target)?.presets ?? [];
  return [
    ...presets.map(({ name, label }) => ({ value: name, label })),
    { value: 'measure', label: 'As detected on the Measure page' },
  ];
}
