import js from '@eslint/js';
import vue from 'eslint-plugin-vue';
import { builtinModules } from 'node:module';
import typescript from 'typescript-eslint';

const forbid = (regex, message) => ({ regex, message });
const nodeModules = forbid(`^(node:.*|${builtinModules.join('|')})$`, 'This layer does not run under Node.');
const electron = forbid('^electron(/|$)', 'Only electron/shell imports Electron.');
const sql = forbid('^better-sqlite3', 'Only electron/backend/store talks to SQLite.');
const openCv = forbid('^opencv-wasm', 'Only electron/backend/segmentation uses OpenCV.');
const layers = (names) =>
  forbid(`^(\\.\\./)+(electron/)?(${names})/`, 'Imports point one way: see docs/architecture.md.');
const imports = (files, ...patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } });

export default typescript.config(
  { ignores: ['dist', 'release', '.cache'] },
  js.configs.recommended,
  typescript.configs.strict,
  vue.configs['flat/essential'],
  { files: ['**/*.vue'], languageOptions: { parserOptions: { parser: typescript.parser } } },
  {
    rules: { 'no-undef': 'off', eqeqeq: 'error', 'no-eval': 'error', 'no-new-func': 'error', 'vue/no-v-html': 'error' },
  },
  {
    files: ['{src-core,electron,renderer,build}/**/*.{ts,vue}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['src-core/**'],
    rules: {
      'no-restricted-globals': ['error', 'window', 'document', 'process', 'Buffer', 'fetch', 'require'],
      'no-restricted-properties': ['error', { object: 'Math', property: 'random', message: 'Use createRandom(seed).' }],
    },
  },
  {
    files: ['test/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: "ExpressionStatement > CallExpression[callee.object.name='fc'][callee.property.name='assert']",
          message: 'Await fc.assert, or its test passes whatever the property finds.',
        },
      ],
    },
  },
  imports(['src-core/**'], nodeModules, electron, sql, openCv, layers('backend|shell|cli|renderer')),
  imports(['renderer/**'], nodeModules, electron, sql, openCv, layers('backend|shell|cli')),
  imports(['electron/backend/**'], electron, sql, openCv, layers('shell|cli|renderer')),
  imports(['electron/backend/store/**'], electron, openCv, layers('shell|cli|renderer')),
  imports(['electron/backend/segmentation/**'], electron, sql, layers('shell|cli|renderer')),
  imports(['electron/cli/**'], electron, sql, openCv, layers('shell|renderer')),
  imports(['electron/shell/**'], sql, openCv, layers('cli|renderer')),
);
