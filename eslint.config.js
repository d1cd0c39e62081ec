import js from '@eslint/js';
import angular from 'angular-eslint';
import rxjs from 'eslint-plugin-rxjs-x';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';
import { importDirection } from './scripts/lint-rules/import-direction.js';

const TESTS = ['**/*.spec.ts', '**/testing/**'];
const JAVASCRIPT = '**/*.{js,cjs,mjs}';
/** The pages that the benchmarks load in a browser. */
const BENCH_PAGES = 'bench/browser/pages/**';

export default defineConfig(
  { ignores: ['dist', '.angular', 'coverage', 'test-results', 'playwright-report', '**/node_modules'] },
  { files: ['**/*.{js,cjs,mjs,ts}'], extends: [js.configs.recommended] },
  { files: [JAVASCRIPT], ignores: [BENCH_PAGES], languageOptions: { globals: globals.nodeBuiltin } },
  { files: ['**/*.cjs'], languageOptions: { globals: globals.node } },
  { files: [`${BENCH_PAGES}/*.js`], languageOptions: { globals: globals.browser } },
  { files: ['**/*.spec.js', 'scripts/lib/jasmine-setup.js'], languageOptions: { globals: globals.jasmine } },
  { files: ['**/*.ts'], extends: [ts.configs.recommended] },
  {
    files: ['src/**/*.ts'],
    ignores: TESTS,
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    plugins: { tickbook: { rules: { 'import-direction': importDirection } } },
    rules: {
      'tickbook/import-direction': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-extraneous-class': ['error', { allowWithDecorator: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  {
    files: ['src/**/*.ts'],
    ignores: [...TESTS, 'src/server/**', 'src/domain/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '^node:', message: 'This code also runs in a browser.' }] },
      ],
    },
  },
  {
    files: ['src/domain/**/*.ts'],
    ignores: TESTS,
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '^[^.]', message: 'domain/ imports no package.' }] },
      ],
      'no-restricted-globals': [
        'error',
        'Date',
        'performance',
        'setTimeout',
        'setInterval',
        'crypto',
        'fetch',
      ],
      'no-restricted-properties': ['error', { object: 'Math', property: 'random' }],
    },
  },
  {
    files: ['src/app/**/*.ts'],
    ignores: TESTS,
    extends: [angular.configs.tsRecommended, rxjs.configs.recommended],
    processor: angular.processInlineTemplates,
    rules: {
      '@angular-eslint/prefer-on-push-component-change-detection': 'error',
      'rxjs-x/no-connectable': 'error',
      'rxjs-x/no-exposed-subjects': 'error',
      'rxjs-x/no-floating-observables': 'error',
      'rxjs-x/no-ignored-subscription': 'error',
      'rxjs-x/no-misused-observables': 'error',
      'rxjs-x/no-sharereplay-before-takeuntil': 'error',
      'rxjs-x/no-subclass': 'error',
      'rxjs-x/no-subject-value': 'error',
      'rxjs-x/no-unnecessary-collection': 'error',
    },
  },
  // A worker's subscriptions end with the worker.
  { files: ['src/app/**/*.worker.ts'], rules: { 'rxjs-x/no-ignored-subscription': 'off' } },
  {
    files: ['src/app/**/*.html'],
    extends: [angular.configs.templateRecommended, angular.configs.templateAccessibility],
  },
);
