// Times whole processes on generated pairs, beside xmllint reading the same two files.
//   npm run bench -- [MEGABYTES] [RUNS]
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const WORKLOADS = ['records', 'shuffled', 'reformatted', 'prose', 'twins'];
const [megabytes = '10', runs = '5'] = process.argv.slice(2);
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Seconds, or NaN for a program that is not installed. */
function time([program, ...args], folder) {
  const start = performance.now();
  const { error, status, stderr } = spawnSync(program, args, { cwd: folder });
  if (error?.code === 'ENOENT') return NaN;
  if (status !== 0 && status !== 1) throw new Error(`${program} ${args.join(' ')} failed: ${stderr}`);
  return (performance.now() - start) / 1000;
}

function measure(workload, folder) {
  execFileSync(process.execPath, [here('generate.mjs'), workload, megabytes, folder]);
  const read = (name) => JSON.parse(readFileSync(join(folder, name), 'utf8'));
  const truth = read('truth.json');
  const xmldiff = [process.execPath, here('../dist/cli/main.js')];
  const diff = [...xmldiff, 'a.xml', 'b.xml', ...(truth.ignoreChildOrder ? ['--ignore-child-order'] : [])];
  const commands = {
    xmllint: ['xmllint', '--noout', 'a.xml', 'b.xml'],
    json: [...diff, '--format', 'json', '-o', 'changes.json'],
    diffgram: [...diff, '--format', 'diffgram', '-o', 'changes.xdl'],
    patch: [...xmldiff, 'patch', 'a.xml', 'changes.xdl', '-o', 'patched.xml'],
  };
  // The commands take turns, so that a slow spell of the machine hits them all.
  const rounds = Array.from({ length: Number(runs) }, () =>
    Object.values(commands).map((command) => time(command, folder)),
  );
  const medians = Object.keys(commands).map((name, column) => [name, median(rounds.map((round) => round[column]))]);
  const [[, reference]] = medians;
  const cell = (seconds) => `${seconds.toFixed(2)} s${reference ? ` (${(seconds / reference).toFixed(2)})` : ''}`;
  return {
    changes: `${read('changes.json').changes.length} for ${truth.edits} edits`,
    ...Object.fromEntries(medians.map(([name, seconds]) => [name, Number.isNaN(seconds) ? 'missing' : cell(seconds)])),
  };
}

const folder = mkdtempSync(join(tmpdir(), 'xmldiff-bench-'));
try {
  console.log(`${megabytes} MB a file; medians of ${runs} runs; in brackets, the ratio to xmllint`);
  console.table(Object.fromEntries(WORKLOADS.map((workload) => [workload, measure(workload, folder)])));
} finally {
  rmSync(folder, { recursive: true });
}
