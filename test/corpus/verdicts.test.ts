import { parseArguments } from '../../cli/arguments';
import { optionsOf } from '../../src/rules/from-flags';
import { diffXml, equalXml, XmlError } from '../../src';
import { casesIn } from './corpus';

const cases = ['verdicts', 'faults', 'identity', 'values', 'schema', 'leniency', 'matching', 'undeclared'].flatMap(
  casesIn,
);

test.each(cases)('$name', ({ args, a, b, verdict, changes: count, most, paths = [], notPaths = [], kinds, files }) => {
  const options = optionsOf(parseArguments(args).flags);
  const inputs = [Buffer.from(a), Buffer.from(b), options.schema ? { ...options, schema: files } : options] as const;
  if (verdict === 'error') return expect(() => diffXml(...inputs)).toThrow(XmlError);
  const { equal, changes } = diffXml(...inputs);
  expect([equal, equalXml(...inputs)]).toEqual([verdict === 'equal', verdict === 'equal']);
  if (count !== undefined) expect(changes).toHaveLength(count);
  if (most !== undefined) expect(changes.length).toBeLessThanOrEqual(most);
  if (kinds) expect(new Set(changes.map(({ kind }) => kind))).toEqual(new Set(kinds));
  const listed = changes.map(({ before, after }) => `${before?.path} ${after?.path}`).join();
  for (const path of paths) expect(listed).toContain(path);
  for (const path of notPaths) expect(listed).not.toContain(path);
});
