import type { Settings } from '../../../src-core/analysis/controls.ts';
import { InputError } from '../../../src-core/errors.ts';
import { findDetector } from '../../../src-core/features.ts';
import { boxOfSize } from '../../../src-core/geometry/box.ts';
import { quantile } from '../../../src-core/math/statistics.ts';
import { Images, type Detection, type Image } from '../../../src-core/project/records.ts';
import { imageIdsOf } from '../../../src-core/sections/choose-sections.ts';
import type { Marking, Series } from '../../../src-core/sections/records.ts';
import { TARGETS, type Target } from '../../../src-core/survey/targets.ts';
import { formatNumber } from '../../../src-core/units/format.ts';
import { currentDetection } from '../detections/current-detection.ts';
import { segmentImage } from '../detections/detect.ts';
import { choosePreset, type DetectorChoice } from '../detections/segment.ts';
import { sourceOf } from '../images/image-access.ts';
import type { Job } from '../jobs/job.ts';
import { runTask } from '../jobs/pool.ts';
import type { Project } from '../store/project.ts';
import type { PackedPlane } from './tasks.ts';

export interface PlaneDetector {
  detect(imageId: string, z: number, job: Job): Promise<PackedPlane>;
  /** What was done to the planes asked for so far, for the methods paragraph. */
  method(): string;
}

/** Automatic values are fixed on one plane, since on an empty one they would follow the noise. */
function fixSettings(settings: Settings, used: Settings): Settings {
  return Object.fromEntries(
    Object.entries(settings).map(([key, value]) => [
      key,
      value === null || value === 'automatic' ? (used[key] ?? value) : value,
    ]),
  );
}

/** The plane on which the detector's automatic values are settled, and what it found there. */
interface Model extends DetectorChoice {
  readonly used: Settings;
  readonly image: Image;
  readonly plane: PackedPlane;
}

/**
 * The particle detector adapts to each plane, so in an empty slice it finds noise. Profiles are therefore held to this
 * share of the contrast of the clearest tenth on the model plane.
 */
const LEAST_CONTRAST = 0.3;

const atSlice = (image: Image, z: number): Image => ({ ...image, plane: { ...image.plane, z } });

async function modelOfPreset(project: Project, image: Image, choice: DetectorChoice, job: Job): Promise<Model> {
  const { parameters, chunks } = await segmentImage(project, image, choice, job);
  return { ...choice, used: parameters, image, plane: chunks };
}

function modelOfDetection(project: Project, { detector, parameters, imageId, plane, shapes }: Detection): Model | null {
  if (!detector) return null;
  const image = atSlice(project.get(Images, imageId), plane.z);
  return {
    detector: findDetector(detector.name),
    settings: detector.settings,
    used: parameters,
    image,
    plane: project.shapes.chunks(shapes),
  };
}

export async function planeDetector(
  project: Project,
  series: Series,
  target: Target,
  marking: Marking,
  { signal }: Job,
): Promise<PlaneDetector> {
  const images = imageIdsOf(series).map((imageId) => project.get(Images, imageId));
  const stored = marking === 'measure' ? images.flatMap(({ id }) => currentDetection(project, id, target) ?? []) : [];
  const [middle, tuned] = [images[images.length >> 1], stored.find(({ detector }) => detector)];
  const model =
    marking === 'measure'
      ? tuned && modelOfDetection(project, tuned)
      : await modelOfPreset(project, atSlice(middle, middle.info.zSlices >> 1), choosePreset(target, marking.preset), {
          signal,
        });

  const sift = (
    image: Image,
    plane: PackedPlane,
    least: number,
  ): Promise<{ plane: PackedPlane; contrasts: number[] }> =>
    runTask(
      'sections',
      'dropFaint',
      { plane, least, source: sourceOf(project, image), box: boxOfSize(image.info) },
      { signal },
    );
  const { contrasts } =
    model && target === 'particles' && series.step !== null
      ? await sift(model.image, model.plane, 0)
      : { contrasts: [] };
  const least = contrasts.length > 0 ? LEAST_CONTRAST * quantile(contrasts, 0.9) : 0;

  const methods = new Set<string>();
  async function find(image: Image, job: Job): Promise<PackedPlane> {
    const own = stored.find(({ imageId, plane }) => imageId === image.id && plane.z === image.plane.z);
    if (own) {
      methods.add(own.method);
      return project.shapes.chunks(own.shapes);
    }
    if (!model) {
      const what = TARGETS[target].label.toLowerCase();
      throw new InputError(
        `"${image.name}" has no detection of ${what} to go by; make one on the Measure page, or choose a preset.`,
      );
    }
    const { detector, settings, used } = model;
    methods.add(detector.methods(used));
    return (await segmentImage(project, image, { detector, settings: fixSettings(settings, used) }, job)).chunks;
  }

  return {
    async detect(imageId, z, job) {
      const image = atSlice(project.get(Images, imageId), z);
      const plane = await find(image, job);
      return least > 0 ? (await sift(image, plane, least)).plane : plane;
    },
    method() {
      const [first] = methods;
      const sifted =
        least > 0 ? ` Profiles whose contrast was under ${formatNumber(least)} in pixel value were dropped.` : '';
      return `${methods.size > 1 ? 'Each image had a detection of its own, the first as follows. ' : ''}${first}${sifted}`;
    },
  };
}
