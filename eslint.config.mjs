import { existsSync } from 'node:fs';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The editor's sources have types only once its own packages are installed, which `npm run build:editor` does. */
const hasEditorTypes = existsSync(new URL('editor/node_modules', import.meta.url));

export default defineConfig(
  { ignores: ['**/dist', 'coverage', '.test-build'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: ['error', 'always', { null: 'ignore' }] } },
  { files: ['test/**', 'editor/test/**'], languageOptions: { globals: globals.jest } },
  { files: ['test/**/*.ts', 'editor/**/*.ts'], extends: [typescript.configs.recommended] },
  {
    files: ['{lib,adapters,cli,scripts,views-example,editor}/**/*.ts'],
    ignores: hasEditorTypes ? [] : ['editor/**'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      // Exit, which #break and #stop throw, is no Error because it needs no stack trace.
      '@typescript-eslint/only-throw-error': ['error', { allow: [{ from: 'file', name: ['Exit', 'Fault'] }] }],
    },
  },
);
