import { precisionVerdict } from '../../../src-core/estimators/result-text.ts';
import { Calibrations, Detections, Regions, ReviewProgresses, Surveys } from '../../../src-core/project/records.ts';
import type { Block } from '../../../src-core/report/blocks.ts';
import { headlineTable, warningBlocks } from '../../../src-core/report/result-blocks.ts';
import { formatNumber } from '../../../src-core/units/format.ts';
import { describeScale } from '../../../src-core/units/scale-text.ts';
import { analysisBlocks } from '../results/result-blocks.ts';
import { surveyPictures } from '../results/survey-pictures.ts';
import type { Project } from '../store/project.ts';
import type { ReportEntry } from './report-content.ts';

type Fact = [string, string];

export function resultBlocks(project: Project, entry: ReportEntry): Block[] {
  const { result, image } = entry;
  const blocks: Block[] = [{ kind: 'heading', text: image ? `${result.title}: ${image.name}` : result.title }];
  if (result.stale) {
    blocks.push({
      kind: 'paragraph',
      tone: 'warning',
      text: 'Stale: what this result was computed from has changed since.',
    });
  }
  if (result.headlines.length > 0) blocks.push(headlineTable(result.headlines), ...warningBlocks(result.headlines));
  if (result.surveyId) {
    const { wantedCe } = project.get(Surveys, result.surveyId);
    blocks.push({ kind: 'paragraph', text: precisionVerdict(result.headlines[0].result, wantedCe) });
  }
  return [
    ...blocks,
    ...surveyPictures(project, result),
    ...analysisBlocks(project, result),
    { kind: 'facts', facts: provenance(project, entry) },
  ];
}

function provenance(project: Project, { result, image }: ReportEntry): Fact[] {
  const facts: Fact[] = [];
  if (image) {
    const { scale, source, confirmed } = project.get(Calibrations, image.id);
    const origin = scale.unit === 'px' ? '' : ` (${source}${confirmed ? '' : '; not confirmed'})`;
    facts.push(
      ['Image', `${image.path}, ${image.info.width} × ${image.info.height} pixels`],
      ['SHA-256', image.sha256],
    );
    facts.push([result.stale ? 'Scale now' : 'Scale', describeScale(scale) + origin]);
    const region = project.get(Regions, image.id);
    if (region.origin && !result.stale) facts.push(['Region based on', region.origin]);
  }
  if (result.detectionId) {
    const settings = Object.entries(project.get(Detections, result.detectionId).parameters)
      .filter(([, value]) => value !== null)
      .map(([key, value]) => `${key} ${typeof value === 'number' ? formatNumber(value, 4) : value}`);
    if (settings.length > 0) facts.push(['Detection parameters', settings.join('; ')]);
  }
  if (result.surveyId) {
    const { seed, subject } = project.get(Surveys, result.surveyId);
    const { reference } = project.get(ReviewProgresses, result.surveyId);
    facts.push(['Grid', `Seed ${seed}; grids ever drawn on this picture: ${project.list(Surveys, subject).length}`]);
    if (reference) facts.push(['Reviewed against', reference]);
  }
  return [...facts, ['Record', `Event ${result.event}; method "${result.analysis}", version ${result.version}`]];
}
