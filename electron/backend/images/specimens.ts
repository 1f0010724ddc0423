import { randomUUID } from 'node:crypto';
import { InputError } from '../../../src-core/errors.ts';
import { Images, Specimens, type Specimen } from '../../../src-core/project/records.ts';
import { refreshSpecimenResults } from '../results/refresh-results.ts';
import { refreshProbeResults } from '../spatial-probes/probe-results.ts';
import type { Editor, Project } from '../store/project.ts';

/** The id of the specimen with this name, which is made if there is none. */
export function specimenNamed(project: Project, editor: Editor, name: string): string {
  const existing = project.list(Specimens).find((specimen) => specimen.name === name);
  if (existing) return existing.id;
  const id = randomUUID();
  editor.put(Specimens, id, { id, name, group: '' });
  return id;
}

export function editSpecimen(project: Project, edited: Specimen): void {
  const { id, name, group } = edited;
  const old = project.get(Specimens, id);
  if (project.list(Specimens).some((other) => other.name === name && other.id !== id)) {
    throw new InputError(`There is already a specimen called "${name}".`);
  }
  const summary =
    old.name === name ? `Put ${name} in the group "${group}"` : `Renamed the specimen ${old.name} to ${name}`;
  project.commit('specimen.edit', summary, (editor) => editor.put(Specimens, id, edited));
}

export function moveImages(project: Project, imageIds: readonly string[], specimen: string): void {
  project.transaction(() => {
    const touched = new Set<string>();
    for (const image of imageIds.map((id) => project.get(Images, id))) {
      project.commit('image.move', `Moved ${image.name} to the specimen ${specimen}`, (editor) => {
        const specimenId = specimenNamed(project, editor, specimen);
        editor.put(Images, image.id, { ...image, specimenId });
        touched.add(specimenId).add(image.specimenId);
      });
    }
    for (const specimenId of touched) {
      refreshSpecimenResults(project, specimenId);
      refreshProbeResults(project, specimenId);
    }
  });
}
