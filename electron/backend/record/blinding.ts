import { InputError } from '../../../src-core/errors.ts';
import type { ProjectView } from '../../../src-core/project/view.ts';
import { blindView, maskNames } from '../../../src-core/record/blind.ts';
import { BLINDING_ID, Blindings } from '../../../src-core/record/records.ts';
import type { Project } from '../store/project.ts';
import { viewProject } from '../workspace/project-view.ts';

/** Operations, by the start of their names, that would show names, groups or estimates, or reshuffle the codes. */
const REVEALING = [
  ...['audit.', 'reports.', 'results.', 'specimens.', 'groups.', 'sampling.', 'maps.', 'boolean.', 'phase.'],
  ...[
    'images.add',
    'images.move',
    'images.remove',
    'project.pack',
    'annotations.importFolder',
    'curves.addPracticeImage',
  ],
  ...['design.spacings', 'design.placements', 'design.plan', 'design.pointSets'],
];

export function blind(project: Project, seed: number): void {
  if (project.find(Blindings, BLINDING_ID)) throw new InputError('The project is blind already.');
  project.commit('project.blind', 'Turned blind mode on', (editor) => editor.put(Blindings, BLINDING_ID, { seed }));
}

export function unblind(project: Project, reason: string): void {
  if (!project.find(Blindings, BLINDING_ID)) throw new InputError('The project is not blind.');
  project.commit('project.unblind', `Unblinded the project, for this reason: ${reason}`, (editor) =>
    editor.remove(Blindings, BLINDING_ID),
  );
}

export function refuseIfBlind(project: Project): void {
  if (project.find(Blindings, BLINDING_ID))
    throw new InputError('The project is blind, so unblind it first; that goes on record.');
}

export function checkAllowedWhenBlind(project: Project | null, operation: string): void {
  if (project && REVEALING.some((start) => operation.startsWith(start))) refuseIfBlind(project);
}

/** The project as its user may see it. */
export function visibleView(project: Project): ProjectView {
  const blinding = project.find(Blindings, BLINDING_ID);
  return blinding ? blindView(viewProject(project), blinding.seed) : viewProject(project);
}

/** Makes messages safe to show. The project is read once, when the first message needs it. */
export function messageMask(project: Project | null): (text: string) => string {
  const blinding = project?.find(Blindings, BLINDING_ID);
  if (!project || !blinding) return (text) => text;
  let view: ProjectView | undefined;
  return (text) => maskNames(text, (view ??= viewProject(project)), blinding.seed);
}
