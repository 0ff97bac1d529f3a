// Runs the examples in docs/reference/rules.md.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArguments } from '../../cli/arguments';
import { optionsOf } from '../../src/rules/from-flags';
import { equalXml } from '../../src';
import { VALUE_TYPES } from '../../src/rules/types';
import { escapeText } from '../../src/xml/markup';

const page = readFileSync(join(__dirname, '../../docs/reference/rules.md'), 'utf8');
const SCHEMA = 'http://www.w3.org/2001/XMLSchema';
const PREFIXES = ` xmlns:xsi="${SCHEMA}-instance" xmlns:xs="${SCHEMA}" xmlns:xsd="${SCHEMA}"`;
const document = (xml) => xml.replaceAll('↵', '\n').replace(/^<\w+/, `$&${PREFIXES}`);

const recipes = [...page.matchAll(/^```text\n(--.*)\n(.*?) + = + (.*)\n(.*?) + ≠ + (.*)\n```/gm)].map((found) =>
  found.slice(1),
);
const types = [...page.matchAll(/^\| `(\w+)` \| `(.*?)` = `(.*?)` \| `(.*?)` ≠ `(.*?)` \|/gm)].map(
  ([, type, ...values]) => [`--as /v=${type}`, ...values.map((value) => `<v>${escapeText(value)}</v>`)],
);

test.each([...recipes, ...types])('%s lets one pair pass, and catches the other', (flags, ...documents) => {
  const options = optionsOf(parseArguments(flags.split(' ')).flags);
  const [a, b, c, d] = documents.map(document);
  expect([equalXml(a, b), equalXml(a, b, options), equalXml(c, d, options)]).toEqual([false, true, false]);
});

test('every recipe is run, and every type has one', () => {
  expect(recipes).toHaveLength(page.match(/^```text/gm).length);
  expect(VALUE_TYPES.filter((type) => ![...recipes, ...types].some(([flags]) => flags.endsWith(`=${type}`)))).toEqual(
    [],
  );
});

test('--ignore-case leads to the type caseless', () => {
  expect(() => parseArguments(['--ignore-case'])).toThrow("Use the type caseless: --as '//title=caseless'");
});
