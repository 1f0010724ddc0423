import { InputError } from '../../../src-core/errors.ts';
import { Specimens } from '../../../src-core/project/records.ts';
import { SignOffs } from '../../../src-core/record/records.ts';
import type { Project } from '../store/project.ts';
import { unfinishedReviews } from '../surveys/unfinished-reviews.ts';
import { viewProject } from '../workspace/project-view.ts';

export function signOff(project: Project, specimenId: string): void {
  const { name } = project.get(Specimens, specimenId);
  const obstacle = project.find(SignOffs, specimenId) ? 'it is signed off already' : whyUnfinished(project, specimenId);
  if (obstacle) throw new InputError(`"${name}" cannot be signed off, because ${obstacle}.`);
  project.commit('specimen.sign-off', `Signed off and locked ${name}`, (editor) =>
    editor.put(SignOffs, specimenId, { operator: project.operator, event: editor.seq }),
  );
}

export function reopen(project: Project, specimenId: string, reason: string): void {
  const { name } = project.get(Specimens, specimenId);
  if (!project.find(SignOffs, specimenId)) throw new InputError(`"${name}" is not signed off.`);
  project.commit('specimen.reopen', `Reopened ${name}, for this reason: ${reason}`, (editor) =>
    editor.remove(SignOffs, specimenId),
  );
}

function whyUnfinished(project: Project, specimenId: string): string | null {
  const view = viewProject(project);
  const images = view.images.filter((image) => image.specimenId === specimenId);
  const results = view.results.filter(
    (result) => result.specimenId === specimenId || images.some(({ id }) => id === result.imageId),
  );
  const [unfinished] = unfinishedReviews(project, specimenId);
  if (unfinished) return `the review of ${unfinished.name} is unfinished`;
  const stale = results.find((result) => result.stale);
  if (stale) return `its result "${stale.title}" is stale`;
  const estimates = results
    .filter(({ analysis }) => !analysis.startsWith('design-'))
    .flatMap(({ headlines }) => headlines);
  return estimates.some(({ result }) => result.ci95) ? null : 'it has no reviewed result';
}
