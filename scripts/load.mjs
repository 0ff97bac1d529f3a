import { createRequire } from 'node:module';
import { buildSync } from 'esbuild';

/** The exports of a TypeScript module, for a script that runs before the build or within it. */
export function load(path) {
  const { outputFiles } = buildSync({
    entryPoints: [path],
    bundle: true,
    packages: 'external',
    platform: 'node',
    alias: { '#office': './src/office/diff.ts' },
    write: false,
  });
  const module = { exports: {} };
  new Function('module', 'require', '__dirname', outputFiles[0].text)(module, createRequire(import.meta.url), '.');
  return module.exports;
}
