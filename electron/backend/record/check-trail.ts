import { setImmediate } from 'node:timers/promises';
import { canonicalJson, hashedText, type AuditEvent, type Change } from '../../../src-core/audit/event.ts';
import type { Job } from '../jobs/job.ts';
import { sha256 } from '../store/digest.ts';
import type { Project } from '../store/project.ts';

const EVENTS_PER_TURN = 1000;

/** Walks the chain while replaying its changes, then compares the outcome with the records. Gives the first fault. */
export async function checkTrail(project: Project, earlierHead: string | undefined, job: Job): Promise<string | null> {
  const replayed = new Map<string, Change>();
  let last: Pick<AuditEvent, 'seq' | 'hash'> = { seq: 0, hash: '' };
  let earlierHeadFound = earlierHead === undefined;
  // Events that are added meanwhile are picked up, and nothing can come between the last page and the comparison.
  for (
    let page = project.events.after(-Infinity, EVENTS_PER_TURN);
    page.length > 0;
    page = project.events.after(last.seq, EVENTS_PER_TURN)
  ) {
    for (const event of page) {
      if (event.seq !== last.seq + 1) return `Event ${last.seq + 1} is missing from the audit trail, or out of order.`;
      if (sha256(hashedText(event, last.hash)) !== event.hash) return `Event ${event.seq} has been altered or moved.`;
      for (const change of JSON.parse(event.changes) as Change[]) {
        if (change.new === null) replayed.delete(`${change.kind} ${change.id}`);
        else replayed.set(`${change.kind} ${change.id}`, { ...change, old: null });
      }
      earlierHeadFound ||= event.hash === earlierHead;
      last = event;
    }
    job.progress?.(last.seq / project.events.head().seq);
    await setImmediate(undefined, { signal: job.signal });
  }
  const head = project.events.head();
  if (last.seq === 0) return 'The audit trail is empty.';
  if (head.seq !== last.seq) return `The audit trail ends at event ${last.seq}, but its head is event ${head.seq}.`;
  if (head.hash !== last.hash) return `The head is not the hash of the last event, ${last.seq}.`;
  if (!earlierHeadFound)
    return `No event has the head ${earlierHead}: the trail was rewritten or cut short, or that report is of another project.`;
  return compareRecords(project, replayed);
}

function compareRecords(project: Project, replayed: Map<string, Change>): string | null {
  // A map keeps its keys in the order in which they were first stored, as the table does.
  const order = [...replayed.keys()];
  let [place, misplaced]: [number, string | null] = [0, null];
  for (const { kind, id, parent, body } of project.records.all()) {
    if (order[place++] !== `${kind} ${id}`)
      misplaced ??= `The records are out of the audit trail's order, from the ${kind} ${id} on.`;
    const change = replayed.get(`${kind} ${id}`);
    if (!change || canonicalJson(change.new) !== body || change.parent !== parent)
      return `The ${kind} ${id} is not as the audit trail left it.`;
    replayed.delete(`${kind} ${id}`);
  }
  const [missing] = replayed.keys();
  return missing ? `The ${missing} is on the audit trail but not in the project.` : misplaced;
}
