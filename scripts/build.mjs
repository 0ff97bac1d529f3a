import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { buildSync } from 'esbuild';

const require = createRequire(import.meta.url);
const { version, bin } = JSON.parse(readFileSync('package.json', 'utf8'));

rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), '-p', 'tsconfig.build.json'], {
  stdio: 'inherit',
});

// The ESM entry hands on the CommonJS one, so that there is one XmlError class however the package is loaded.
const names = Object.keys(require('../dist/index.js')).join(', ');
writeFileSync('dist/index.mjs', `import library from './index.js';\nexport const { ${names} } = library;\n`);
writeFileSync('dist/index.d.mts', "export * from './index.js';\n");

// One file starts faster than a hundred.
buildSync({
  entryPoints: ['cli/main.ts'],
  outfile: bin.xmldiff,
  bundle: true,
  packages: 'external',
  platform: 'node',
  target: 'node20.19',
  banner: { js: '#!/usr/bin/env node' },
  define: { PACKAGE_VERSION: JSON.stringify(version) },
});
chmodSync(bin.xmldiff, 0o755);
