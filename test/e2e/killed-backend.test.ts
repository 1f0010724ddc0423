import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { verifyProject } from '../../electron/backend/record/verify.ts';
import { Project } from '../../electron/backend/store/project.ts';
import { createRandom } from '../../src-core/random/generator.ts';
import { openCountingProject } from '../support/reviewed-project.ts';
import { startServe } from './support/server.ts';

const KILLS = 100;

/** Marks, accepts and undoes without pause until the backend is gone. */
async function reviewUntilKilled(url, { surveyId, fields }, random, onAcknowledged) {
  for (;;) {
    const index = random.integer(fields.length);
    const point = {
      x: fields[index].bounds.x + 30 * random.uniform(),
      y: fields[index].bounds.y + 30 * random.uniform(),
    };
    const edit = { kind: 'add', point, markerClass: 0, cut: false };
    for (const action of ['edit', 'accept', ...(random.uniform() < 0.3 ? ['undo', 'undo'] : [])]) {
      const body = JSON.stringify({ surveyId, index, edit });
      const answer = await fetch(`${url}api/review.${action}`, { method: 'POST', body })
        .then((response) => response.json())
        .catch(() => null);
      if (!answer) return;
      expect(answer.error).toBeUndefined();
      onAcknowledged({ edit: 'review.mark', accept: 'review.accept', undo: 'review.undo' }[action]);
    }
  }
}

test(
  `killing the backend at ${KILLS} random moments of a review loses no acknowledged action`,
  { timeout: 900_000 },
  async () => {
    const { addDiscs, detect, draw, backend, path, view } = await openCountingProject();
    const imageId = await addDiscs();
    await detect(imageId);
    const grid = await draw(imageId);
    let { events: seq, head } = await view();
    backend.workspace.close();
    const [moments, actions] = [createRandom(1), createRandom(2)];

    for (let kill = 0; kill < KILLS; kill++) {
      const server = await startServe(path);
      const acknowledged = [];
      const begun = Promise.withResolvers();
      const reviewing = reviewUntilKilled(server.url, grid, actions, (action) =>
        begun.resolve(acknowledged.push(action)),
      );
      await Promise.race([begun.promise, reviewing]);
      await setTimeout(25 * moments.uniform());
      await server.stop('SIGKILL');
      await reviewing;

      const project = Project.open(path, 'auditor');
      const stored = project.events
        .after(seq)
        .map(({ action }) => action)
        .filter((action) => action.startsWith('review.'));
      // The one action that was under way may have been stored too.
      expect(stored.slice(0, acknowledged.length)).toEqual(acknowledged);
      expect(stored.length).toBeLessThanOrEqual(acknowledged.length + 1);
      const verification = await verifyProject(project, {}, head);
      project.close();
      expect(verification.problems).toEqual([]);
      ({ events: seq, head } = verification);
    }
    expect(seq).toBeGreaterThan(KILLS);
  },
);
