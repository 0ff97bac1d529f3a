// A preset relaxes only what it understands. Each row has two documents that are equal, and a third that differs.
import fc from 'fast-check';
import { canonicalizeXml, diffXml, equalXml, formatDiff, patchXml } from '../../src';
import { seeded, shareOf } from '../support/arbitraries';

const ROOTS = {
  svg: (content) => `<svg xmlns="http://www.w3.org/2000/svg">${content}</svg>`,
  xhtml: (content) => `<html xmlns="http://www.w3.org/1999/xhtml"><body>${content}</body></html>`,
  docbook: (content) => `<article><para>${content}</para></article>`,
  dita: (content) => `<topic id="t"><body><p>${content}</p></body></topic>`,
  android: (content) => `<resources>${content}</resources>`,
  qt: (content) => `<TS><context><name>C</name>${content}</context></TS>`,
};
const attribute = (name, ...values) => values.map((value) => `<g ${name}="${value}"/>`);
const message = (id, source) => `<message id="${id}"><source>${source}</source></message>`;
const spans = (style, ...blanks) =>
  blanks.map((blank) => `<text style="${style}"><tspan>a</tspan>${blank}<tspan>b</tspan></text>`);
const [A, B] = ['<string name="a">1</string>', '<string name="b">2</string>'];

test.each([
  ['svg', 'a blank before a unit', ...attribute('width', '10px', ' 1e1px', '10 px')],
  ['svg', 'a point without a digit', ...attribute('width', '10', '10.0', '10.')],
  ['svg', 'lengths without a separator', ...attribute('x', '1 -2', '1,-2', '1-2')],
  [
    'svg',
    'two commas in a transform',
    ...attribute('transform', 'translate(10-20)', 'translate( 10, -20 )', 'translate(10,,-20)'),
  ],
  ['svg', 'a comma at the end of the points', ...attribute('points', '1 .5 .5 2', '1,.5.5,2', '1 .5 .5 2,')],
  ['svg', 'blanks in a keyword', ...attribute('font-size', 'x-large', ' x-large ', 'x - large')],
  ['svg', 'a sum without its blanks', ...attribute('x', 'calc(1px + 2%)', 'calc( 1.0px + 2% )', 'calc(1px+ 2%)')],
  ['svg', 'a point without a digit in a path', ...['M1 2', 'M1.0,2', 'M1. 2'].map((d) => `<path d="${d}"/>`)],
  [
    'svg',
    'a semicolon between rules',
    ...['a{x:1}b{y:2}', 'a{x:1;;} b{;y:2};', 'a{x:1};b{y:2}'].map((css) => `<style>${css}</style>`),
  ],
  [
    'svg',
    'a semicolon before a nested rule',
    ...['@media x{b{y:2}}', '@media x{ b{y:2;} }', '@media x{;b{y:2}}'].map((css) => `<style>${css}</style>`),
  ],
  ['svg', 'indentation under white-space:pre', ...spans('WHITE-SPACE: pre', ' ', '&#32;', '\n ')],
  ['svg', 'no blank under white-space:nowrap', ...spans('white-space:nowrap', ' ', '\n ', '')],
  [
    'xhtml',
    'a space that moves into a button',
    'a <button>b</button>',
    'a\n<button>\nb\n</button>',
    'a<button> b</button>',
  ],
  ['xhtml', 'a space that moves into an unknown element', 'a <x-y>b c</x-y>', 'a\n<x-y>b\nc</x-y>', 'a<x-y> b c</x-y>'],
  [
    'xhtml',
    'no space before a block without its style',
    ...[' ', '\n', ''].map((gap) => `a${gap}<p style="all:unset">b</p>`),
  ],
  [
    'xhtml',
    'no space before a block in an option',
    ...[' ', '\n', ''].map((gap) => `<option>a${gap}<p>b</p></option>`),
  ],
  ['xhtml', 'a space at the start of an unknown element', 'a <q> b</q>', 'a <q>\n b</q>', 'a <q>b</q>'],
  [
    'xhtml',
    'a space that moves into a hidden phrase',
    'a <i>b</i> <b hidden="">c</b>',
    'a<i> b </i><b hidden="">c</b>',
    'a <i>b</i><b hidden=""> c</b>',
  ],
  [
    'xhtml',
    'no space beside a hidden block',
    'a <p hidden="">x</p>b',
    'a\n<p hidden="">x</p>b',
    'a<p hidden="">x</p>b',
  ],
  [
    'xhtml',
    'no space between inline blocks',
    ...[' ', '\n', ''].map((gap) => `<p style="display: inline">a</p>${gap}<p style="display:inline">b</p>`),
  ],
  [
    'xhtml',
    'another word among hidden blocks',
    '<p hidden="">a</p><p hidden="">b</p>',
    '<p hidden="">a</p>\n<p hidden=""> b</p>',
    '<p hidden="">a</p><p hidden="">c</p>',
  ],
  [
    'docbook',
    'a space that moves into an index term',
    'a<indexterm><primary>x</primary></indexterm> b',
    'a<indexterm>\n<primary>x</primary>\n</indexterm>\nb',
    'a<indexterm><primary>x</primary>\n</indexterm>b',
  ],
  [
    'docbook',
    'a space that moves into a quotation',
    'a <emphasis>b</emphasis> <quote>c</quote>',
    'a<emphasis> b </emphasis><quote>c</quote>',
    'a <emphasis>b</emphasis><quote> c</quote>',
  ],
  ['dita', 'a space that moves into a footnote', 'a<fn>x</fn> b', 'a<fn>\nx\n</fn>\nb', 'a<fn>x </fn>b'],
  [
    'qt',
    'two ids with one source that swap',
    message(1, 'x') + message(2, 'x') + message(3, 'y'),
    message(3, 'y') + message(1, 'x') + message(2, 'x'),
    message(2, 'x') + message(1, 'x') + message(3, 'y'),
  ],
  [
    'qt',
    'two sources with one id that swap',
    message(1, 'x') + message(1, 'y') + message(3, 'z'),
    message(3, 'z') + message(1, 'x') + message(1, 'y'),
    message(1, 'y') + message(1, 'x') + message(3, 'z'),
  ],
  ['android', 'a comment that stays behind', `<!--c-->${A}${B}`, `${B}<!--c-->${A}`, `<!--c-->${B}${A}`],
  [
    'android',
    'two comments that swap',
    `<!--c--><!--d-->${A}${B}`,
    `${B}<!--c--><!--d-->${A}`,
    `<!--d--><!--c-->${A}${B}`,
  ],
  ['android', 'a last comment that comes first', `${A}${B}<!--c-->`, `${B}${A}<!--c-->`, `<!--c-->${A}${B}`],
])('%s tells apart %s', (preset, _, ...contents) => {
  const documents = contents.map(ROOTS[preset]);
  const forms = documents.map((xml) => canonicalizeXml(xml, { preset }));
  const verdicts = documents.slice(1).map((xml) => equalXml(documents[0], xml, { preset }));
  expect([verdicts, forms.slice(1).map((form) => form === forms[0])]).toEqual([
    [true, false],
    [true, false],
  ]);
});

describe("Android's comments", () => {
  const options = { preset: 'android' } as const;

  test('an edit to one is one change, wherever its resource has gone, and a patch leaves the order alone', () => {
    const [a, b] = [`<!--old-->${A}<!--same-->${B}`, `<!--same-->${B}<!--new-->${A}`].map(ROOTS.android);
    const diff = diffXml(a, b, options);
    expect(diff.changes).toMatchObject([{ kind: 'change', before: { value: 'old' }, after: { value: 'new' } }]);
    expect(patchXml(a, formatDiff(diff, 'diffgram'))).toBe(a.replace('old', 'new'));
  });

  test('two files are equal exactly when each resource has the same ones, and a patch makes them so', () => {
    const comments = fc.array(fc.constantFrom('<!--c-->', '<!--d-->'), { maxLength: 2 }).map((all) => all.join(''));
    const entries = fc.array(fc.tuple(fc.constantFrom(...'abcd'), comments, fc.nat(1)), { maxLength: 4 });
    const pairs = entries.chain((first) => {
      const shuffled = fc.shuffledSubarray(first, { minLength: first.length });
      const withCommentsLeft = shuffled.map((all) => all.map(([name, , value], at) => [name, first[at][1], value]));
      return fc.tuple(fc.constant(first), fc.oneof(shuffled, withCommentsLeft, entries));
    });
    const write = (all, last) =>
      ROOTS.android(
        all.map(([name, before, value]) => `\n${before}<string name="${name}">${value}</string>`).join('') + last,
      );
    const meaning = (all) => JSON.stringify(all.toSorted(([p], [q]) => p.localeCompare(q)));
    let equal = 0;
    fc.assert(
      fc.property(pairs, comments, fc.constantFrom({}, { tolerance: 0 }), ([first, second], last, lenient) => {
        const [a, b] = [write(first, last), write(second, last)];
        const isEqual = meaning(first) === meaning(second);
        const diff = diffXml(a, b, { ...options, ...lenient });
        const sameForm = canonicalizeXml(a, options) === canonicalizeXml(b, options);
        expect([diff.equal, diff.changes.length === 0, sameForm]).toEqual([isEqual, isEqual, isEqual]);
        expect(equalXml(patchXml(a, formatDiff(diff, 'diffgram')), b, options)).toBe(true);
        equal += Number(isEqual);
      }),
      seeded(600),
    );
    expect(shareOf(equal, 600)).toBeGreaterThan(0.2);
  });
});
