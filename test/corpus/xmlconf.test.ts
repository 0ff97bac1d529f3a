import { readFileSync } from 'node:fs';
import { canonicalizeXml, equalXml, XmlError } from '../../src';
import { corpusPath } from './corpus';

const cases = readFileSync(corpusPath('xmlconf', 'cases.tsv'), 'utf8')
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => line.split('\t'));

test.each(cases)('%s (%s): %s', (_, file, expected) => {
  const bytes = readFileSync(corpusPath('xmlconf', file));
  let canonical;
  try {
    canonical = canonicalizeXml(bytes);
  } catch (error) {
    if (expected === 'accept') throw error;
    return expect(error).toBeInstanceOf(XmlError);
  }
  expect(expected).not.toBe('reject');
  expect(equalXml(bytes, bytes)).toBe(true);
  expect(equalXml(bytes, canonical, { ignoreDtd: true })).toBe(true);
});
