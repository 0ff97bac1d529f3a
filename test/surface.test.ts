// What users build on. A name may be added to these lists, and never taken away or changed.
import * as fs from 'node:fs';
import { join } from 'node:path';
import { FLAGS } from '../cli/flags';
import * as library from '../src';
import { kebabCase } from '../src/util/text';
import * as jestEntry from '../src/jest';
import * as chaiEntry from '../src/chai';
import * as matchersEntry from '../src/matchers';
import { OPTION_NAMES } from '../src/rules/descriptions';
import { FORMATS } from '../src/pair/formats';
import { STATUSES } from '../src/verify/check';
import { REPORTS } from '../src/verify/reports';
import { root } from './support/command';

const read = (path) => fs.readFileSync(join(root, path), 'utf8');
const filesIn = (folder) => fs.readdirSync(join(root, folder), { recursive: true }).map(String);
const manual = filesIn('docs')
  .filter((name) => name.endsWith('.md'))
  .map((name) => read(`docs/${name}`))
  .join('');
const quoted = (text) => text.match(/(?<=\| ')[\w-]+(?=')/g);

const SURFACE = {
  exports: [
    Object.keys(library),
    'XmlError assertXmlEqual canonicalizeXml diffXml equalXml formatDiff hashXml learnOptions mergeXml patchXml xml',
  ],
  types: [
    read('src/index.ts')
      .replace(/export type \{([^}]*)/g, (_, names) => names.replace(/\w+/g, 'type $&'))
      .match(/(?<=type )\w+/g),
    'CanonicalOptions Change Conflict Format FormatOptions MergeOptions MergeResult Options Place XmlDiff XmlErrorCode XmlInput XmlTemplate',
  ],
  'exports of the runner entries': [Object.keys(jestEntry), 'setXmlDefaults xml xmlSerializer'],
  'exports of xmldiff/matchers': [Object.keys(matchersEntry), 'setXmlDefaults xml xmlMatchers xmlSerializer'],
  'exports of xmldiff/chai': [Object.keys(chaiEntry), 'setXmlDefaults xml xmlChai'],
  matchers: [
    Object.keys(matchersEntry.xmlMatchers),
    'toBeValidXml toContainXml toEqualXml toHaveXPath toMatchXml toMatchXmlFile',
  ],
  options: [
    OPTION_NAMES,
    'allowUndeclared as compare detect emptyAsAbsent fragment htmlEntities idRefs ids ignore ignoreChildOrder ignoreComments ignoreDtd ignoreFieldOrder ignoreNamespaces ignorePI ignorePrefixes ignoreWhitespace ignoreXmlDecl keys mask maxBytes maxDepth maxEntries maxExpansion namespaces nilAsAbsent only ordered placeholders preset relativeTolerance schema settle strict subset tolerance unordered',
  ],
  'flags that are no option': [
    Object.keys(FLAGS)
      .filter((name) => !OPTION_NAMES.includes(name))
      .map((name) => `--${kebabCase(name)}`),
    '--c14n --check --color --config --context --diff3 --exc-c14n --exclude --format --help --in-place --include --key --label --legacy-reader --marker-size --ns --ours --output --pager --prune --quiet --report --shard --stat --theirs --update --validate --version --zdiff3',
  ],
  formats: [FORMATS, 'diffgram html json markdown rfc5261 text unified'],
  reports: [Object.keys(REPORTS), 'github html json junit markdown side-by-side stat text'],
  statuses: [STATUSES, 'added different equal error invalid missing pruned unexpected updated'],
  'error codes': [
    quoted(read('src/util/error.ts')),
    'already-applied encoding invalid-attribute-value invalid-diff-format invalid-input invalid-namespace-prefix invalid-namespace-uri invalid-node-types invalid-option invalid-patch invalid-patch-directive invalid-root-element-operation invalid-whitespace-directive invalid-xml-prolog-operation io limit malformed source-mismatch unlocated-node unsupported-id-function unsupported-version',
  ],
};

test.each(Object.entries(SURFACE))('the %s are these, and each is in the manual', (_, [names, pinned]) => {
  expect([...names].sort().join(' ')).toBe(pinned);
  expect(names.filter((name) => !new RegExp(`\`[^\`\n]*${name}\\b|${name}[,(]`).test(manual))).toEqual([]);
});

test('the JSON of a diff has these fields', () => {
  const place = (value) => ({ path: '/r/@k', line: 1, column: 4, value });
  const json = JSON.parse(library.formatDiff(library.diffXml('<r k="1"/>', '<r k="2"/>'), 'json'));
  expect(json).toStrictEqual({
    equal: false,
    changes: [{ kind: 'change', node: 'attribute', before: place('1'), after: place('2') }],
  });
});

test('the limits are options', () => {
  const limit = expect.objectContaining({ code: 'limit' });
  expect(() => library.equalXml('<root/>', '<r/>', { maxBytes: 5 })).toThrow(limit);
  expect(() => library.hashXml('<!DOCTYPE r [<!ENTITY e "long text">]><r>&e;</r>', { maxExpansion: 5 })).toThrow(limit);
});
