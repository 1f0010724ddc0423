// Opening and verifying a project whose trail holds 100,000 events of real reviews, each as a whole process.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { addImages } from '../../electron/backend/images/add-images.ts';
import { Project } from '../../electron/backend/store/project.ts';
import { drawGrid } from '../../electron/backend/surveys/draw-grid.ts';
import { Review } from '../../electron/backend/surveys/review.ts';
import { fieldsOf } from '../../electron/backend/surveys/survey-state.ts';
import { writeDiscImage } from '../support/disc-image.ts';

const EVENTS = 100_000;
const MARKS_PER_FRAME = 4;

async function reviewOneImage(project, number) {
  const path = join(project.folder, `${number}.png`);
  writeDiscImage(path, { columns: 10, rows: 10, shade: 40 + number });
  const [imageId] = (await addImages(project, [path], `Specimen ${Math.floor(number / 10)}`, {})).imageIds;
  project.transaction(() => {
    const grid = {
      imageId,
      probe: 'quadrats',
      design: { spacing: 32, frame: 16 },
      byHand: true,
      wantedCe: 0.05,
      classes: ['All'],
    };
    const survey = drawGrid(project, grid, number);
    const review = new Review(project, survey.id);
    for (const [index, { bounds }] of fieldsOf(project, survey).entries()) {
      for (let i = 0; i < MARKS_PER_FRAME; i++) {
        review.edit(index, {
          kind: 'add',
          point: { x: bounds.x + 3 * i, y: bounds.y + 2 * i },
          markerClass: 0,
          cut: false,
        });
      }
      review.accept(index);
    }
  });
}

function timed(...args) {
  const start = performance.now();
  const output = execFileSync(process.execPath, [join(import.meta.dirname, '../../dist/cli.cjs'), ...args, '--json'], {
    maxBuffer: 2 ** 30,
  });
  return { seconds: ((performance.now() - start) / 1000).toFixed(2), ...JSON.parse(output) };
}

const folder = mkdtempSync(join(tmpdir(), 'crofton-record-'));
try {
  const path = join(folder, 'Long.crofton');
  const project = Project.create(path, 'benchmark');
  for (let number = 0; project.events.head().seq < EVENTS; number++) await reviewOneImage(project, number);
  project.close();
  const shown = timed('project', 'show', path);
  const verified = timed('project', 'verify', path);
  console.log(`${shown.events} events, ${shown.images.length} images, ${(statSync(path).size / 1e6).toFixed(0)} MB`);
  console.log(`  open and list all results: ${shown.seconds} s (target 1 s)`);
  console.log(`  verify, with ${verified.resultsReplayed} results recomputed: ${verified.seconds} s (target 10 s)`);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
