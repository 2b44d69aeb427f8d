import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { direction } from './scripts/import-direction.js';

const forbid = (regex, message) => ({
  'no-restricted-imports': ['error', { patterns: [{ regex, message }] }],
});

export default defineConfig(
  { ignores: ['cdk.out', 'dist', 'coverage', '.tillpoints'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['**/*.ts'],
    ignores: ['test/**'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      'max-lines-per-function': ['error', { max: 70, skipBlankLines: true, skipComments: true }],
    },
  },
  {
    files: ['test/**'],
    extends: [typescript.configs.recommended],
    languageOptions: { globals: globals.jest },
    rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] },
  },
  {
    files: ['lib/**'],
    plugins: { layers: { rules: { direction } } },
    rules: { 'layers/direction': 'error' },
  },
  {
    files: ['lib/**'],
    ignores: ['lib/store/**'],
    rules: forbid('^@aws-sdk/.*dynamodb', 'Only lib/store speaks to DynamoDB.'),
  },
  {
    files: ['lib/domain/**', 'lib/{interfaces,features}/*/rules/**', 'lib/features/*/rules.ts'],
    rules: {
      ...forbid('^(@aws|node:)', 'Rules are pure: no I/O and no AWS.'),
      'no-restricted-properties': [
        'error',
        { object: 'Date', property: 'now', message: 'Take the time as an argument.' },
        { object: 'Math', property: 'random', message: 'Take randomness as an argument.' },
      ],
    },
  },
);
