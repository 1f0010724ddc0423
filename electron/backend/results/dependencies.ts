import type { Kind } from '../../../src-core/project/kind.ts';
import { Images, type Dependency } from '../../../src-core/project/records.ts';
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

export function anyChanged(project: Project, dependencies: readonly Dependency[]): boolean {
  return dependencies.some((dependency) => stamp(project, dependency).digest !== dependency.digest);
}

function stamp({ records }: Project, { kind, id, of }: Omit<Dependency, 'digest'>): Dependency {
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
