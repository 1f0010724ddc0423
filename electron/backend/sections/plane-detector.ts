import type { Settings } from '../../../src-core/analysis/controls.ts';
import { InputError } from '../../../src-core/errors.ts';
import { findDetector } from '../../../src-core/features.ts';
import { Detections, Images, measurementId, Measurements, type Detection } from '../../../src-core/project/records.ts';
import { imageIdsOf } from '../../../src-core/sections/choose-sections.ts';
import type { Marking, Series } from '../../../src-core/sections/records.ts';
import { TARGETS, type Target } from '../../../src-core/survey/targets.ts';
import { segmentImage } from '../detections/detect.ts';
import { choosePreset, type DetectorChoice } from '../detections/segment.ts';
import type { Job } from '../jobs/job.ts';
import type { Segmentation } from '../segmentation/segmenter.ts';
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

export async function planeDetector(
  project: Project,
  series: Series,
  target: Target,
  marking: Marking,
  job: Job,
): Promise<PlaneDetector> {
  const imageIds = imageIdsOf(series);
  const segment = (imageId: string, z: number, choice: DetectorChoice, part: Job): Promise<Segmentation> => {
    const image = project.get(Images, imageId);
    return segmentImage(project, { ...image, plane: { ...image.plane, z } }, choice, part);
  };
  const stored = imageIds.flatMap((imageId): Detection[] => {
    const detectionId =
      marking === 'measure' && project.find(Measurements, measurementId(imageId, target))?.detectionId;
    return detectionId ? [project.get(Detections, detectionId)] : [];
  });

  async function settle(): Promise<(DetectorChoice & { used: Settings }) | null> {
    if (marking === 'measure') {
      const tuned = stored.find(({ detector }) => detector);
      return tuned?.detector
        ? { detector: findDetector(tuned.detector.name), settings: tuned.detector.settings, used: tuned.parameters }
        : null;
    }
    const choice = choosePreset(target, marking.preset);
    const middle = project.get(Images, imageIds[imageIds.length >> 1]);
    const { parameters } = await segment(middle.id, middle.info.zSlices >> 1, choice, { signal: job.signal });
    return { ...choice, used: parameters };
  }

  const model = await settle();
  const methods = new Set<string>();
  return {
    async detect(imageId, z, part) {
      const own = stored.find((detection) => detection.imageId === imageId && detection.plane.z === z);
      if (own) {
        methods.add(own.method);
        return project.shapes.chunks(own.shapes);
      }
      if (!model) {
        const what = TARGETS[target].label.toLowerCase();
        throw new InputError(
          `"${project.get(Images, imageId).name}" has no detection of ${what} to go by; make one on the Measure page, or choose a preset.`,
        );
      }
      const { detector, settings, used } = model;
      methods.add(detector.methods(used));
      return (await segment(imageId, z, { detector, settings: fixSettings(settings, used) }, part)).chunks;
    },
    method() {
      const [first] = methods;
      return methods.size > 1 ? `Each image had a detection of its own, the first as follows. ${first}` : first;
    },
  };
}
