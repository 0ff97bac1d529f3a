// npm run bench -- [SUITE...] [MEGABYTES] [RUNS]. README.md says what each suite measures.
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { here } from './measure.mjs';

const SUITES = readdirSync(here('suites')).map((name) => name.replace('.mjs', ''));
const args = process.argv.slice(2);
const [megabytes = 10, runs = 5] = args.map(Number).filter((value) => value > 0);
const named = args.filter((arg) => !(Number(arg) > 0));
if (!named.every((name) => SUITES.includes(name))) throw new Error(`The suites are ${SUITES.join(', ')}.`);

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}; ${megabytes} MB; medians of ${runs} runs`);
for (const name of named.length > 0 ? named : ['workloads', 'peers', 'targets']) {
  const folder = mkdtempSync(join(tmpdir(), 'xmldiff-bench-'));
  try {
    console.log(`\n${name}`);
    console.table(await (await import(`./suites/${name}.mjs`)).default({ folder, megabytes, runs }));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
