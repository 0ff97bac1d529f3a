import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { parseArguments } from '../../cli/arguments';
import { diffXml, equalXml, mergeXml } from '../../src';
import { optionsOf } from '../../src/rules/from-flags';
import { casesIn, corpusPath } from './corpus';

const lines = [];
afterAll(() => process.stdout.write(`${lines.join('\n')}\n`));

test.each(readdirSync(corpusPath('merges')).filter((name) => !name.includes('.')))('%s', (name) => {
  const paths = ['base', 'ours', 'theirs', 'merged'].map((side) => corpusPath('merges', name, `${side}.xml`));
  const [base, ours, theirs, committed] = paths.map((path) => readFileSync(path));
  const { merged, conflicts } = mergeXml(base, ours, theirs);
  const byLines = spawnSync('git', ['merge-file', '-p', paths[1], paths[0], paths[2]], { maxBuffer: 2 ** 26 });
  if (byLines.status === 0) expect([conflicts, diffXml(merged, byLines.stdout).changes]).toEqual([[], []]);
  const equals = (prefer) => equalXml(mergeXml(base, ours, theirs, { prefer }).merged, committed);
  const matching = ['ours', 'theirs'].filter(equals);
  const verdict =
    matching.length === 0 ? 'differs from' : conflicts.length === 0 ? 'equals' : `with --${matching[0]} equals`;
  lines.push(
    `${name}: ${conflicts.length === 0 ? 'clean' : `conflict (${conflicts.length})`}; ${verdict} the committed merge`,
  );
  expect(Buffer.from(merged).includes('<<<<<<< ours')).toBe(conflicts.length > 0);
});

test.each(['merges', 'merge-doubts'].flatMap(casesIn))(
  '$name',
  ({ args, base, ours, theirs, outcome, merged: expected, keepBoth }) => {
    const options = optionsOf(parseArguments(args).flags);
    const prose = Object.entries(options.as ?? {}).filter(([, type]) => type === 'prose');
    const { merged, conflicts } = mergeXml(base, ours, theirs, options);
    if (outcome !== 'either') expect(conflicts.length === 0 ? 'clean' : 'conflict').toBe(outcome);
    if (conflicts.length === 0)
      expect(diffXml(merged, expected, { as: Object.fromEntries(prose) }).changes).toEqual([]);
    if (keepBoth) expect(merged.replace(/^[<=>]{7}.*\n/gm, '')).toBe(expected);
  },
);
