// The simulator, with the estimator and interval of a real review in every run.
import { exponentialSumPath } from '../../src-core/curves/exponential-sum.ts';
import { createSimulator } from '../../src-core/design/simulate.ts';
import { drawPoints } from '../support/patterns.ts';
import { curveSubject, lineGrid, pointSubject, quadratGrid, trial } from '../support/subjects.ts';

function measure(label, subject, grid, target) {
  const [start, cpu] = [performance.now(), process.cpuUsage()];
  const { summary } = createSimulator(subject)(trial(grid, { runs: 10_000 }));
  const seconds = (performance.now() - start) / 1000;
  console.log(
    `10,000 ${label}: ${seconds.toFixed(2)} s, ${(process.cpuUsage(cpu).user / 1e6).toFixed(2)} s of CPU` +
      `${target ? ` (target ${target} s)` : ''}; CE ${(100 * summary.ce).toFixed(2)}%`,
  );
}

const points = pointSubject(drawPoints('gradient', 100_000));
measure('placements on 100,000 points, 100 frames, 150 particles', points, quadratGrid(points, 100, 150), 2);
measure('placements on 100,000 points, 100 frames, 10,000 particles', points, quadratGrid(points, 100, 10_000));
measure('placements on 100,000 points, 1000 frames, 1000 particles', points, quadratGrid(points, 1000, 1000));

const window = { x: -5, y: -5, width: 10, height: 10 };
const curve = curveSubject([exponentialSumPath([1, 3, 4, 10], 1000)], null, window);
measure('square grids on a curve of 10,000 vertices, 150 intersections', curve, lineGrid(curve, 'square', 150), 2);
measure('square grids on a curve of 10,000 vertices, 600 intersections', curve, lineGrid(curve, 'square', 600));
