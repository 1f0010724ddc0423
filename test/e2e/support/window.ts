import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { startServe } from './server.ts';

export const examplePath = (name) => join(import.meta.dirname, '../../../examples', name);

/** The window as a user works it. */
export class App {
  #unanswered = new Set();
  #lastTraffic = 0;

  constructor(page, server) {
    this.page = page;
    this.server = server;
    const note = (change) => (request) => {
      this.#unanswered[change](request);
      this.#lastTraffic = Date.now();
    };
    page.on('request', note('add'));
    page.on('requestfinished', note('delete'));
    page.on('requestfailed', note('delete'));
    page.on('framenavigated', () => this.#unanswered.clear());
  }

  button(name) {
    return this.page.getByRole('button', { name, exact: typeof name === 'string' });
  }

  field(label) {
    return this.page.getByLabel(label, { exact: typeof label === 'string' });
  }

  see(text) {
    return this.page.getByText(text).first().waitFor();
  }

  goToPage(name) {
    return this.page.getByRole('navigation', { name: 'Pages' }).getByRole('button', { name }).click();
  }

  goToStep(name) {
    return this.page.getByRole('navigation', { name: 'Steps' }).getByRole('button', { name }).click();
  }

  /** Kills the backend without warning, and starts another. */
  async restart(...serveArguments) {
    await this.server.stop('SIGKILL');
    this.server = await startServe(...serveArguments);
    await this.page.goto(this.server.url);
  }

  async #browseTo(folder) {
    await this.page.locator('dialog [aria-busy=false]').waitFor();
    await this.field('Folder').fill(folder);
    await this.field('Folder').press('Enter');
    await this.page.locator('dialog [aria-busy=false]').waitFor();
  }

  /** Answers the open file picker with files of one folder. */
  async pickFiles(...paths) {
    await this.#browseTo(dirname(paths[0]));
    for (const path of paths)
      await this.page
        .getByRole('dialog')
        .getByRole('button', { name: basename(path), exact: true })
        .click();
    await this.button('Open').click();
  }

  async pickSavePath(path) {
    await this.#browseTo(dirname(path));
    await this.field('File name').fill(basename(path));
    await this.button('Save').click();
  }

  async createProject(path) {
    await this.button(/New project/).click();
    await this.pickSavePath(path);
    await this.see('Add your images');
  }

  async addImages(...paths) {
    await this.button('Add images').first().click();
    await this.pickFiles(...paths);
    await this.page
      .getByRole('navigation', { name: 'Images' })
      .getByText(basename(paths.at(-1)))
      .first()
      .waitFor();
    await this.page.getByRole('application', { name: 'Image' }).waitFor();
    await this.settle();
  }

  /** A place on the viewer, given as shares of its width and height. */
  async stagePoint(x, y) {
    const box = await this.page.getByRole('application', { name: 'Image' }).boundingBox();
    return [box.x + x * box.width, box.y + y * box.height];
  }

  async clickStage(x, y) {
    await this.page.mouse.click(...(await this.stagePoint(x, y)));
  }

  async dragStage(from, to) {
    await this.page.mouse.move(...(await this.stagePoint(...from)));
    await this.page.mouse.down();
    await this.page.mouse.move(...(await this.stagePoint(...to)), { steps: 4 });
    await this.page.mouse.up();
  }

  /** Presses Enter in the Review step until the review is complete. */
  async acceptRemainingFields() {
    const progress = this.page.getByRole('progressbar', { name: 'Accepted so far' });
    const [accepted, total] = await progress.evaluate(({ value, max }) => [value, max]);
    for (let done = accepted + 1; done <= total; done++) {
      await this.page.keyboard.press('Enter');
      await progress.and(this.page.locator(`[value="${done}"]`)).waitFor();
    }
    await this.see('The review is complete');
  }

  /** Saves a report from the Report step, and gives its bytes. */
  async saveReport(label, path) {
    await this.goToPage('Measure');
    await this.goToStep('Report');
    await this.button(label).click();
    await this.pickSavePath(path);
    await this.see(`Saved ${path}`);
    return readFileSync(path);
  }

  /** Waits until every request has its answer, and the page has made no other for a moment of its own time. */
  async settle() {
    let before;
    do {
      before = this.#lastTraffic;
      await this.page.evaluate(() => new Promise((done) => setTimeout(() => requestAnimationFrame(done), 300)));
    } while (this.#unanswered.size > 0 || this.#lastTraffic !== before);
  }

  /** Holds back the requests of an operation during `work`, as a slow machine would. */
  async whileHeld(operation, work) {
    const released = Promise.withResolvers();
    await this.page.route(`**/api/${operation}`, (route) => released.promise.then(() => route.continue()));
    await work();
    released.resolve();
    await this.settle();
    await this.page.unroute(`**/api/${operation}`);
  }

  /** Saves a screenshot when CROFTON_SCREENSHOTS names a folder. */
  async screenshot(name) {
    if (!process.env.CROFTON_SCREENSHOTS) return;
    await this.page.waitForTimeout(1000);
    await this.settle();
    await this.page.screenshot({ path: join(process.env.CROFTON_SCREENSHOTS, `${name}.png`) });
  }

  /** The serious and critical findings of axe on the page as it is. */
  async accessibilityFaults() {
    await this.page.evaluate(readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8'));
    const { violations } = await this.page.evaluate(() => window.axe.run({ preload: false }));
    return violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html.slice(0, 120)).join(' | ')}`);
  }
}
