import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

// A package imports only from those before it, and only through their index.
const LAYERS = [
  'kernels',
  'runtime',
  'scheduler',
  'io',
  'core',
  'parallel',
  'columns',
  'engine',
  'table',
  'formats',
  'postgres',
  'cluster',
  'strida',
];

function importsOnlyFrom(folder, allowed) {
  const patterns = [
    { regex: `^@strida/(?!(${allowed.join('|')})$)`, message: 'Import the index of an earlier package.' },
    { regex: '^(\\.\\./)+.*src/', message: 'Reach another package through @strida/<name>.' },
  ];
  return { files: [`${folder}/src/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

const NOT_PUBLIC = {
  regex: '^@strida/|^strida/(?!(array|cluster|postgres)$)|^\\.\\./\\.\\./',
  message: 'An app imports only the public entry points.',
};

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
  // AssemblyScript has 64-bit integer literals.
  { files: ['packages/kernels/assembly/**'], rules: { 'no-loss-of-precision': 'off' } },
  LAYERS.map((name, index) => importsOnlyFrom(`packages/${name}`, LAYERS.slice(0, index))),
  {
    files: ['apps/*/src/**'],
    rules: { 'no-restricted-imports': ['error', { patterns: [NOT_PUBLIC] }] },
  },
);
