import type { Change } from '../../../src-core/audit/event.ts';
import { InputError } from '../../../src-core/errors.ts';
import { CurrentResults, Results, Specimens, type StoredResult } from '../../../src-core/project/records.ts';
import { SignOffs } from '../../../src-core/record/records.ts';
import type { RecordTable } from './record-table.ts';

/** These change nothing that was signed. */
const ALLOWED_WHEN_LOCKED = ['specimen.sign-off', 'specimen.reopen', 'image.relink'];

const LINKS = ['specimenId', 'imageId', 'surveyId', 'resultId'];

/** Refuses changes to anything of a signed-off specimen. A record belongs to whatever its id or its links name. */
export function checkLocks(records: RecordTable, action: string, changes: readonly Change[]): void {
  const locked = new Set(records.rows(SignOffs.name).map(({ id }) => id));
  if (locked.size === 0 || ALLOWED_WHEN_LOCKED.includes(action)) return;
  // A set visits what is added to it on the way, so this follows each chain of links up to its specimen.
  const owners = new Set(changes.flatMap((change) => [change.id, ...linksOf(change.old), ...linksOf(change.new)]));
  for (const id of restingOn(records, changes)) owners.add(id);
  for (const id of owners) {
    if (locked.has(id)) {
      const { name } = Specimens.schema.parse(JSON.parse(records.row(Specimens.name, id)?.body ?? ''));
      throw new InputError(`"${name}" is signed off, so reopen it on the Project page before changing it.`);
    }
    for (const link of records.bodiesWithId(id).flatMap((body) => linksOf(JSON.parse(body)))) owners.add(link);
  }
}

/** A drawn sample belongs to no specimen, but replacing or withdrawing it would outdate the totals made from it. */
function restingOn(records: RecordTable, changes: readonly Change[]): string[] {
  const resultOf = (current: unknown): StoredResult =>
    Results.schema.parse(
      JSON.parse(records.row(Results.name, CurrentResults.schema.parse(current).resultId)?.body ?? ''),
    );
  const keys = changes
    .filter(({ kind, old }) => kind === CurrentResults.name && old !== null && linksOf(resultOf(old)).length === 0)
    .map(({ id }) => id);
  if (keys.length === 0) return [];
  return records
    .rows(CurrentResults.name)
    .map(({ body }) => resultOf(JSON.parse(body)))
    .filter(({ dependencies }) =>
      dependencies.some(({ kind, id }) => kind === CurrentResults.name && keys.includes(id)),
    )
    .map(({ id }) => id);
}

function linksOf(value: unknown): string[] {
  return LINKS.map((field) => (value as Record<string, unknown> | null)?.[field]).filter(
    (link) => typeof link === 'string',
  );
}
