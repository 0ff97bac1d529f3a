import { assertXmlEqual, diffXml, equalXml, hashXml, xml } from '../../src';
import { element, holding, sequence, xsd } from '../support/schemas';

const r = (...content) => `<r>${content.flat().join('')}</r>`;
const v = (...values) => values.flat().map((value) => `<v>${value}</v>`);
function expectVerdict(a, b, options, equal) {
  expect([equalXml(a, b, options), diffXml(a, b, options).changes.length === 0]).toEqual([equal, equal]);
}

describe('a tolerance', () => {
  test.each([
    ['tolerance', 1, 20],
    ['relativeTolerance', 0.01, 0.2],
  ])('is the smaller one where the documents give a value different ones: %s', (option, small, large) => {
    const options = { [option]: { '//v': small, '//v[.=100]': large } };
    expectVerdict(r(v(100)), r(v(110)), options, false);
    expectVerdict(r(v(110)), r(v(100)), options, false);
    expectVerdict(r(v(100)), r(v(101)), options, true);
  });

  const LIST = { tolerance: 1, as: { '//v': 'numbers' } };
  test.each([
    ['must hold in both documents', { tolerance: { '//v[.=1]': 5 } }, 1, 2, false],
    ['that is relative is a share of the larger number', { relativeTolerance: 0.1 }, 90, 100, true],
    ['that is relative is no distance', { relativeTolerance: 0.1 }, 0.01, 0.02, false],
    ['holds for each number of a list', LIST, '1 2px', '2,3px', true],
    ['must hold for all numbers of a list', LIST, '1 2', '1 4', false],
    ['lets no list grow', LIST, '1 2', '1 2 3', false],
    ['of zero passes another spelling', { tolerance: 0 }, '1.0', 1, true],
    ['of zero does so if it is relative too', { relativeTolerance: 0 }, '1.0', 1, true],
  ])('%s', (_, options, a, b, equal) => expectVerdict(r(v(a)), r(v(b)), options, equal));

  const powers = Array.from({ length: 20 }, (_, at) => 100 * 3 ** at);
  test.each([
    ['an absolute one, upwards', { tolerance: 5 }, (n) => n + 5],
    ['an absolute one, downwards', { tolerance: 5 }, (n) => n - 5],
    ['a relative one, upwards', { relativeTolerance: 0.5 }, (n) => n * 2],
    ['a relative one, downwards', { relativeTolerance: 0.5 }, (n) => n / 2],
    ['a relative one above 1', { relativeTolerance: 2 }, (n) => -n],
    ['the absolute one of two', { tolerance: 5, relativeTolerance: 1e-15 }, (n) => n + 5],
    ['the relative one of two', { tolerance: 1, relativeTolerance: 0.5 }, (n) => n * 2],
  ])('pairs off a long unordered list at the limit of %s', (_, options, shift) => {
    const [a, b] = [powers, powers.map(shift).reverse()];
    expectVerdict(r(v(a)), r(v(b)), { ...options, unordered: ['/r'] }, true);
    expectVerdict(r(v(a)), r(v(b.with(7, 'none'))), { ...options, unordered: ['/r'] }, false);
  });

  test.each([
    ['takes apart equal pairs to pair off all', 'ignoreChildOrder', v(1, 2, 3, 4), v(2, 3, 4, 5), true],
    ['uses no value twice', 'ignoreChildOrder', v(1, 1, 4), v(2, 4, 4), false],
    ['lets nothing swap across text', 'ignoreChildOrder', [v(1), 't', v(5)], [v(5), 't', v(1)], false],
    ['lets fields swap', 'ignoreFieldOrder', [v(1, 5), '<w/>'], ['<w/>', v(2, 6)], true],
    ['keeps namesakes in order', 'ignoreFieldOrder', [v(1, 5), '<w/>'], ['<w/>', v(6, 2)], false],
  ])('%s under %s', (_, option, a, b, equal) =>
    expectVerdict(r(a.flat()), r(b.flat()), { tolerance: 1, [option]: true }, equal),
  );
});

test.each([
  [
    'isDateTime',
    ['2024-03-01 10:00', '2024-03-01T10:00:30+0100', ' 2024-03-01Z '],
    ['2024-03-01T25:00', 'on 2024-03-01', ''],
  ],
  ['matchesRegex( ^\\p{Lu}+$ )', ['ÉA', ' B '], ['é', '']],
  ['matchesRegex(^a\\-?$|^$)', ['a-', ''], ['b', '<w/>']],
])('the placeholder %s takes %j and not %j', (name, taken, refused) => {
  for (const value of [...taken, ...refused])
    expectVerdict(r(`\${ xmlunit.${name} }`), r(value), { placeholders: true }, taken.includes(value));
});

test.each([
  ['isNumbr', /no placeholder xmlunit\.isNumbr.*isNumber/s],
  ['whatever', /ignore, isNumber, isDateTime, matchesRegex/],
  ['ignore(x)', /takes no argument/],
  ['matchesRegex()', /needs a pattern/],
])('the error for the placeholder %s says what is wrong', (name, message) => {
  expect(() => equalXml(r(`\${xmlunit.${name}}`), '<r/>', { placeholders: true })).toThrow(message);
});

test.each([
  ['a placeholder inside a text is text', xml`<r>a ${'${xmlunit.ignore}'}</r>`, 'a ${xmlunit.ignore}', ['a b']],
  [
    'two holes share a value',
    xml`<r>(${/^\d+$/}-${/^[a-z-]+$/})</r>`,
    '(12-a-b)',
    ['[12-a)', '(12-a]', '(12+a)', '(a-1)'],
  ],
  ['the texts around a hole do not overlap', xml`<r>ab${/.*/}ba</r>`, 'abba', ['aba']],
  ['blanks around a hole stand for any', xml`<r> ${/^a$/} </r>`, '\n  a\n', ['b']],
  ['a hole without blanks sees them', xml`<r>${/^a$/}</r>`, 'a', [' a']],
  ['a matcher of booleans reads 0', xml`<r>${expect.any(Boolean)}</r>`, ' 0 ', ['no', '2']],
  ['a matcher of numbers reads decimals', xml`<r>${expect.any(Number)}</r>`, '1e3', ['0x10', '']],
  ['the label of a hole is no value for it', xml`<r>${/^a$/}</r>`, 'a', ['‹/^a$/›', '&#x2039;/^a$/&#8250;']],
])('%s', (_, template, taken, refused) => {
  for (const value of [taken, ...refused]) expectVerdict(template, r(value), { placeholders: true }, value === taken);
});

describe('generated ids', () => {
  const options = { ids: ['//@id', '//id'], idRefs: ['//@to'] };
  /** Elements such as `n:a:1`, with a name, an id and a text, and then a reference. */
  const graph = (nodes, to) => r(nodes.replace(/(\w):(\w):(\w*) ?/g, '<$1 id="$2">$3</$1>'), `<u to="${to}"/>`);

  test.each([
    ['its content, though the ids swapped', graph('n:a:1 n:b:2', 'a'), graph('n:c:3 n:b:1 n:a:2', 'b'), 'add'],
    ['its id among twins', graph('n:a:1 n:b:1', 'b'), graph('n:b:1', 'b'), 'remove'],
    ['its id after an edit', graph('n:a:1', 'a'), graph('n:a:2 n:b:3', 'a'), 'add change'],
    ['its id, after an edit and an insertion', graph('n:a:1', 'a'), graph('n:b:3 n:a:2', 'a'), 'add change'],
    ['its name after an edit', graph('n:a:1', 'a'), graph('m:x:3 n:y:2', 'y'), 'add change'],
    ['its neighbour after an edit', graph('m:a:1 n:b:2', 'b'), graph('n:x:7 m:y:1 n:z:3', 'z'), 'add change'],
  ])('a reference is unchanged if its target is known by %s', (_, a, b, kinds) => {
    expect(
      diffXml(a, b, options)
        .changes.map(({ kind }) => kind)
        .sort(),
    ).toEqual(kinds.split(' '));
  });

  test.each([
    ['may be the text of an element', {}, '<id> a </id><u to="a"/>', '<id>b</id><u to=" b "/>', true],
    ['are never empty', {}, '<n id=""/>', '<n id="a"/>', false],
    ['do not count where they are ignored', { ignore: ['//x'] }, '<x id="a"/><n id="b"/>', '<n id="a"/>', true],
    ['follow fields that swap', { ignoreFieldOrder: true }, '<m id="a"/><n id="b"/>', '<n id="a"/><m id="b"/>', true],
    [
      'follow a list that swaps',
      { unordered: ['/r'] },
      '<n id="a">1</n><n id="b"/>',
      '<n id="a"/><n id="b">1</n>',
      true,
    ],
  ])('%s', (_, more, a, b, equal) => {
    expectVerdict(r(a), r(b), { ...options, ...more }, equal);
    expect(hashXml(r(a), { ...options, ...more }) === hashXml(r(b), { ...options, ...more })).toBe(equal);
  });
});

describe('under a schema', () => {
  const fields = [
    element('n', 'xs:decimal'),
    element('s', 'xs:string'),
    holding('l', sequence(element('i', 'xs:int'))),
  ];
  const schema = xsd(holding('r', sequence(...fields)));

  test.each([
    ['a general tolerance holds for numbers', { tolerance: 1 }, '<n>1</n>', '<n>2</n>', true],
    ['a general tolerance skips strings', { relativeTolerance: 1 }, '<s>1</s>', '<s>2</s>', false],
    ['a tolerance with a path holds for strings', { tolerance: { '//s': 1 } }, '<s>1</s>', '<s>2</s>', true],
    ["the user's type wins", { as: { '//n': 'caseless' } }, '<n>1.0</n>', '<n>1</n>', false],
    ['a comment after a number leaves it whole', {}, '<n>1.0<!--c--></n>', '<n>1<!--c--></n>', true],
    ['an instruction cuts a number', { ignoreComments: true }, '<n>1<?p?>00</n>', '<n>1<?p?>0</n>', false],
    ['an ignored comment does not', { ignoreComments: true }, '<n>1<!--c-->.0</n>', '<n>1</n>', true],
    ['a blank between elements is no text', {}, '<l><i>1</i> <i>2</i></l>', '<l><i>1</i><i>2</i></l>', true],
    ['words between elements still count', {}, '<l>a<i>1</i></l>', '<l>b<i>1</i></l>', false],
    ['preserved blanks count', {}, '<l xml:space="preserve"> </l>', '<l xml:space="preserve"/>', false],
    ['blanks count under strict', { strict: true }, '<l> </l>', '<l></l>', false],
    ['blanks beside a comment belong to a string', {}, '<s>\n<!--c--></s>', '<s><!--c--></s>', false],
  ])('%s', (_, options, a, b, equal) => expectVerdict(r(a), r(b), { schema, ...options }, equal));
});

test.each(
  [
    [{ ignore: ['//none'] }, /ignore rule \/\/none selects nothing/],
    [{ ignore: ['//new'], unordered: ['/r'], ordered: ['//empty'], tolerance: { '//@n': 1 } }],
    [{ ordered: ['//word'] }, /ordered rule \/\/word has no effect.*no child elements/],
    [{ ignore: ['/'] }, /whole document cannot be ignored/],
    [{ ordered: ['/r'], schema: xsd(holding('r', sequence(element('word', 'xs:string')))) }],
    [{ unordered: ['//@n'] }, /unordered rule \/\/@n has no effect.*no child elements/],
    [{ keys: { '/r': '@none' } }, /has no effect.*has that key/],
    [{ keys: { '/r': '@none,@n' }, as: { '//list': 'numbers', '/r': 'prose' }, only: ['/r'] }],
    [{ as: { '//word': 'number' } }, /has no effect.*of that type/],
    [{ tolerance: { '//list': 1 } }, /has no effect.*is one number/],
    [{ relativeTolerance: { '//list': 1 }, as: { '//list': 'numbers' }, mask: { '//word': 'a' } }],
    [{ mask: { '//word': '\\d' } }, /has no effect.*pattern matches in no value/],
    [{ compare: { '/r': () => false } }, /compare rule \/r has no effect.*no value/],
    [{ ids: ['/r'] }, /ids rule \/r has no effect.*no value/],
    [{ idRefs: ['//word'] }, /has no effect.*no ids rule/],
    [{ ids: ['//word'], idRefs: ['//list'], compare: { '//word': () => true } }],
    [{ schema: xsd(element('other', 'xs:int')) }, /the schema has no effect.*root element/],
  ].map(([options, warning]) => ({ options, warning })),
)('a failure warns of just the rules that do nothing: $options', ({ options, warning }) => {
  const fields = '<word>a</word><list>1 2</list><empty> </empty>';
  const assert = () => assertXmlEqual(`<r n="9">${fields}<new/></r>`, `<r n="1">${fields}</r>`, options);
  expect(assert).toThrow(warning ?? /differ/);
  if (!warning) expect(assert).not.toThrow(/selects nothing|has no effect/);
});
