import { readdirSync, readFileSync } from 'node:fs';
import { canonicalizeXml } from '../../src';
import { corpusPath } from './corpus';

test.each(readdirSync(corpusPath('c14n')).filter((name) => name.endsWith('.xml')))('%s', (name) => {
  const options = { method: 'c14n', ignoreComments: name.includes('without-comments') } as const;
  const expected = readFileSync(corpusPath('c14n', name.replace(/xml$/, 'expected')), 'utf8');
  expect(canonicalizeXml(readFileSync(corpusPath('c14n', name)), options)).toBe(expected);
});
