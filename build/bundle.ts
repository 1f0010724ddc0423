// Builds dist/: the renderer with Vite, and each Node entry point as one CommonJS file.
import vue from '@vitejs/plugin-vue';
import { build as bundle } from 'esbuild';
import { join } from 'node:path';
import { build as buildRenderer } from 'vite';

const root = join(import.meta.dirname, '..');

await Promise.all([
  buildRenderer({
    configFile: false,
    root: join(root, 'renderer'),
    base: './',
    plugins: [vue()],
    logLevel: 'warn',
    build: {
      outDir: join(root, 'dist/renderer'),
      emptyOutDir: true,
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 1000,
    },
  }),
  bundle({
    absWorkingDir: root,
    entryPoints: { cli: 'electron/cli/main.ts', worker: 'electron/backend/jobs/worker.ts' },
    outdir: 'dist',
    outExtension: { '.js': '.cjs' },
    bundle: true,
    platform: 'node',
    format: 'cjs',
    target: 'node22',
    // These find native code or scripts beside themselves.
    external: ['electron', 'better-sqlite3', 'piscina', '@developmentseed/lzw-tiff-decoder'],
    define: { 'import.meta.dirname': '__dirname', 'import.meta.url': 'bundleUrl' },
    banner: { js: "'use strict'; const bundleUrl = require('node:url').pathToFileURL(__filename).href;" },
    logLevel: 'warning',
  }),
]);
