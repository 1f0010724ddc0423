import { defineConfig } from 'vitest/config';

const project = (name: string, include: string[], exclude: string[], testTimeout: number, retry = 0) => ({
  test: { retry, name, include, exclude, testTimeout, hookTimeout: testTimeout, setupFiles: ['test/support/setup.ts'] },
});

export default defineConfig({
  test: {
    // Node runs the TypeScript itself, as it does in the workers, so tests and workers load the same code.
    experimental: { viteModuleRunner: false },
    maxWorkers: 2,
    projects: [
      project('unit', ['test/**/*.test.ts'], ['test/e2e/**', 'test/validation/**', 'test/install/**'], 120_000),
      // The window's grids are drawn from fresh seeds, on a machine of unknown speed. A retry is shown in the output.
      project('e2e', ['test/e2e/**/*.test.ts'], [], 300_000, 1),
      project('install', ['test/install/**/*.test.ts'], [], 900_000),
      project('validation', ['test/validation/**/*.test.ts'], [], 600_000),
    ].map((entry) => ({ ...entry, extends: true })),
  },
});
