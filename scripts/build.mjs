import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative, sep } from 'node:path';
import { buildSync } from 'esbuild';
import { isUpToDate, markUpToDate } from './build-inputs.mjs';
import { buildPage } from './build-page.mjs';
import { load } from './load.mjs';

if (isUpToDate()) process.exit();

const require = createRequire(import.meta.url);
const { version, bin, man } = JSON.parse(readFileSync('package.json', 'utf8'));

rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');

// tsc is the slowest step, so the others run beside it. Types are checked by `npm run typecheck`, and not here.
const tsc = [require.resolve('typescript/bin/tsc'), '-p', 'tsconfig.build.json', '--noCheck'];
const compiled = once(spawn(process.execPath, tsc, { stdio: 'inherit' }), 'exit');

const { buildKernel } = await import('./build-kernel.mjs');
await buildKernel('dist/xmldiff-kernel.wasm');

// Bundlers get ES modules, so that they can leave out what a page does not use.
buildSync({
  entryPoints: {
    index: 'src/index.ts',
    extras: 'src/pair/extras.web.ts',
    matchers: 'src/matchers.web.ts',
    chai: 'src/chai.ts',
  },
  outdir: 'dist/web',
  outExtension: { '.js': '.mjs' },
  tsconfig: 'tsconfig.web.json',
  bundle: true,
  splitting: true,
  format: 'esm',
  packages: 'external',
  target: 'es2023',
});

// One file starts faster than a hundred.
const bundle = (entry, outfile, more) =>
  buildSync({
    entryPoints: [entry],
    outfile,
    bundle: true,
    packages: 'external',
    platform: 'node',
    target: 'node20.19',
    minifyWhitespace: true,
    // A bundle has the code for packages in any case, and a require in it would slow down all that it reaches.
    alias: { '#office': './src/office/diff.ts' },
    ...more,
  });
bundle('cli/threads/worker.ts', 'dist/cli/worker.js');
bundle('src/verify/queue.ts', 'dist/cli/verify-job.js');
bundle('cli/main.ts', 'dist/cli/command.js', { define: { PACKAGE_VERSION: JSON.stringify(version) } });
bundle('cli/start.ts', bin.xmldiff, { banner: { js: '#!/usr/bin/env node' } });
chmodSync(bin.xmldiff, 0o755);
buildPage('dist/cli/page.html');
writeFileSync(man, load('cli/help/pages.ts').manPage(version));

if ((await compiled)[0] !== 0) throw new Error('tsc has failed.');

// tsc leaves an alias such as '#platform' as it is written.
const { paths: aliases } = JSON.parse(readFileSync('tsconfig.json', 'utf8')).compilerOptions;
for (const name of readdirSync('dist', { recursive: true }).filter((path) => /^(?!cli).*\.js$/.test(path))) {
  const file = join('dist', name);
  const targetOf = (alias) => aliases[alias][0].replace('src', 'dist').replace(/ts$/, 'js');
  const required = (_, alias) => `require("./${relative(dirname(file), targetOf(alias)).replaceAll(sep, '/')}")`;
  writeFileSync(file, readFileSync(file, 'utf8').replace(/require\("(#\w+)"\)/g, required));
}
// On Node, the extras load by themselves.
writeFileSync('dist/extras.js', '');
writeFileSync('dist/extras.d.ts', 'export {};\n');

writeFileSync('dist/web/vitest.mjs', readFileSync('dist/vitest.mjs', 'utf8').replaceAll('matchers.js', 'matchers.mjs'));
for (const entry of ['index', 'matchers', 'chai', 'vitest'])
  writeFileSync(`dist/web/${entry}.d.mts`, `export * from '../${entry}.mjs';\n`);

// The ESM entries hand on the CommonJS ones, so that there is one XmlError class however the package is loaded.
for (const entry of ['index', 'jest', 'matchers', 'chai']) {
  const names = [...new Set(readFileSync(`dist/${entry}.js`, 'utf8').match(/(?<=\bexports\.)\w+(?= =)/g))];
  writeFileSync(
    `dist/${entry}.mjs`,
    `import entry from './${entry}.js';\nexport const { ${names.join(', ')} } = entry;\n`,
  );
  writeFileSync(`dist/${entry}.d.mts`, `export * from './${entry}.js';\n`);
}
// Vitest is ESM only. With a CommonJS entry, it is Vitest that says so.
buildSync({ entryPoints: ['src/vitest.mts'], outfile: 'dist/vitest.js', format: 'cjs', platform: 'node' });
copyFileSync('dist/vitest.d.mts', 'dist/vitest.d.ts');
markUpToDate();
