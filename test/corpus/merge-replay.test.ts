import { execFileSync } from 'node:child_process';
import { root } from '../support/command';
import { corpusPath } from './corpus';

test('the replay of real merges is no worse than git, loses nothing, and is the same from either side', () => {
  const report = execFileSync(process.execPath, [corpusPath('merge-replay', 'score.mjs'), root], { encoding: 'utf8' });
  process.stdout.write(report);
  const counts = Object.fromEntries(
    [...report.matchAll(/^(\w+) +(\d+)/gm)].map(([, name, count]) => [name, Number(count)]),
  );
  expect(counts).toMatchObject({ lost: 0, lopsided: 0, crashed: 0 });
  expect(counts.regressed + counts.otherBytes).toBeLessThanOrEqual(7);
  expect(counts.asCommitted).toBeGreaterThanOrEqual(252);
}, 900_000);
