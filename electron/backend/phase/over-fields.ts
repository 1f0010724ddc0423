import { InputError } from '../../../src-core/errors.ts';
import { areaAnalysis } from '../../../src-core/phase/area-analysis.ts';
import { Images, Specimens, type Dependency } from '../../../src-core/project/records.ts';
import { CurrentResults, Results } from '../../../src-core/project/records.ts';
import { dependOn, dependOnList } from '../results/dependencies.ts';
import { currentResults } from '../results/result-store.ts';
import type { Project } from '../store/project.ts';

/** The reviewed area fraction of every image of a specimen. None is left out, since that could be a choice by value. */
export function reviewedFractions(
  project: Project,
  specimenId: string,
): { fractions: number[]; dependencies: Dependency[] } {
  const current = currentResults(project).filter(({ analysis, stale }) => analysis === areaAnalysis.name && !stale);
  const results = project.list(Images, specimenId).map(({ id, name }) => {
    const result = current.find(({ imageId }) => imageId === id);
    if (!result) throw new InputError(`The phase of "${name}" has not been reviewed yet.`);
    return project.get(Results, result.id);
  });
  if (results.length < 2) {
    const { name } = project.get(Specimens, specimenId);
    throw new InputError(`"${name}" has one image, but a spread between fields needs at least two.`);
  }
  return {
    fractions: results.map(({ output }) => areaAnalysis.output.parse(project.data.get(output)).density.estimate),
    dependencies: [
      dependOnList(project, Images, specimenId),
      ...results.flatMap(({ key, dependencies }) => [dependOn(project, CurrentResults, key), ...dependencies]),
    ],
  };
}
