import js from '@eslint/js';
import angular from 'angular-eslint';
import rxjs from 'eslint-plugin-rxjs-x';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

/** Each layer under src/, and the layers it may import. */
const LAYERS = {
  domain: [],
  protocol: ['domain'],
  venues: ['domain'],
  exchange: ['domain', 'protocol', 'venues'],
  server: ['domain', 'protocol', 'venues', 'exchange'],
  worker: ['domain', 'protocol', 'venues', 'exchange'],
  app: ['domain', 'protocol'],
};
const TESTS = ['**/*.spec.ts', '**/testing/**'];

function layerRules([layer, allowed]) {
  const banned = Object.keys(LAYERS).filter((other) => other !== layer && !allowed.includes(other));
  const patterns = [
    {
      regex: `^(\\.\\./)+(src/)?(${banned.join('|')})(/|$)`,
      message: `${layer}/ may import only: ${allowed.join(', ') || 'itself'}.`,
    },
  ];
  if (layer === 'domain') patterns.push({ regex: '^[^.]', message: 'domain/ imports no package.' });
  if (layer !== 'server') patterns.push({ regex: '^node:', message: `${layer}/ also runs in a browser.` });
  return {
    files: [`src/${layer}/**/*.ts`],
    ignores: TESTS,
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

export default defineConfig(
  { ignores: ['dist', '.angular', 'test-results', 'playwright-report', '**/node_modules'] },
  { files: ['**/*.{js,cjs,mjs,ts}'], extends: [js.configs.recommended] },
  { files: ['**/*.{js,cjs,mjs}'], rules: { 'no-undef': 'off' } },
  { files: ['**/*.ts'], extends: [ts.configs.recommended] },
  {
    files: ['src/**/*.ts'],
    ignores: TESTS,
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-extraneous-class': ['error', { allowWithDecorator: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  ...Object.entries(LAYERS).map(layerRules),
  {
    files: ['src/domain/**/*.ts'],
    ignores: TESTS,
    rules: {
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
      'rxjs-x/no-exposed-subjects': 'error',
    },
  },
  {
    files: ['src/app/**/*.html'],
    extends: [angular.configs.templateRecommended, angular.configs.templateAccessibility],
  },
);
