import { execFileSync } from 'node:child_process';
import { parseArguments } from '../../cli/arguments';
import { diffXml, formatDiff } from '../../src';
import { optionsOf } from '../../src/rules/from-flags';
import { root } from '../support/command';
import { casesIn, corpusPath } from './corpus';

test.each(casesIn('view'))(
  '$name',
  ({ args, a, b, shows = [], once = [], atMostOnce = [], unmarked = [], widest = Infinity }) => {
    const report = formatDiff(diffXml(a, b, optionsOf(parseArguments(args).flags)));
    const timesOf = (text) => report.replace(/\[-|-\]|\{\+|\+\}/g, '').split(text).length - 1;
    const marked = report.match(/\[-.*?-\]|\{\+.*?\+\}/g)?.join() ?? '';
    expect({
      missing: shows.filter((text) => timesOf(text) === 0),
      notOnce: once.filter((text) => timesOf(text) !== 1),
      repeated: atMostOnce.filter((text) => timesOf(text) > 1),
      marked: unmarked.filter((text) => marked.includes(text)),
      tooWide: report.split('\n').filter((line) => line.length > widest),
    }).toEqual({ missing: [], notOnce: [], repeated: [], marked: [], tooWide: [] });
  },
);

test('on real commits, the text report seldom prints a line twice, has no long heading, and is seldom longer than git diff', () => {
  const report = execFileSync(process.execPath, [corpusPath('reading', 'score.mjs'), root], { encoding: 'utf8' });
  process.stdout.write(report);
  const counts = Object.fromEntries(
    [...report.matchAll(/^(\w+) +(\d+)/gm)].map(([, name, count]) => [name, Number(count)]),
  );
  expect(counts.doubled).toBeLessThanOrEqual(5);
  expect(counts.longHeading).toBe(0);
  expect(counts.longerThanGit).toBeLessThanOrEqual(12);
}, 900_000);
