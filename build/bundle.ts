// Builds dist/: the renderer with Vite, each Node entry point as one CommonJS file, and the licence notices.
import vue from '@vitejs/plugin-vue';
import { build as bundle, type BuildOptions, type Plugin } from 'esbuild';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build as buildRenderer, type Rolldown } from 'vite';
import { licenceNotices } from './licences.ts';

const root = join(import.meta.dirname, '..');

/** Zod's messages in other languages are never shown, and parsing them would slow every start. */
const withoutZodLocales: Plugin = {
  name: 'without-zod-locales',
  setup: (build) =>
    build.onLoad({ filter: /zod[\\/]v4[\\/]locales[\\/]index\.js$/ }, () => ({ contents: 'export {};' })),
};

const common = {
  absWorkingDir: root,
  outdir: 'dist',
  outExtension: { '.js': '.cjs' },
  bundle: true,
  platform: 'node',
  format: 'cjs',
  target: 'node22',
  external: ['electron', 'better-sqlite3'],
  plugins: [withoutZodLocales],
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  logLevel: 'warning',
} satisfies BuildOptions;

const [renderer, backend] = await Promise.all([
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
      chunkSizeWarningLimit: 1500,
    },
  }),
  bundle({
    ...common,
    entryPoints: {
      cli: 'electron/cli/main.ts',
      main: 'electron/shell/main.ts',
      worker: 'electron/backend/jobs/worker.ts',
    },
    define: { 'import.meta.dirname': '__dirname', 'import.meta.url': 'bundleUrl' },
    banner: { js: "'use strict'; const bundleUrl = require('node:url').pathToFileURL(__filename).href;" },
    metafile: true,
  }),
  // A sandboxed preload script can require nothing but Electron.
  bundle({ ...common, entryPoints: { preload: 'electron/shell/preload.ts' } }),
]);

const rendererModules = (renderer as Rolldown.RolldownOutput).output.flatMap((file) =>
  file.type === 'chunk' ? file.moduleIds : [],
);
const backendModules = Object.keys(backend.metafile.inputs).map((path) => join(root, path));
writeFileSync(
  join(root, 'dist/THIRD-PARTY-LICENCES.txt'),
  licenceNotices(root, [...rendererModules, ...backendModules]),
);
