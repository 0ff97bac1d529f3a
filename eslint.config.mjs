import { builtinModules } from 'node:module';
import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

export default [
  { ignores: ['dist', 'coverage'] },
  js.configs.recommended,
  ...typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['examples/jest/*.js', 'bench/in-jest.cjs'], languageOptions: { globals: globals.jest } },
  { files: ['**/*.js', '**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['src/**', 'cli/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    // The host's functions are a namespace of imports, and a method must take what its twin in JavaScript takes.
    files: ['src/kernel/wasm/**'],
    rules: {
      '@typescript-eslint/no-namespace': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  {
    // The core runs anywhere. What it needs from its runtime comes from '#platform'.
    files: ['src/**'],
    ignores: [
      'src/{platform/node,files,verify,git}/**',
      'src/office/on-demand.ts',
      'src/testing/file-matcher.ts',
      'src/matchers.ts',
      'src/jest.ts',
      'src/vitest.mts',
    ],
    rules: {
      'no-restricted-imports': [
        'error',
        { paths: builtinModules, patterns: ['node:*', '**/platform/node/*', '**/files/*'] },
      ],
      'no-restricted-globals': ['error', 'Buffer', 'process', 'require', '__dirname', 'setImmediate'],
      'no-restricted-syntax': ['error', 'ImportExpression', "TSTypeReference[typeName.name='Buffer']"],
    },
  },
];
