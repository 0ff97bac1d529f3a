// Each type has a model of what its values mean, and many ways to write one. Two values are equal exactly if they mean
// the same. The alphabets are small, so that both happen often.
import fc from 'fast-check';
import { canonicalizeXml, diffXml, equalXml, formatDiff, patchXml } from '../../src';
import { escapeAttribute, escapeText } from '../../src/xml/markup';
import { seeded } from '../support/arbitraries';

const document = (value) => `<r k="${escapeAttribute(value)}">${escapeText(value)}</r>`;
const under = (type, more = {}) => ({ as: { '/r | /r/@k': type }, ...more });
const same = (type, first, second, more?) => equalXml(document(first), document(second), under(type, more));

const oneOf = fc.constantFrom;
const joined = (parts) => fc.tuple(...parts).map((texts) => texts.join(''));
const separated = (parts, separator) => joined(parts.flatMap((part, at) => (at > 0 ? [separator, part] : [part])));
const blank = oneOf('', ' ', '\n  ');
const some = (item, maxLength = 3) => fc.array(item, { minLength: 1, maxLength });
const numeral = (n) => oneOf(`${n}`, n.toFixed(2), `${n * 10}e-1`, `${n}`.replace(/^0\./, '.'));
const amount = oneOf(0, 1, 0.5, -1, 10);

const ARITY = { L: 2, l: 2, H: 1, Z: 0 };
const segment = fc.oneof(
  oneOf('L', 'l', 'H', 'Z').chain((command) =>
    fc.tuple(fc.constant(command), ...Array(ARITY[command]).fill(oneOf(0.5, 1))),
  ),
  fc.tuple(
    fc.constant('a'),
    fc.constant(1),
    fc.constant(1),
    oneOf(0, 1),
    oneOf('0', '1'),
    oneOf('0', '1'),
    amount,
    amount,
  ),
);
const writeSegment = ([command, ...values], at, all) => {
  const implied = values.length > 0 && (all[at - 1]?.[0] === command || (at === 0 && command === 'L'));
  const value = (each) =>
    typeof each === 'string' ? joined([fc.constant(each), blank]) : joined([numeral(each), oneOf(' ', '\n')]);
  return joined([implied ? oneOf(command, '') : fc.constant(command), blank, ...values.map(value)]);
};

/** What each property sets. The last declaration of each of those wins. */
const SETS = {
  fill: ['f'],
  stroke: ['s'],
  margin: ['t', 'l'],
  'margin-top': ['t'],
  'margin-left': ['l'],
  font: ['h'],
  'line-height': ['h'],
  all: ['f', 's', 't', 'l', 'h'],
};
const cascade = (declarations) =>
  ['f', 's', 't', 'l', 'h'].map((slot) => declarations.filter(([name]) => SETS[name].includes(slot)));

const { data } = fc.letrec((tie) => ({
  data: fc.oneof(
    { maxDepth: 2 },
    oneOf(1, 10, '1', 'a b', 'a  b', null, true),
    fc.array(tie('data'), { maxLength: 2 }),
    fc.dictionary(oneOf('a', 'b'), tie('data'), { maxKeys: 2 }),
  ),
}));
function writeJson(value) {
  if (typeof value === 'number') return numeral(value);
  if (typeof value === 'string') return oneOf(JSON.stringify(value), JSON.stringify(value).replace('a', '\\u0061'));
  if (value === null || value === true) return fc.constant(String(value));
  const list = (open, items, close) => joined([oneOf(open), blank, separated(items, oneOf(',', ' , ')), oneOf(close)]);
  if (Array.isArray(value)) return list('[', value.map(writeJson), ']');
  const names = Object.keys(value);
  const member = (name) => joined([oneOf(`"${name}":`), blank, writeJson(value[name])]);
  return fc.shuffledSubarray(names, { minLength: names.length }).chain((order) => list('{', order.map(member), '}'));
}
const sortedData = (value) =>
  value === null || typeof value !== 'object'
    ? value
    : [
        Array.isArray(value),
        Object.keys(value)
          .sort()
          .map((name) => [name, sortedData(value[name])]),
      ];

const MODELS = {
  number: { values: amount, write: numeral },
  boolean: { values: fc.boolean(), write: (value) => oneOf(`${value}`, ` ${Number(value)}`) },
  dateTime: {
    values: oneOf(1, 2, 3),
    write: (hour) => oneOf(`2020-01-01T0${hour}:00:00Z`, `2020-01-01T0${hour + 1}:00:00.0+01:00`),
  },
  tokens: {
    values: some(oneOf('a', 'b', 'ab')),
    write: (words) =>
      separated(
        words.map((word) => oneOf(word)),
        oneOf(' ', '\n '),
      ),
    meaning: (words) => words.toSorted(),
  },
  xml: {
    values: fc.tuple(oneOf('a', 'b'), oneOf(1, 2)),
    write: ([name, k]) => oneOf(`<${name} k="${k}"/>`, `<${name}  k='${k}'></${name}>`),
  },
  numbers: {
    values: some(fc.oneof(amount, oneOf('px', 'p', 'x', '%'))),
    write: (items) =>
      separated(
        items.map((item) => (typeof item === 'number' ? numeral(item) : oneOf(item))),
        oneOf(' ', ',', ' ,\n'),
      ),
  },
  svgPath: {
    values: some(segment),
    write: (segments) => joined([oneOf('M0,0 ', ' M 0 0.0 '), ...segments.map(writeSegment)]),
  },
  caseless: {
    values: some(oneOf(0, 1, 2, 3, 4, 5)),
    write: (letters) => joined(letters.map((letter) => oneOf(...['aA', 'éÉ', 'σςΣ', 'iI', 'ı', ' '][letter]))),
  },
  base64: {
    values: some(oneOf(0, 1, 255), 4),
    write(bytes) {
      const text = Buffer.from(bytes).toString('base64');
      return oneOf(text, text.replaceAll('=', '')).chain((digits) =>
        separated(
          [...digits].map((digit) => oneOf(digit)),
          blank,
        ),
      );
    },
  },
  css: {
    values: some(fc.tuple(oneOf(...Object.keys(SETS)), oneOf('0', '0', 'a b', '";"')), 4),
    write: (declarations) =>
      joined([
        separated(
          declarations.map(([name, value]) =>
            joined([oneOf(name, name.toUpperCase()), oneOf(':', ' : '), oneOf(value, value.replace(' ', '  /* c */'))]),
          ),
          oneOf(';', ';\n '),
        ),
        oneOf('', ';'),
      ]),
    meaning: cascade,
  },
  json: { values: data, write: writeJson, meaning: sortedData },
};

test.each(Object.keys(MODELS))('as %s, a change of meaning is always reported, and nothing else is', (type) => {
  const { values, write, meaning = (value) => value } = MODELS[type];
  const shuffled = (value) =>
    Array.isArray(value) && type !== 'xml' ? fc.shuffledSubarray(value, { minLength: value.length }) : values;
  const written = (value) => fc.tuple(fc.constant(JSON.stringify(meaning(value))), write(value));
  const pairs = values.chain((value) =>
    fc.tuple(written(value), fc.oneof(fc.constant(value), shuffled(value), values).chain(written)),
  );
  fc.assert(
    fc.property(pairs, ([[firstMeaning, first], [secondMeaning, second]]) => {
      const [a, b, options] = [document(first), document(second), under(type)];
      const equal = firstMeaning === secondMeaning;
      expect(diffXml(a, b, options).changes).toHaveLength(equal ? 0 : 2);
      const form = canonicalizeXml(a, options);
      expect([form === canonicalizeXml(b, options), canonicalizeXml(form, options)]).toEqual([equal, form]);
    }),
    seeded(400),
  );
});

test.each([
  ['numbers', 'translate(1,2)scale(.5)', 'translate( 1 2 ) scale( 0.50 )', true],
  ['numbers', '1-2', '1 2', false],
  ['numbers', '1e2em', '100 em', true],
  ['numbers', '9007199254740993', '9007199254740992', false],
  ['svgPath', 'M0 0a1 1 0 011 1z', 'M0,0 a 1,1 0 0,1 1,1 Z', true],
  ['svgPath', 'M0 0a1 1 0 011 1', 'M0 0a1 1 0 11 1', false],
  ['svgPath', 'M0 0L1 1', 'M0 0L,1 1', false],
  ['svgPath', 'M0 0 1 1', 'M0 0M1 1', false],
  ['svgPath', 'M0 0Z1 1', 'M0 0ZL1 1', false],
  ['caseless', 'STRASSE', 'Straße', true],
  ['base64', 'aGk=', 'aGl', true],
  ['base64', 'aGk=', 'aGk==', false],
  ['base64', 'not base64!', 'notbase64!', false],
  ['css', 'stroke:red;stroke-width:1', 'stroke-width:1;stroke:red', true],
  ['css', 'color:rgb(1, 2, 3) ! important', 'color:rgb(1,2,3)!important', true],
  ['css', 'border-top:0;border-color:red', 'border-color:red;border-top:0', false],
  ['css', 'width:1px;inline-size:2px', 'inline-size:2px;width:1px', false],
  ['css', 'gap:1px;column-gap:2px', 'column-gap:2px;gap:1px', false],
  ['css', '-webkit-transform:none;transform:x', 'transform:x;-webkit-transform:none', false],
  ['css', 'content:"a  b"', 'content:"a b"', false],
  ['css', 'a:url(x;b:1);c:2', 'a:url(x;c:2;b:1)', false],
  ['css', '--a:1', '--A:1', false],
  ['css', 'a:f(1)', 'a:f (1)', false],
  ['css', 'a , b { top: 0; color: red }\n@import x;', 'a,b{color:red;top:0;}@import x;', true],
  ['css', 'a :hover{top:0}', 'a:hover{top:0}', false],
  ['css', 'a{top:0}b{top:1}', 'b{top:1}a{top:0}', false],
  ['css', 'top:0;a{top:1}', 'a{top:1}top:0', false],
  ['json', '[9007199254740993]', '[9007199254740992]', false],
  ['json', '{"a":1,"a":2}', '{"a":2,"a":1}', false],
  ['json', '{a: 1}', '{a:1}', false],
])('as %s, %j against %j is %s', (type, first, second, equal) => {
  expect(same(type, first, second)).toBe(equal);
});

test('JSON may be nested to any depth', () => {
  const nest = (inner) => '[{"a":'.repeat(20_000) + inner + '}]'.repeat(20_000);
  expect([same('json', nest('1.0'), nest('1')), same('json', nest('2'), nest('1'))]).toEqual([true, false]);
});

test('the name of an unread entity keeps its case', () => {
  const [a, b] = ['&Auml;', '&auml;'].map((text) => `<!DOCTYPE r SYSTEM "r.dtd"><r>${text}</r>`);
  expect(equalXml(a, b, under('caseless'))).toBe(false);
});

describe('a tolerance', () => {
  test.each([
    ['numbers', '1 2px', '1.1 1.9px', true],
    ['numbers', '1 2px', '1 3.1px', false],
    ['numbers', '1 2px', '1 2em', false],
    ['numbers', '1 2', '1 2 2', false],
    ['svgPath', 'M0 0A5 5 0 0 1 2 2', 'M.5 0A5.5 5 1 0 1 2 2.5', true],
    ['svgPath', 'M0 0A5 5 0 0 1 2 2', 'M0 0A5 5 0 1 1 2 2', false],
    ['svgPath', 'M0 0A5 5 0 0 1 2 2', 'M0 0A5 5 0 0 0 2 2', false],
    ['json', '[1]', '[1.1]', false],
  ])('of 1, as %s, makes %j against %j %s', (type, first, second, equal) => {
    expect(same(type, first, second, { tolerance: 1 })).toBe(equal);
  });

  test.each([
    ['90', '100', { relativeTolerance: 0.1 }, true],
    ['89.9999999999999999999', '100', { relativeTolerance: 0.1 }, false],
    ['-0.3', '-0.27', { relativeTolerance: 0.1 }, true],
    ['0', '1e-400', { relativeTolerance: 0.5 }, false],
    ['1e400', '1.1e400', { relativeTolerance: 0.1 }, true],
    ['0', '0.001', { relativeTolerance: 0.1, tolerance: 0.001 }, true],
    ['100', '105', { relativeTolerance: 0.1, tolerance: 0.001 }, true],
    ['100', '105', { relativeTolerance: { '//other': 0.1 } }, false],
  ])('makes %s against %s under %j %s', (first, second, options, equal) => {
    expect([
      equalXml(document(first), document(second), options),
      equalXml(document(second), document(first), options),
    ]).toEqual([equal, equal]);
  });

  test.each([
    [(n, noise) => `${n * 100 * (1 + noise)}`, { relativeTolerance: 0.001 }],
    [(n, noise) => `${n + noise} 0`, { tolerance: 0.001, as: { '//v': 'numbers' } }],
  ])('finds partners in a long unordered list', (write, options) => {
    const list = (noise) => Array.from({ length: 50 }, (_, n) => `<v>${write(n + 1, noise)}</v>`);
    const [a, b] = [list(0), list(0.0009).reverse()].map((items) => `<r>${items.join('')}</r>`);
    expect(equalXml(a, b, { ...options, ignoreChildOrder: true })).toBe(true);
  });
});

test('placeholders hold inside an escaped document, and the rest of it counts', () => {
  const check = (value, placeholders = true) =>
    same('xml', '<o at="${xmlunit.isNumber}" n="1"/>', value, { placeholders });
  expect([check('<o n="1" at="7"/>'), check('<o n="2" at="7"/>'), check('<o n="1" at="x"/>'), check('7')]).toEqual([
    true,
    false,
    false,
    false,
  ]);
  expect(check('<o n="1" at="7"/>', false)).toBe(false);
});

test.each(['diffgram', 'rfc5261'] as const)('a patch as %s keeps the placeholders in an escaped document', (format) => {
  const inCdata = (value) => `<r>\n <![CDATA[${value}]]>\n</r>`;
  const expected = (n) => `<o at="\${xmlunit.ignore}"  n="${n}"/>`;
  for (const wrap of [document, inCdata]) {
    const diff = diffXml(wrap(expected(1)), wrap('<o n="2" at="7"/>'), under('xml', { placeholders: true }));
    expect(patchXml(wrap(expected(1)), formatDiff(diff, format))).toBe(wrap(expected(2)));
  }
});

test.each([
  ['tokens', '2'],
  ['json', '3'],
])('a diffgram under the type %s has version %s', (type, version) => {
  expect(formatDiff(diffXml(document('1'), document('2'), under(type)), 'diffgram')).toContain(
    `x:version="${version}"`,
  );
});

test('a change in an escaped document is shown by itself, without what the options set aside there', () => {
  const a = '<r>&lt;o at="${xmlunit.ignore}" n="1">&lt;keep/>&lt;/o></r>';
  const b = '<r><![CDATA[<o n="2" at="7"><keep/><new/></o>]]></r>';
  const diff = diffXml(a, b, under('xml', { placeholders: true }));
  expect(diff.changes).toMatchObject([
    { before: { path: '/r/text()' }, within: [{ before: { path: '/o/@n', value: '1' } }, { kind: 'add' }] },
  ]);
  expect(formatDiff(diff).split('\n').slice(2, 8)).toEqual([
    '@@ /r/text()  changed in its document on line 1',
    '  ⋮ changed /o/@n',
    '  - 1',
    '  + 2',
    '  ⋮ added /o/new',
    '  + <new/>',
  ]);
});
