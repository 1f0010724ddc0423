// How quickly the window answers, in headless Chromium without a GPU: launch, preview, a review click, and panning.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { saveDetection } from '../../electron/backend/detections/detect.ts';
import { addImages } from '../../electron/backend/images/add-images.ts';
import { Project } from '../../electron/backend/store/project.ts';
import { packShapes } from '../../src-core/geometry/shape-chunks.ts';
import { profileShape } from '../../src-core/geometry/shape.ts';
import { quantile } from '../../src-core/math/statistics.ts';
import { Images } from '../../src-core/project/records.ts';
import { App, examplePath } from '../e2e/support/window.ts';
import { launchChromium } from '../e2e/support/browser.ts';
import { startServe } from '../e2e/support/server.ts';
import { writeLargeTiff } from './large-tiff.ts';

const DETECTIONS_ACROSS = 708;
const spread = (times) =>
  `median ${quantile(times, 0.5).toFixed(0)} ms, 95th percentile ${quantile(times, 0.95).toFixed(0)} ms`;

async function makeProject(folder, name, image, prepare = () => undefined) {
  const project = Project.create(join(folder, `${name}.crofton`), 'benchmark');
  await addImages(project, [image], undefined, {});
  await prepare(project, project.list(Images)[0]);
  project.close();
  return project.path;
}

/** Half a million 32-sided outlines, one on each disc of the large test image. */
function saveDiscs(project, image) {
  const outline = (x, y) =>
    Array.from({ length: 32 }, (_, i) => [
      x + 7.5 * Math.cos((i * Math.PI) / 16),
      y + 7.5 * Math.sin((i * Math.PI) / 16),
    ]).flat();
  const shapes = Array.from({ length: DETECTIONS_ACROSS ** 2 }, (_, i) =>
    profileShape([
      Float32Array.from(outline(36 + 32 * (i % DETECTIONS_ACROSS), 36 + 32 * Math.floor(i / DETECTIONS_ACROSS))),
    ]),
  );
  return saveDetection(project, image, packShapes(shapes), {
    target: 'particles',
    detector: null,
    parameters: {},
    method: '',
    warnings: [],
  });
}

/** From the user's event to the frame after the text under `selector` has changed, and no longer says that it is working. */
async function latency(page, event, selector, act) {
  await page.evaluate(
    ([event, selector]) => {
      const text = () => document.querySelector(selector).textContent;
      const before = text();
      window.measured = new Promise((resolve) => {
        const wait = (start) =>
          requestAnimationFrame(() =>
            text() === before || text().startsWith('Working') ? wait(start) : resolve(performance.now() - start),
          );
        addEventListener(event, ({ timeStamp }) => wait(timeStamp), { once: true, capture: true });
      });
    },
    [event, selector],
  );
  await act();
  return page.evaluate(() => window.measured);
}

async function withApp(browser, path, work) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  const start = performance.now();
  const server = await startServe(path);
  const firstTile = page.waitForResponse(/api\/tile/);
  await page.goto(server.url);
  await page.getByRole('button', { name: 'Add images' }).waitFor();
  const usable = performance.now() - start;
  await firstTile;
  console.log(
    `  from launching the backend: usable ${usable.toFixed(0)} ms (target 2000), image shown ${(performance.now() - start).toFixed(0)} ms`,
  );
  await work(new App(page, server), page).finally(() => Promise.all([page.close(), server.stop()]));
}

async function previewAndReview(app, page) {
  await app.goToStep('Detect');
  await app.see(/Preview: \d/);
  await page.getByText('More options').click();
  const previews = [];
  // Each value changes the number of objects, which is how a new preview is recognised.
  for (let i = 0; i < 12; i++) {
    previews.push(
      await latency(page, 'input', 'p.note', () =>
        app.field(/^Smallest/).fill(String(i % 2 ? 4 + i / 10 : 14 + i / 10)),
      ),
    );
  }
  console.log(`  preview of 1024 × 768 pixels, from a changed setting to the screen: ${spread(previews)} (target 300)`);
  await app.button('Detect in this image').click();
  await app.see('Stored:');
  await app.goToStep('Sample');
  await app.button('Draw the grid').click();
  await app.see('to review');
  await app.goToStep('Review');
  await app.see(/frame 1 of/);
  await app.settle();
  const clicks = [];
  for (let i = 0; i < 40; i++)
    clicks.push(await latency(page, 'pointerup', '[aria-label="Marker classes"]', () => app.clickStage(0.5, 0.5)));
  console.log(`  review click, stored and shown: ${spread(clicks)} (target 50)`);
}

async function pan(app, page) {
  await app.goToStep('Detect');
  for (const zoomSteps of [0, 3, 3, 3]) {
    for (let i = 0; i < zoomSteps; i++) await page.keyboard.press('+');
    await page.waitForTimeout(2500);
    await app.settle();
    await page.evaluate(() => {
      const frames = (window.frameTimes = []);
      const record = (time) => frames.push(time) && window.frameTimes === frames && requestAnimationFrame(record);
      requestAnimationFrame(record);
    });
    await page.mouse.move(...(await app.stagePoint(0.5, 0.5)));
    await page.mouse.down();
    for (const corner of [
      [0.8, 0.5],
      [0.5, 0.8],
      [0.2, 0.5],
      [0.5, 0.5],
    ])
      await page.mouse.move(...(await app.stagePoint(...corner)), { steps: 30 });
    await page.mouse.up();
    const frames = await page.evaluate(() => window.frameTimes);
    const zoom = await page.getByText(/^[\d.]+%$/).textContent();
    console.log(
      `  time between frames while panning at ${zoom}: ${spread(frames.slice(1).map((time, i) => time - frames[i]))}`,
    );
    await app.screenshot(`pan-${parseFloat(zoom)}`);
  }
}

const folder = mkdtempSync(join(tmpdir(), 'crofton-window-'));
process.env.CROFTON_HOME = folder;
const browser = await launchChromium();
try {
  console.log('The practice image');
  await withApp(browser, await makeProject(folder, 'small', examplePath('practice-nuclei.png')), previewAndReview);
  console.log(`A pyramid with ${DETECTIONS_ACROSS ** 2} detections`);
  writeLargeTiff(join(folder, 'large.tif'), { side: 32 * (DETECTIONS_ACROSS + 1), pyramid: true });
  await withApp(browser, await makeProject(folder, 'large', join(folder, 'large.tif'), saveDiscs), pan);
} finally {
  await browser.close();
  rmSync(folder, { recursive: true, force: true });
}
