// Mutation testing: makes one small bug at a time in a copy of the source, and sees whether `npm test` notices.
//
//   npm run test:mutants -- [--count 200] [--seed 1] [FOLDER OR FILE...]
//
// StrykerJS makes the mutants. Its own runner can neither draw a sample nor stop Jest at the first failing test.
import { execFileSync, spawn } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { plantMutants } from './draw.mjs';

const CORE = ['compare', 'diff', 'merge', 'patch', 'office'].map((folder) => `src/${folder}`);
const JEST = ['node_modules/jest/bin/jest.js', '--env', './test/mutants/environment.js'];
/** About what it takes Jest to load a test file, in milliseconds. */
const LOAD_TIME = 1000;
/** A mutant hangs if its tests take this many times as long as they did, or run its code this many times as often. */
const [MOST_SLOWDOWN, MOST_REPEATS] = [5, 1000];

const { values, positionals } = parseArgs({
  options: { count: { type: 'string', default: '200' }, seed: { type: 'string', default: `${randomInt(1e6)}` } },
  allowPositionals: true,
});
const sum = (numbers) => numbers.reduce((total, each) => total + each, 0);
const filesIn = (...paths) =>
  execFileSync('git', ['ls-files', '-co', '--exclude-standard', '--', ...paths], { encoding: 'utf8' })
    .split('\n')
    .filter(fs.existsSync);

function enterCopy() {
  const copy = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'xmldiff-mutants-')));
  process.on('exit', () => fs.rmSync(copy, { recursive: true }));
  for (const name of filesIn('.')) fs.cpSync(name, join(copy, name));
  fs.symlinkSync(resolve('node_modules'), join(copy, 'node_modules'));
  process.chdir(copy);
}

/** Runs all tests without a mutant, and gives what environment.js notes of each test file. */
function measureReach() {
  const env = { ...process.env, XMLDIFF_REACH_FILE: resolve('reach.jsonl') };
  execFileSync(process.execPath, ['scripts/build.mjs'], { stdio: 'inherit' });
  execFileSync(process.execPath, [...JEST, '--reporters', 'summary'], { env, stdio: 'inherit' });
  return fs.readFileSync(env.XMLDIFF_REACH_FILE, 'utf8').trim().split('\n').map(JSON.parse);
}

/** The tests that reach a mutant, by file. The files that mirror its folder come first, and then the quick ones. */
function planFor({ id, fileName }, reach) {
  const folder = fileName.split('/')[1];
  const files = reach.flatMap(({ path, durations, static: onLoad, perTest }) => {
    // What runs as a module loads can matter to any test of the file.
    const tests = Object.keys(durations).filter((test) => onLoad[id] || perTest[test]?.[id]);
    const hits = sum([onLoad, ...Object.values(perTest)].map((counts) => counts[id] ?? 0));
    const time = LOAD_TIME + sum(tests.map((test) => durations[test]));
    return tests.length > 0 ? { path, tests, hits, time, isNear: path.includes(`/test/${folder}/`) } : [];
  });
  files.sort((p, q) => q.isNear - p.isNear || p.time - q.time);
  return {
    tests: Object.fromEntries(files.map(({ path, tests }) => [path, tests])),
    hitLimit: MOST_REPEATS * (1000 + sum(files.map(({ hits }) => hits))),
    timeout: MOST_SLOWDOWN * (5 * LOAD_TIME + sum(files.map(({ time }) => time))),
  };
}

async function outcomeOf(mutant, reach) {
  const plan = planFor(mutant, reach);
  const files = Object.keys(plan.tests);
  if (files.length === 0) return 'unreached';
  const env = { ...process.env, __STRYKER_ACTIVE_MUTANT__: mutant.id, XMLDIFF_PLAN_FILE: resolve(`${mutant.id}.plan`) };
  fs.writeFileSync(env.XMLDIFF_PLAN_FILE, JSON.stringify(plan));
  const flags = ['--runInBand', '--bail', '--testSequencer', './test/mutants/sequencer.js', '--runTestsByPath'];
  const options = { env, stdio: 'ignore', timeout: plan.timeout, killSignal: 'SIGKILL' };
  const [status] = await once(spawn(process.execPath, [...JEST, ...flags, ...files], options), 'exit');
  return status === 0 ? 'survived' : status === null ? 'hung' : 'killed';
}

const sources = filesIn(...(positionals.length > 0 ? positionals : CORE)).filter((name) => name.endsWith('.ts'));
enterCopy();
const { mutants, total } = await plantMutants(sources, Number(values.count), values.seed);
console.log(`Drew ${mutants.length} of ${total} mutants, with --seed ${values.seed}.`);
const reach = measureReach();

const counts = { killed: 0, hung: 0, survived: 0, unreached: 0 };
const brief = (code) => code.replace(/\s+/g, ' ').slice(0, 150);
async function work() {
  for (let mutant; (mutant = mutants.shift());) {
    const { fileName, location, original, replacement } = mutant;
    const outcome = await outcomeOf(mutant, reach);
    counts[outcome]++;
    console.log(`${outcome} ${fileName}:${location.start.line + 1}  ${brief(original)}  →  ${brief(replacement)}`);
  }
}
await Promise.all(Array.from({ length: availableParallelism() }, work));
console.log(
  Object.entries(counts)
    .map(([outcome, count]) => `${count} ${outcome}`)
    .join(', '),
);
