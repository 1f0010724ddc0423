import { defineConfig } from 'vitest/config';

const project = (name: string, timeout: number, options: object) => ({
  extends: true,
  test: { name, include: [`test/${name}/**/*.test.ts`], testTimeout: timeout, hookTimeout: timeout, ...options },
});

export default defineConfig({
  test: {
    // Node runs the TypeScript itself, as it does in the workers, so tests and workers load the same code.
    experimental: { viteModuleRunner: false },
    maxWorkers: 2,
    setupFiles: ['test/support/setup.ts'],
    projects: [
      project('unit', 180_000, { include: ['test/**/*.test.ts'], exclude: ['test/{e2e,install,validation}/**'] }),
      project('e2e', 300_000, { globalSetup: ['test/e2e/support/find-browser.ts'] }),
      project('install', 900_000, {}),
      project('validation', 600_000, {}),
    ],
  },
});
