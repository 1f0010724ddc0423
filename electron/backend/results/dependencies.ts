import type { Kind } from '../../../src-core/project/kind.ts';
import { CurrentResults, Images, Results, type Dependency } from '../../../src-core/project/records.ts';
import { digestOf, sha256 } from '../store/digest.ts';
import type { Project } from '../store/project.ts';

/** A result that holds this goes stale when the record changes, appears or is removed. */
export function dependOn<T>(project: Project, kind: Kind<T>, id: string): Dependency {
  return stamp(project, { kind: kind.name, id, of: 'record' });
}

/** A result that holds this goes stale when a record joins or leaves the list under the parent. */
export function dependOnList<T>(project: Project, kind: Kind<T>, parent: string): Dependency {
  return stamp(project, { kind: kind.name, id: parent, of: 'children' });
}

/** A result that holds this goes stale when a specimen gains, loses or replaces a result of the analysis. */
export function dependOnSpecimenResults(project: Project, analysis: string): Dependency {
  return stamp(project, { kind: Results.name, id: analysis, of: 'analysis' });
}

export function anyChanged(project: Project, dependencies: readonly Dependency[]): boolean {
  return dependencies.some((dependency) => stamp(project, dependency).digest !== dependency.digest);
}

function stamp(project: Project, { kind, id, of }: Omit<Dependency, 'digest'>): Dependency {
  const { records } = project;
  if (of === 'analysis') {
    const current = project.list(CurrentResults).map(({ resultId }) => project.get(Results, resultId));
    const own = current.filter(({ analysis, specimenId, imageId }) => analysis === id && specimenId && !imageId);
    return { kind, id, of, digest: digestOf(own.map((result) => result.id).sort()) };
  }
  if (of === 'children') return { kind, id, of, digest: digestOf(records.rows(kind, id).map((row) => row.id)) };
  const body = records.row(kind, id)?.body ?? 'null';
  // Where an image's file lies has no bearing on a result.
  return {
    kind,
    id,
    of,
    digest: kind === Images.name ? digestOf({ ...(JSON.parse(body) as object), path: null }) : sha256(body),
  };
}
