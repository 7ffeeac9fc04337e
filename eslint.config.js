import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';
import { noTypeNames } from './scripts/no-type-names.js';

export default defineConfig(
  { ignores: ['dist', '.build', 'bench/data'] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['{packages,apps}/*/src/**/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'max-lines': ['error', 500],
    },
  },
  {
    files: ['{packages,apps}/*/src/**/*.ts'],
    ignores: ['packages/columns/src/types/**'],
    plugins: { strida: { rules: { 'no-type-names': noTypeNames } } },
    rules: { 'strida/no-type-names': 'error' },
  },
  // AssemblyScript has 64-bit integer literals.
  { files: ['packages/kernels/assembly/**'], rules: { 'no-loss-of-precision': 'off' } },
);
