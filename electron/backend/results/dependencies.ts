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
import { digestOf } from '../store/digest.ts';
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

/** A result that holds these goes stale when a stale one, which it left out, may have become current again. */
export function dependOnPresentOf(project: Project, dependencies: readonly Dependency[]): Dependency[] {
  return dependencies.map((dependency) => stamp(project, dependency));
}

export function anyChanged(project: Project, dependencies: readonly Dependency[]): boolean {
  return dependencies.some((dependency) => stamp(project, dependency).digest !== dependency.digest);
}

/** Fields that have no bearing on a result: where an image's file lies, and whether its scale was confirmed. */
const IGNORED: Record<string, object> = { [Images.name]: { path: null }, [Calibrations.name]: { confirmed: null } };

function stamp(project: Project, dependency: Omit<Dependency, 'digest'>): Dependency {
  const { kind, id, of } = dependency;
  return { kind, id, of, digest: digestOf(stateOf(project, dependency)) };
}

function stateOf(project: Project, { kind, id, of }: Omit<Dependency, 'digest'>): unknown {
  if (of === 'detection') return project.find(Measurements, id)?.detectionId ?? null;
  if (of === 'children') return project.records.rows(kind, id).map((row) => row.id);
  if (of === 'analysis') {
    const current = project.list(CurrentResults).map(({ resultId }) => project.get(Results, resultId));
    return current
      .filter(({ analysis, specimenId, imageId }) => analysis === id && specimenId && !imageId)
      .map((result) => result.id)
      .sort();
  }
  const row = project.records.row(kind, id);
  return row ? { ...(JSON.parse(row.body) as object), ...IGNORED[kind] } : null;
}
