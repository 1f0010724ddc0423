// Prints the tables of docs/boolean-models.md, in some minutes: `node test/validation/boolean-table.ts`.
// Name any of 0.2, 0.5, 0.7 and `other` to print only those tables.
import { LEVEL } from '../../src-core/boolean-model/fit-tests.ts';
import { modelCovering, parametersOf, QUANTITIES } from '../../src-core/boolean-model/model.ts';
import { METHODS, RECOMMENDED } from '../../src-core/boolean-model/options.ts';
import { simulate } from '../../src-core/boolean-model/simulate.ts';
import { createRandom } from '../../src-core/random/generator.ts';
import { fitAndTest, grainOf, SQUARE_PIXEL } from '../support/boolean-images.ts';
import { coverage, summarise } from '../support/statistics.ts';

const RUNS = 200;
const SIZE = { width: 512, height: 512 };
const FEWEST_RUNS = 20;
const parts = process.argv.length > 2 ? process.argv.slice(2) : ['0.2', '0.5', '0.7', 'other'];

const percent = (share, digits = 0) => (100 * share).toFixed(digits).replace('-', '−');
const printRow = (...cells) => console.log(`| ${cells.join(' | ')} |`);
const rejected = (fits) => `${percent(fits.filter(({ pValue }) => pValue <= LEVEL).length / fits.length, 1)}%`;

function printHead(first, last) {
  printRow(first, 'Intensity', 'Mean perimeter', 'Mean area', last);
  printRow(...Array(5).fill('---'));
}

function study(fraction, grain, runs, options) {
  const model = modelCovering(fraction, grain);
  const random = createRandom(Math.round(1000 * fraction + grain.meanRadius));
  const draw = () => simulate(model, SIZE, options.pixel ?? SQUARE_PIXEL, random);
  return { truth: parametersOf(model), fits: Array.from({ length: runs }, () => fitAndTest(draw(), random, options)) };
}

/** Bias ± spread (coverage) of each quantity, in percent. */
function figures(results, truth) {
  return QUANTITIES.map((quantity) => {
    if (results.length < FEWEST_RUNS) return '–';
    const own = results.map((result) => result[quantity]);
    const { mean, variance } = summarise(own.map(({ estimate }) => estimate / truth[quantity] - 1));
    return `${percent(mean, 1)} ± ${percent(Math.sqrt(variance), 1)} (${percent(coverage(own, truth[quantity]))})`;
  });
}

function printMethods(fraction) {
  const { truth, fits } = study(fraction, grainOf(9), RUNS, { simulations: 39, methods: METHODS });
  console.log(`\nArea fraction ${fraction}. The test of fit rejected ${rejected(fits)}.\n`);
  printHead('Method', 'Applied');
  for (const method of METHODS) {
    const results = fits.map((fit) => fit.results[method]).filter((result) => !result.notApplicable);
    printRow(`\`${method}\``, ...figures(results, truth), `${percent(results.length / RUNS)}%`);
  }
}

const OTHER_GRAINS = [
  ['Discs, radius 3', 0.5, grainOf(3)],
  ['Equal discs, radius 25', 0.4, grainOf(25, { radii: 'fixed', variation: 0 })],
  ['Weibull discs, radius 7 ± 50%', 0.6, grainOf(7, { radii: 'weibull', variation: 0.5 })],
  ['Rectangles 3:1, radius 7', 0.3, grainOf(7, { shape: 'rectangle', aspect: 3 })],
  ['Ellipses 3:1 at 30°, radius 12, 1 × 2 pixels', 0.5, grainOf(12, { shape: 'ellipse', aspect: 3, angle: 30 }), 2],
];

function printOtherGrains() {
  console.log('\nThe recommended method on other grains.\n');
  printHead('Grains, area fraction', 'Rejected');
  for (const [name, fraction, grain, pixelHeight = 1] of OTHER_GRAINS) {
    const { truth, fits } = study(fraction, grain, RUNS / 2, { simulations: 19, pixel: { x: 1, y: pixelHeight } });
    const results = fits.map((fit) => fit.results[RECOMMENDED]);
    printRow(`${name}, ${fraction}`, ...figures(results, truth), rejected(fits));
  }
}

for (const part of parts) {
  if (part === 'other') printOtherGrains();
  else printMethods(Number(part));
}
