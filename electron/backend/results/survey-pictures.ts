import { findProbe } from '../../../src-core/features.ts';
import { boxOfSize } from '../../../src-core/geometry/box.ts';
import { FieldReviews, Images, Surveys } from '../../../src-core/project/records.ts';
import type { ResultView } from '../../../src-core/project/view.ts';
import type { Block, Picture } from '../../../src-core/report/blocks.ts';
import type { Drawing } from '../../../src-core/report/drawing.ts';
import { fieldView, targetMarkDrawings } from '../../../src-core/survey/field-drawings.ts';
import { sceneOf } from '../images/image-access.ts';
import type { Project } from '../store/project.ts';
import { fieldsOf } from '../surveys/survey-state.ts';

const EXAMPLE_FIELDS = 3;

/** The image with its region, detection and grid, then a few reviewed fields. A stale result has none: they would not match it. */
export function surveyPictures(
  project: Project,
  { imageId, target, detectionId, surveyId, stale }: ResultView,
): Block[] {
  if (imageId === null || target === null || stale) return [];
  const image = project.get(Images, imageId);
  const { space, scale } = sceneOf(project, image);
  const region: Drawing = { kind: 'area', rings: space.rings, colour: 'region' };
  const base = { imageId, scale, detectionId: detectionId ?? undefined };
  const layers = `The region (blue)${detectionId ? ', the detection (yellow)' : ''}`;
  const overview = (caption: string, drawings: Drawing[]): Block => ({
    kind: 'pictures',
    caption,
    pictures: [{ ...base, bounds: boxOfSize(image.info), drawings: [region, ...drawings] }],
  });
  if (surveyId === null) return [overview(`${layers}.`, [])];

  const survey = project.get(Surveys, surveyId);
  const probe = findProbe(survey.probe);
  const fields = fieldsOf(project, survey);
  const withMarks = project.list(FieldReviews, surveyId).filter(({ marks }) => marks.length > 0);
  const shown = Math.min(EXAMPLE_FIELDS, withMarks.length);
  const examples = Array.from({ length: shown }, (_, i): Picture => {
    const { index, marks } = withMarks[Math.floor(((i + 0.5) * withMarks.length) / shown)];
    const drawings = [region, ...probe.guides(fields[index]), ...targetMarkDrawings(target, marks)];
    return { ...base, label: `${probe.fieldNoun} ${index + 1}`, bounds: fieldView(fields[index]), drawings };
  });
  const key =
    target === 'phase'
      ? 'A ring marks a point that was accepted as a hit.'
      : 'A dot is a detected mark that was kept, a cross one that was removed, and a plus one that was added.';
  return [
    overview(
      `${layers} and the grid.`,
      fields.flatMap((field) => probe.guides(field)),
    ),
    ...(shown > 0
      ? [{ kind: 'pictures' as const, caption: `Examples from the review. ${key}`, pictures: examples }]
      : []),
  ];
}
