import type { Kind } from '../../../src-core/project/kind.ts';
import {
  Calibrations,
  CurrentResults,
  Images,
  measurementId,
  Measurements,
  Regions,
  Results,
  type Dependency,
} from '../../../src-core/project/records.ts';
import type { Target } from '../../../src-core/survey/targets.ts';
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

/** A result that holds this goes stale with another detection of the target, but not when a grid is drawn on it. */
export function dependOnDetection(project: Project, imageId: string, target: Target): Dependency {
  return stamp(project, { kind: Measurements.name, id: measurementId(imageId, target), of: 'detection' });
}

/** A result that holds these goes stale with the image's region or scale. */
export function dependOnScene(project: Project, imageId: string): Dependency[] {
  return [dependOn(project, Regions, imageId), dependOn(project, Calibrations, imageId)];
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
  if (of === 'detection')
    return { kind, id, of, digest: digestOf(project.find(Measurements, id)?.detectionId ?? null) };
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
