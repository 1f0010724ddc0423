import { Detections, measurementId, Measurements, type Detection } from '../../../src-core/project/records.ts';
import type { Target } from '../../../src-core/survey/targets.ts';
import type { Project } from '../store/project.ts';

export function currentDetection(project: Project, imageId: string, target: Target): Detection | null {
  const detectionId = project.find(Measurements, measurementId(imageId, target))?.detectionId;
  return detectionId ? project.get(Detections, detectionId) : null;
}
