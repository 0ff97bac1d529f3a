// Jest's transform for TypeScript. esbuild only strips the types: `npm run typecheck` checks them, in the source.
const { createHash } = require('node:crypto');
const { readFileSync } = require('node:fs');
const { transformSync, version } = require('esbuild');

const ownText = readFileSync(__filename);

// esbuild exports through getters, which make every call into a module slow, and which jest.spyOn cannot replace.
// Plain properties serve for all but `export let`, whose value changes.
const PLAIN_EXPORTS = 'module.exports = Object.defineProperty({ ...module.exports }, "__esModule", { value: true });';

module.exports = {
  getCacheKey: (source, path) =>
    createHash('sha256').update(ownText).update([version, path, source].join()).digest('hex'),
  process: (source, path) =>
    transformSync(source, {
      loader: 'ts',
      format: 'cjs',
      target: 'node20.19',
      sourcefile: path,
      sourcemap: 'inline',
      footer: /^export let /m.test(source) ? '' : PLAIN_EXPORTS,
      tsconfigRaw: { compilerOptions: { strict: true, useDefineForClassFields: false } },
    }),
};
