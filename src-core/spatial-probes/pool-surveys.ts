import { fieldView } from '../survey/field-drawings.ts';
import type { ReviewedField, Scene } from '../survey/probe.ts';
import { formatCount, formatNumber, formatQuantity } from '../units/format.ts';
import type { DensityInputs } from './density-analysis.ts';
import { fieldDrawings, tallyField, type ProbeField } from './fields.ts';
import { isGridDesign, needsStack, SPATIAL_PROBES } from './probes.ts';
import type { RayInputs } from './ray-analysis.ts';
import { rayCrossings } from './ray-fields.ts';
import type { ProbeSurvey } from './records.ts';
import { ENOUGH_IMAGES, type Source } from './sources.ts';

export interface FinishedProbe {
  readonly name: string;
  readonly survey: ProbeSurvey;
  /** As it is now: the scale may have been corrected since the draw. */
  readonly scene: Scene;
  readonly fields: readonly ReviewedField<ProbeField>[];
  readonly draws: number;
}

/** The design in words, its lengths multiplied by `correction`. */
export function describeDesign({ design }: ProbeSurvey, unit: string, correction: number): string {
  const length = (value: number): string => formatQuantity(value * correction, unit);
  if (isGridDesign(design)) {
    const { probe, frame, spacing, lineSpacing, verticalAxis } = design;
    const grid = `${probe === 'frames' ? 'Frames' : 'Fields'} of ${length(frame)}, every ${length(spacing)}`;
    const axis =
      probe === 'cycloids' ? `; vertical axis ${formatNumber(verticalAxis ?? 0)}° clockwise from the top` : '';
    return probe === 'frames' ? grid : `${grid}, with ${probe} ${length(lineSpacing)} apart${axis}`;
  }
  const { probe, directions, rings, sampleSize, zStep } = design;
  const lines = probe === 'tetrahedron' ? 4 : probe === 'sphere' ? directions * rings : directions;
  const pivots = sampleSize === null ? 'clicked pivots' : 'a systematic sample of the detected profiles';
  const planes = needsStack(probe) ? `; planes ${length(zStep ?? 0)} apart` : '';
  return `${SPATIAL_PROBES[probe].label}: ${formatCount(lines, probe === 'circle' ? 'ray' : 'line')} on ${pivots}${planes}`;
}

const correctionOf = ({ survey, scene }: FinishedProbe): number => scene.scale.x / survey.scale.x;

function sourceOf(finished: FinishedProbe): Source {
  const { name, survey, scene, fields, draws } = finished;
  const { field, marks } = fields[Math.floor(fields.length / 2)];
  const z = field.kind === 'rays' ? field.pivot.z : survey.plane.z;
  const marked = survey.outlines ? 'Marks were detected and reviewed' : 'Marks were placed by hand';
  return {
    name,
    description: `${describeDesign(survey, scene.scale.unit, correctionOf(finished))}. ${marked}. Seed ${survey.seed}; test systems ever drawn on this picture: ${draws}.`,
    picture: {
      imageId: survey.imageId,
      z,
      bounds: fieldView(field),
      scale: scene.scale,
      drawings: fieldDrawings(field, marks, z),
    },
  };
}

function pooled(
  images: readonly FinishedProbe[],
  leftOut: readonly string[],
): Pick<DensityInputs, 'unit' | 'sources' | 'warnings'> {
  const few = `With fewer than ${ENOUGH_IMAGES} images, the interval leaves out the variation between sections.`;
  return {
    unit: images[0].scene.scale.unit,
    sources: images.map(sourceOf),
    warnings: [...leftOut, ...(images.length < ENOUGH_IMAGES ? [few] : [])],
  };
}

/** A field is weighted by the area that it stands for, so that a denser grid does not make its image count for more. */
export function poolDensity(images: readonly FinishedProbe[], leftOut: readonly string[]): DensityInputs {
  const fields = images.flatMap((image, source) => {
    const { design } = image.survey;
    if (!isGridDesign(design)) return [];
    const weight =
      (design.spacing / design.frame) ** 2 * (design.probe === 'frames' ? 1 : design.lineSpacing * correctionOf(image));
    return image.fields.flatMap(({ field, marks }, i) =>
      field.kind === 'rays' ? [] : [{ source, label: String(i + 1), weight, ...tallyField(field, marks, image.scene) }],
    );
  });
  const probes = new Set(images.flatMap(({ survey: { design } }) => (isGridDesign(design) ? [design.probe] : [])));
  return { ...pooled(images, leftOut), probes: [...probes], fields };
}

export function poolRays(images: readonly FinishedProbe[], leftOut: readonly string[]): RayInputs {
  const particles = images.flatMap((image, source) => {
    const { design } = image.survey;
    if (isGridDesign(design)) return [];
    const measured = image.fields.flatMap(({ field, marks }) => (field.kind === 'rays' ? [{ ...field, marks }] : []));
    return [...Map.groupBy(measured, ({ particle }) => particle)].map(([particle, own]) => ({
      ...{ source, label: String(particle + 1), weight: own[0].weight, probe: design.probe, rings: design.rings },
      rays: own
        .flatMap((field) => rayCrossings(field, field.marks))
        .map((ray) => ray.map((distance) => distance * correctionOf(image))),
    }));
  });
  const sampled = images.some(({ survey: { design } }) => !isGridDesign(design) && design.sampleSize !== null);
  const caution =
    "The profiles were sampled from the detection: those that it missed, or that the image's edge cuts, are not represented.";
  return { ...pooled(images, [...leftOut, ...(sampled ? [caution] : [])]), particles };
}
