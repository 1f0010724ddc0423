/** Writes the table of optimal point sets for γ = 1: `node build/optimal-point-sets.ts`. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { searchOptimalSet } from '../src-core/placement/optimal-search.ts';

const LARGEST_SET = 16;
const path = join(import.meta.dirname, '../src-core/placement/optimal-table.ts');

const sets = Array.from({ length: LARGEST_SET }, (_, i) =>
  searchOptimalSet(i + 1, 1).points.flatMap(({ x, y }) => [x, y].map((value) => Number(value.toFixed(9)))),
);
const source = `// Written by build/optimal-point-sets.ts. Stored grids are drawn from these values.

/** The sets of least worst-case error for γ = 1 and N = 1, 2, …, each as x₀, y₀, x₁, y₁, … */
export const OPTIMAL_SETS: readonly (readonly number[])[] = ${JSON.stringify(sets)};
`;
writeFileSync(path, await format(source, { ...(await resolveConfig(path)), filepath: path }));
