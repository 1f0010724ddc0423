import type { Result } from '../estimators/result.ts';
import type { ResultView } from './view.ts';

/** The warnings in which a pooled result names or counts the images of its specimen that it lacks. */
export function omissionsOf({ warnings }: Pick<Result, 'warnings'>): string[] {
  return warnings.filter((warning) => /^This leaves out \d| is left out: /.test(warning));
}

/** Whether it takes a detection at its word. An experiment on a design is about that detection, not about the specimen. */
export function isUnreviewed({ analysis, detectionId, surveyId, headlines }: ResultView): boolean {
  if (analysis.startsWith('design-')) return false;
  return (
    (detectionId !== null && surveyId === null) ||
    headlines.some(({ result }) => result.warnings.some((warning) => warning.includes('an unreviewed detection')))
  );
}
