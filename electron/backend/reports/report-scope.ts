import type { EventFilter } from '../../../src-core/contract/audit.ts';
import { InputError } from '../../../src-core/errors.ts';
import { Results } from '../../../src-core/project/records.ts';
import type { ProjectView } from '../../../src-core/project/view.ts';
import { formatTime } from '../../../src-core/units/format.ts';
import { currentResult, viewResult } from '../results/result-store.ts';
import { ALL_EVENTS } from '../store/event-log.ts';
import type { Project } from '../store/project.ts';
import { viewProject } from '../workspace/project-view.ts';

/** What a report covers: the whole project, or what one session left. */
export interface ReportScope {
  readonly view: ProjectView;
  readonly events: EventFilter;
  /** In words, to follow "Report on". */
  readonly covers: string;
}

export function reportScope(project: Project, session?: string): ReportScope {
  const view = viewProject(project);
  if (!session) return { view, events: ALL_EVENTS, covers: 'the whole project' };
  const events = { ...ALL_EVENTS, session };
  const own = new Set(project.events.newestFirst(events).map(({ seq }) => seq));
  if (own.size === 0) throw new InputError(`The project has no session "${session}".`);
  const made = project
    .list(Results)
    .filter(({ event, imageId }) => own.has(event) && (!imageId || view.images.some(({ id }) => id === imageId)));
  const lastByKey = new Map(made.sort((a, b) => a.event - b.event).map((result) => [result.key, result]));
  // One that has since been replaced or withdrawn is shown as stale.
  const results = [...lastByKey.values()].map(({ id, key }) => {
    const result = viewResult(project, id);
    return { ...result, stale: result.stale || currentResult(project, key)?.id !== id };
  });
  const covers = `the session of ${formatTime(project.events.after(0, 1, events)[0].time)}`;
  return { view: { ...view, results }, events, covers };
}
