import Database from 'better-sqlite3';
import canonicalize from 'canonicalize';
import { createHash } from 'node:crypto';
import { appendFileSync, copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { verifyProject } from '../../../../electron/backend/record/verify.ts';
import { saveResult } from '../../../../electron/backend/results/result-store.ts';
import { Project } from '../../../../electron/backend/store/project.ts';
import { Classifiers } from '../../../../src-core/classifier/records.ts';
import { auditApi } from '../../../../src-core/contract/audit.ts';
import { detectionAnalysis } from '../../../../src-core/survey/detection-analysis.ts';
import { openCountingProject } from '../../../support/reviewed-project.ts';

const LAST = '(SELECT max(seq) FROM events)';
const TAMPERING = [
  ["UPDATE events SET operator = 'someone else' WHERE seq = 3", /Event 3 has been altered/],
  [
    "UPDATE events SET changes = replace(changes, '\"removed\":false', '\"removed\":true') WHERE action = 'review.mark'",
    /has been altered/,
  ],
  ['DELETE FROM events WHERE seq = 4', /Event 4 is missing/],
  [`DELETE FROM events WHERE seq = ${LAST}`, /ends at event/],
  ['DELETE FROM events', /is empty/],
  [
    'UPDATE events SET seq = -1 WHERE seq = 7; UPDATE events SET seq = 7 WHERE seq = 8; UPDATE events SET seq = 8 WHERE seq = -1',
    /Event 7 has been altered or moved/,
  ],
  [
    "UPDATE records SET body = json_set(body, '$.marks[0].x', 1) WHERE kind = 'field' AND id LIKE '%/0'",
    /The field .* is not as the audit trail left it/,
  ],
  [
    "DELETE FROM records WHERE kind = 'field' AND id LIKE '%/1'",
    /The field .* is on the audit trail but not in the project/,
  ],
  ["UPDATE records SET parent = NULL WHERE kind = 'field'", /The field .* is not as/],
  [
    "UPDATE records SET body = json_set(body, '$.headlines[0].result.estimate', 99) WHERE kind = 'result'",
    /The result .* is not as/,
  ],
  ["INSERT INTO records VALUES (NULL, 'sign-off', 'x', NULL, '{}')", /The sign-off x is not as/],
  [
    'UPDATE data SET body = replace(body, \'"estimate":52\', \'"estimate":53\')',
    /The stored value .* has been altered/,
  ],
  ['DELETE FROM data WHERE body LIKE \'%"estimate":52%\'', /is missing from the project/],
  ['UPDATE shape_chunks SET bytes = zeroblob(length(bytes))', /The shapes of the detection/],
  ['UPDATE shape_chunks SET first_id = 5', /The shapes of the detection/],
  ['UPDATE shape_bounds SET max_x = min_x + 1', /The shapes of the detection/],
  ['DROP TABLE data', /lacks a table/],
  ['DROP TABLE head', /lacks a table/],
  ["UPDATE records SET position = -position WHERE kind = 'field'", /out of the audit trail's order, from the field/],
  ["UPDATE head SET hash = 'x'", /The head is not the hash of the last event/],
  [
    "INSERT INTO shape_chunks VALUES (99, 1, -1, 0, x''); INSERT INTO shape_bounds VALUES (99, 1, 1, 0, 1, 0, 1)",
    /The shapes of the detection/,
  ],
];

async function verifyAfter(path, sql, earlierHead) {
  const copy = `${path}.copy`;
  copyFileSync(path, copy);
  new Database(copy).exec(`DROP TRIGGER events_keep; DROP TRIGGER events_stay; ${sql}`).close();
  const project = Project.open(copy, 'auditor');
  return verifyProject(project, {}, earlierHead).finally(() => project.close());
}

test('each kind of change made with an outside SQLite tool is caught and named', async () => {
  const { addReviewed, backend, path } = await openCountingProject();
  await addReviewed();
  backend.workspace.close();
  expect(await verifyAfter(path, 'VACUUM')).toMatchObject({ ok: true, problems: [], resultsReplayed: 4 });
  for (const [sql, problem] of TAMPERING) {
    expect(await verifyAfter(path, sql), sql).toMatchObject({
      ok: false,
      problems: expect.arrayContaining([expect.stringMatching(problem)]),
    });
  }
});

test('a trail that was cut back consistently is caught by the head of an earlier report', async () => {
  const { addReviewed, backend, path, view } = await openCountingProject();
  await addReviewed();
  const older = (await view()).head;
  backend.workspace.project.commit('test', 'An event with no changes', () => undefined);
  const newer = (await view()).head;
  backend.workspace.close();
  const cutBack = `DELETE FROM events WHERE seq = ${LAST}; UPDATE head SET seq = ${LAST}, hash = '${older}'`;
  expect((await verifyAfter(path, '', older)).ok).toBe(true);
  expect((await verifyAfter(path, cutBack, newer)).problems).toEqual([
    expect.stringContaining(`No event has the head ${newer}`),
  ]);
});

test('a changed image file is named', async () => {
  const { addDiscs, call, folder } = await openCountingProject();
  await addDiscs();
  appendFileSync(join(folder, 'discs.png'), 'x');
  expect((await call(auditApi.verify)).problems).toEqual([expect.stringMatching(/discs\.png" has changed/)]);
});

test('a result that was stored wrongly fails its replay, though the trail is whole', async () => {
  const { backend, call } = await openCountingProject();
  const inputs = { target: 'particles', detected: { total: 10, objects: 10, cut: 0 }, area: 100, unit: 'px' };
  const output = detectionAnalysis.run(inputs);
  output.total.estimate = 11;
  saveResult(backend.workspace.project, detectionAnalysis, inputs, output, { key: 'wrong', dependencies: [] });
  expect((await call(auditApi.verify)).problems).toEqual([
    expect.stringContaining('output.total.estimate is stored as 11 but recomputes to 10'),
  ]);
});

test('the exported trail can be checked with RFC 8785 and SHA-256 alone', async () => {
  const { addReviewed, call, folder, view } = await openCountingProject();
  await addReviewed('µ "β".png');
  await call(auditApi.export, { filter: {}, path: join(folder, 'trail.json') });
  let previous = '';
  for (const { hash, ...event } of JSON.parse(readFileSync(join(folder, 'trail.json'), 'utf8'))) {
    previous = createHash('sha256')
      .update(canonicalize({ ...event, previous }))
      .digest('hex');
    expect(hash).toBe(previous);
  }
  expect(previous).toBe((await view()).head);
});

test("the filter takes the user's words as plain text", async () => {
  const { addDiscs, call } = await openCountingProject();
  await addDiscs("100%_o'.png");
  await addDiscs('100 others.png');
  const found = await call(auditApi.events, { filter: { text: "0%_O'" }, limit: 10 });
  expect(found.map(({ summary }) => summary)).toEqual(["Added the image 100%_o'.png"]);
  expect(await call(auditApi.events, { filter: { action: 'image.add' }, limit: 10 })).toHaveLength(2);
});

test('an index that leads to the shapes of another detection is caught', async () => {
  const { addDiscs, detect, backend, path } = await openCountingProject();
  await detect(await addDiscs());
  backend.workspace.close();
  const swap = `INSERT INTO shape_sets VALUES (2, 'other');
    INSERT INTO shape_chunks SELECT id + 100, 2, first_id, count, zeroblob(16) FROM shape_chunks;
    INSERT INTO shape_bounds SELECT id + 100, 1, 1, min_x, max_x, min_y, max_y FROM shape_bounds;
    UPDATE shape_bounds SET min_set = 2, max_set = 2 WHERE id < 100`;
  expect((await verifyAfter(path, swap)).problems).toEqual([expect.stringMatching(/The shapes of the detection/)]);
});

test('a lost classifier and a malformed record are findings', async () => {
  const { backend, call } = await openCountingProject();
  const { project } = backend.workspace;
  project.commit('test', 'Lost', (editor) => editor.put(Classifiers, 'phase', { model: 'abc', strokes: [] }));
  expect((await call(auditApi.verify)).problems).toEqual(['The classifier abc is missing from the project.']);
  project.commit('test', 'Malformed', (editor) => editor.put({ ...Classifiers, schema: z.any() }, 'phase', {}));
  expect((await call(auditApi.verify)).problems).toEqual([expect.stringContaining('a record is malformed')]);
});
