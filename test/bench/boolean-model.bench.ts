import { booleanAnalysis } from '../../src-core/boolean-model/boolean-analysis.ts';
import { modelCovering } from '../../src-core/boolean-model/model.ts';
import { simulate } from '../../src-core/boolean-model/simulate.ts';
import { createRandom } from '../../src-core/random/generator.ts';
import { grainOf, inputsOf, SQUARE_PIXEL } from '../support/boolean-images.ts';

const TARGET_SECONDS = 30;

const set = simulate(modelCovering(0.5, grainOf(12)), { width: 2048, height: 2048 }, SQUARE_PIXEL, createRandom(1));
const inputs = inputsOf([set], { simulations: 99 });
const [start, cpuStart] = [performance.now(), process.cpuUsage()];
let reports = 0;
booleanAnalysis.run(inputs, () => reports++);
const { user, system } = process.cpuUsage(cpuStart);
const seconds = (performance.now() - start) / 1000;
console.log(
  `2048² pixels, eight methods, 99 simulations: ${seconds.toFixed(1)} s (target ${TARGET_SECONDS} s), ` +
    `${((user + system) / 1e6).toFixed(1)} s of CPU, ${reports} progress reports`,
);
console.log(`Stored inputs: ${Math.round(JSON.stringify(inputs).length / 1000)} kB`);
