import { groupsApi } from '../../../src-core/contract/groups.ts';
import type { GroupInputs } from '../../../src-core/groups/compare-groups.ts';
import { groupAnalysis } from '../../../src-core/groups/group-analysis.ts';
import { projectValues, type Quantity } from '../../../src-core/groups/project-values.ts';
import { Results, Specimens } from '../../../src-core/project/records.ts';
import { parseInput } from '../../../src-core/validation.ts';
import { handle, type BackendFeature } from '../api/feature.ts';
import { dependOn, dependOnPresentOf, dependOnSpecimenResults } from '../results/dependencies.ts';
import { saveResult, type ResultSubject } from '../results/result-store.ts';
import type { Project } from '../store/project.ts';
import { viewProject } from '../workspace/project-view.ts';

export const groupsBackend: BackendFeature = {
  handlers: [
    handle(groupsApi.compare, ({ quantity, reference }, { project }) => compareResults(project, quantity, reference)),
    handle(groupsApi.compareTyped, (inputs, { project }) =>
      saveComparison(project, inputs, {
        key: `groups/typed/${inputs.quantity}`,
        title: `${groupAnalysis.title}: ${inputs.quantity} (entered values)`,
        dependencies: [],
      }),
    ),
  ],
};

function compareResults(project: Project, wanted: Quantity, reference: string): void {
  const view = viewProject(project);
  const { used, ...values } = projectValues(view, wanted);
  saveComparison(
    project,
    { ...values, quantity: wanted.quantity, reference },
    {
      key: `groups/${JSON.stringify([wanted.analysis, wanted.quantity, wanted.title])}`,
      title: `${groupAnalysis.title}: ${wanted.quantity}${wanted.title ? ` (${wanted.title})` : ''}`,
      dependencies: [
        ...view.specimens.map(({ id }) => dependOn(project, Specimens, id)),
        dependOnSpecimenResults(project, wanted.analysis),
        ...used.flatMap(({ id }) => project.get(Results, id).dependencies),
        ...view.results
          .filter(({ stale, analysis, specimenId }) => stale && specimenId && analysis === wanted.analysis)
          .flatMap(({ id }) => dependOnPresentOf(project, project.get(Results, id).dependencies)),
      ],
    },
  );
}

function saveComparison(project: Project, inputs: GroupInputs, subject: ResultSubject): void {
  const checked = parseInput(groupAnalysis.inputs, inputs, 'The comparison');
  saveResult(project, groupAnalysis, checked, groupAnalysis.run(checked), subject);
}
