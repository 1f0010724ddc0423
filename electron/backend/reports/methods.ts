import { isDeepStrictEqual } from 'node:util';
import {
  Calibrations,
  Detections,
  ReviewProgresses,
  type Detection,
  type Image,
} from '../../../src-core/project/records.ts';
import { describeScale } from '../../../src-core/units/scale-text.ts';
import { APP_VERSION } from '../assets.ts';
import { valuesOf } from '../results/result-blocks.ts';
import type { Project } from '../store/project.ts';
import type { ReportEntry } from './report-content.ts';

/** One paragraph for each result that is not stale. */
export function methodsParagraphs(project: Project, entries: readonly ReportEntry[]): string[] {
  const paragraphs = entries.filter(({ result }) => !result.stale).flatMap((entry) => methodsOf(project, entry) ?? []);
  return [
    `Estimates were made with Crofton ${APP_VERSION}. CE is the coefficient of error: the standard error over the estimate.`,
    ...paragraphs,
  ];
}

function methodsOf(project: Project, { result, specimen, image }: ReportEntry): string | null {
  const { analysis, inputs, output } = valuesOf(project, result);
  const method = analysis.methods(inputs, output);
  if (!method) return null;
  const reference = result.surveyId && project.get(ReviewProgresses, result.surveyId).reference;
  const detection = result.detectionId ? project.get(Detections, result.detectionId) : null;
  const scale = image && project.get(Calibrations, image.id).scale;
  const subject =
    image && scale
      ? `${image.name} (${[describeScale(scale), ...planeOf(image, detection)].join('; ')})`
      : (specimen?.name ?? result.title);
  return [
    `${subject}.`,
    detection?.method,
    detection?.scale &&
      !isDeepStrictEqual(detection.scale, scale) &&
      detection.scale.unit !== 'px' &&
      `The detector's lengths are in the scale of that time, ${describeScale(detection.scale)}, which was corrected later.`,
    method,
    reference && `In place of a person, the review used ${reference}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** A reviewer can switch channels at any time, so only a detector's channel is known. */
function planeOf({ info, plane }: Image, detection: Detection | null): string[] {
  const channel = detection?.detector ? detection.plane.channel : null;
  return [
    ...(info.zSlices > 1 ? [`slice ${plane.z + 1} of ${info.zSlices}`] : []),
    ...(info.timePoints > 1 ? [`time point ${plane.time + 1} of ${info.timePoints}`] : []),
    ...(info.channels > 1 && channel !== null ? [`detected in channel ${channel + 1} of ${info.channels}`] : []),
  ];
}
