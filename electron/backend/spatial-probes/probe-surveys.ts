import { randomUUID } from 'node:crypto';
import type { ProbeView } from '../../../src-core/contract/spatial-probes.ts';
import { InputError } from '../../../src-core/errors.ts';
import { boxOfSize } from '../../../src-core/geometry/box.ts';
import { ringsContain } from '../../../src-core/geometry/path.ts';
import { Calibrations, Images, Regions, type Image } from '../../../src-core/project/records.ts';
import { createRandom, type Random } from '../../../src-core/random/generator.ts';
import { layGridFields, type ProbeField } from '../../../src-core/spatial-probes/fields.ts';
import { describeDesign } from '../../../src-core/spatial-probes/pool-surveys.ts';
import {
  isGridDesign,
  needsStack,
  SPATIAL_PROBES,
  type Measure,
  type ProbeDesign,
  type RayDesign,
} from '../../../src-core/spatial-probes/probes.ts';
import { layRayFields, samplePivots, type PlacedPivot } from '../../../src-core/spatial-probes/ray-fields.ts';
import {
  currentProbeId,
  CurrentProbes,
  ProbeSurveys,
  type ProbeSurvey,
} from '../../../src-core/spatial-probes/records.ts';
import { TARGETS, type Target } from '../../../src-core/survey/targets.ts';
import { haveSameShape } from '../../../src-core/units/scale.ts';
import { currentDetection } from '../detections/current-detection.ts';
import { sceneOf } from '../images/image-access.ts';
import { digestOf } from '../store/digest.ts';
import type { Project } from '../store/project.ts';
import { acceptedFields, startReview } from '../surveys/field-reviews.ts';

export interface ProbeRequest {
  readonly imageId: string;
  readonly design: ProbeDesign;
  readonly outlines: Target | null;
}

/** Once released, it must keep giving the same fields, since `project verify` lays them again. */
export function layProbe(
  project: Pick<Project, 'get' | 'shapes'>,
  { imageId, design, outlines, seed }: Pick<ProbeSurvey, 'imageId' | 'design' | 'outlines' | 'seed'>,
): ProbeField[] {
  const image = project.get(Images, imageId);
  const [scene, random] = [sceneOf(project, image), createRandom(seed)];
  return isGridDesign(design)
    ? layGridFields(scene, design, random)
    : layRayFields(scene, design, pivotsOf(project, image, design, outlines?.shapes, random), random);
}

export function drawProbe(project: Project, request: ProbeRequest, seed: number): ProbeSurvey {
  const { imageId, design } = request;
  const image = project.get(Images, imageId);
  const [scene, outlines] = [sceneOf(project, image), outlinesOf(project, image, request)];
  const fields = layProbe(project, { imageId, design, outlines, seed });
  const { label, measure } = SPATIAL_PROBES[design.probe];
  return project.commit('probe.draw', `Drew a test system on ${image.name} with seed ${seed}: ${label}`, (editor) => {
    const survey = {
      ...{ id: randomUUID(), imageId, design, seed, outlines, plane: image.plane, scale: scene.scale },
      region: digestOf(project.get(Regions, imageId)),
      fields: project.data.put(fields),
      fieldCount: fields.length,
      subject: `${image.sha256}/${measure}`,
    };
    if (fields.length === 0) throw new InputError('No test line or frame fell in the region; choose a closer spacing.');
    editor.put(ProbeSurveys, survey.id, survey);
    editor.put(CurrentProbes, currentProbeId(imageId, measure), { imageId, surveyId: survey.id });
    startReview(editor, survey.id);
    return survey;
  });
}

function outlinesOf(
  project: Project,
  image: Image,
  { design, outlines: target }: ProbeRequest,
): ProbeSurvey['outlines'] {
  if (target === null) return null;
  if (needsStack(design.probe))
    throw new InputError('A detection lies in one plane, so it cannot mark rays in a stack.');
  if (target !== 'particles' && SPATIAL_PROBES[design.probe].measure !== 'surface')
    throw new InputError('Only detected particles can give the marks of this probe.');
  const detection = currentDetection(project, image.id, target);
  if (!detection) throw new InputError(`${image.name} has no detection of ${TARGETS[target].label.toLowerCase()}.`);
  return { target, shapes: detection.shapes };
}

function pivotsOf(
  project: Pick<Project, 'get' | 'shapes'>,
  image: Image,
  design: RayDesign,
  shapes: string | undefined,
  random: Random,
): PlacedPivot[] {
  const { probe, pivots, reach, sampleSize } = design;
  const [scene, whole] = [sceneOf(project, image), boxOfSize(image.info)];
  if (sampleSize !== null) {
    if (SPATIAL_PROBES[probe].measure === 'volume')
      throw new InputError(
        'The centre of a profile is no fixed point of its particle, so click the pivots for a volume.',
      );
    if (!shapes) throw new InputError('Sampling profiles needs a detection of particles.');
    return samplePivots(
      project.shapes.find(shapes, scene.space.bounds),
      scene,
      whole,
      image.plane.z,
      sampleSize,
      random,
    );
  }
  if (pivots.length === 0) throw new InputError('Click a pivot inside each particle first.');
  if (needsStack(probe) && image.info.zSlices < 3)
    throw new InputError(`${image.name} is not a stack of three or more planes.`);
  const stray = pivots.findIndex((pivot) => pivot.z >= image.info.zSlices || !ringsContain(scene.space.rings, pivot));
  if (stray >= 0) throw new InputError(`Pivot ${stray + 1} lies outside the region.`);
  return pivots.map((pivot) => ({ pivot, weight: 1, reach }));
}

export function currentProbe(project: Project, imageId: string, measure: Measure): ProbeSurvey | null {
  const current = project.find(CurrentProbes, currentProbeId(imageId, measure));
  return current && project.get(ProbeSurveys, current.surveyId);
}

export const probeFields = (project: Project, survey: ProbeSurvey): ProbeField[] =>
  project.data.get(survey.fields) as ProbeField[];

/** A new detection does no harm, since every mark is reviewed. Nor does a corrected pixel size, except against a stack's depth. */
export function whyOutdated(project: Project, survey: ProbeSurvey): string | null {
  const { imageId, design } = survey;
  const [{ plane }, { scale }] = [project.get(Images, imageId), project.get(Calibrations, imageId)];
  const changed = (what: string): string =>
    `${what} has changed since this test system was drawn, so a new one is needed.`;
  if (currentProbe(project, imageId, SPATIAL_PROBES[design.probe].measure)?.id !== survey.id)
    return 'This test system is no longer in use.';
  if (digestOf(project.get(Regions, imageId)) !== survey.region) return changed('The region');
  if (plane.time !== survey.plane.time || (isGridDesign(design) && plane.z !== survey.plane.z))
    return changed('The plane');
  if (!haveSameShape(scale, survey.scale)) return changed('The shape of the pixels');
  return needsStack(design.probe) && scale.x !== survey.scale.x ? changed('The scale') : null;
}

export function viewProbe(project: Project, survey: ProbeSurvey): ProbeView {
  const { scale } = project.get(Calibrations, survey.imageId);
  return {
    surveyId: survey.id,
    fields: probeFields(project, survey),
    accepted: acceptedFields(project, survey.id),
    probe: survey.design.probe,
    description: describeDesign(survey, scale.unit, scale.x / survey.scale.x),
    outdated: whyOutdated(project, survey),
  };
}
