import { Calibrations, Detections, ReviewProgresses } from '../../../src-core/project/records.ts';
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
  const subject = image
    ? `${image.name} (${describeScale(project.get(Calibrations, image.id).scale)})`
    : (specimen?.name ?? result.title);
  return [
    `${subject}.`,
    result.detectionId && project.get(Detections, result.detectionId).method,
    method,
    reference && `In place of a person, the review used ${reference}.`,
  ]
    .filter(Boolean)
    .join(' ');
}
