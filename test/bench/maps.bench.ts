// Ordinary kriging of 5,000 points onto a 300 × 300 grid with 32 neighbours and variances, beside gstat.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { predict } from '../../src-core/interpolation/estimator.ts';
import { median } from '../../src-core/math/statistics.ts';
import { createRandom } from '../../src-core/random/generator.ts';

const [POINTS, SIDE, ROUNDS] = [5000, 300, 3];
const random = createRandom(1);
const [x, y] = [0, 1].map(() => Array.from({ length: POINTS }, () => 1000 * random.uniform()));
const values = x.map((_, i) => Math.sin(x[i] / 90) * Math.cos(y[i] / 70) + 0.2 * random.normal());
const nodes = Array.from({ length: SIDE ** 2 }, (_, i) => i);
const targets = [nodes.map((i) => i % SIDE), nodes.map((i) => Math.floor(i / SIDE))].map((axis) =>
  axis.map((step) => (1000 * step) / (SIDE - 1)),
);
const method = {
  theta: { family: 'kriging', variogram: { model: 'spherical', nugget: 0.05, partialSill: 0.6, range: 200 } },
  drift: { kind: 'constant' },
  neighbours: 32,
  positiveWeights: false,
};

// Both sides time the kriging alone, without starting up or reading.
const GSTAT = `
suppressMessages({library(sp); library(gstat)})
data <- read.csv("points.csv"); coordinates(data) <- ~x+y
grid <- expand.grid(x = seq(0, 1000, length.out = ${SIDE}), y = seq(0, 1000, length.out = ${SIDE})); coordinates(grid) <- ~x+y
time <- system.time(map <- krige(value ~ 1, data, grid, vgm(0.6, "Sph", 200, 0.05), nmax = 32, debug.level = 0))
writeBin(c(time[["elapsed"]], time[["user.self"]] + time[["sys.self"]], map$var1.pred, map$var1.var), "map.bin")`;

function runGstat(folder) {
  if (spawnSync('Rscript', ['-e', GSTAT], { cwd: folder }).status !== 0) return null;
  const numbers = new Float64Array(new Uint8Array(readFileSync(join(folder, 'map.bin'))).buffer);
  return { seconds: numbers[0], cpuSeconds: numbers[1], map: numbers.subarray(2) };
}

function runCrofton() {
  const [start, cpu] = [performance.now(), process.cpuUsage()];
  const predictions = predict({ places: [x, y], values, noise: null }, method, targets);
  const { user, system } = process.cpuUsage(cpu);
  const seconds = (performance.now() - start) / 1000;
  const map = [...predictions.map((at) => at.estimate), ...predictions.map((at) => at.krigingVariance)];
  return { seconds, cpuSeconds: (user + system) / 1e6, map };
}

const folder = mkdtempSync(join(tmpdir(), 'crofton-maps-'));
writeFileSync(join(folder, 'points.csv'), ['x,y,value', ...values.map((value, i) => [x[i], y[i], value])].join('\n'));
const rounds = Array.from({ length: ROUNDS }, () => ({ crofton: runCrofton(), gstat: runGstat(folder) }));
rmSync(folder, { recursive: true });

const middle = (who, what) => median(rounds.map((round) => round[who][what]));
const report = (who) =>
  console.log(`${who}: ${middle(who, 'seconds').toFixed(2)} s, ${middle(who, 'cpuSeconds').toFixed(2)} s of CPU`);
console.log(`${POINTS} points onto ${SIDE} × ${SIDE}, 32 neighbours, with variances; median of ${ROUNDS} runs`);
report('crofton');
if (rounds.every(({ gstat }) => gstat)) {
  report('gstat');
  const ratio = (what) => (middle('crofton', what) / middle('gstat', what)).toFixed(2);
  console.log(`Crofton over gstat: ${ratio('seconds')} in time, ${ratio('cpuSeconds')} in CPU (target: at most 1)`);
  const [{ crofton, gstat }] = rounds;
  const difference = crofton.map.reduce((most, value, i) => Math.max(most, Math.abs(value - gstat.map[i])), 0);
  console.log(`Largest difference in an estimate or variance: ${difference.toExponential(1)}`);
} else {
  console.log('gstat could not be run, so there is no ratio: install R with the gstat package.');
}
