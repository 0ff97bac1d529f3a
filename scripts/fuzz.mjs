// Runs every property suite on fresh seeds: npm run test:fuzz -- [HOW MANY SEEDS] [JEST ARGUMENTS]
import { spawnSync } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { createRequire } from 'node:module';

const [count = '1', ...more] = process.argv.slice(2);
if (!/^[1-9]\d*$/.test(count)) throw new Error(`The first argument is the number of seeds, not ${count}.`);

const jest = createRequire(import.meta.url).resolve('jest/bin/jest');
// Of the long tests, those in their own folder have no seed.
const args = [jest, ...more, '--config', 'test/long/jest.config.js', '--testPathIgnorePatterns', '/test/long/'];

const failed = [];
for (let run = 1; run <= Number(count); run++) {
  const seed = String(randomInt(2 ** 31));
  console.log(`Run ${run} of ${count}: XMLDIFF_SEED=${seed}`);
  const env = { ...process.env, XMLDIFF_SEED: seed };
  if (spawnSync(process.execPath, args, { env, stdio: 'inherit' }).status !== 0) failed.push(seed);
}
console.log(failed.length > 0 ? `These seeds failed: ${failed.join(' ')}` : 'Every seed passed.');
process.exitCode = Number(failed.length > 0);
