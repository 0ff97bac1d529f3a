import fc from 'fast-check';
import { resolveOptions } from '../../src/rules/resolve';
import { FullXPath } from '../../src/xml/xpath/full-xpath';
import { Selector } from '../../src/xml/xpath/selector';
import { OutsideSubset, parseExpression } from '../../src/xml/xpath/parse';
import { goesByNames } from '../../src/xml/xpath/syntax';
import { readXml } from '../../src/xml/read/read';
import { comparison, seeded, shareOf } from '../support/arbitraries';
import { longDescribe, longTest } from '../support/long';

function selectorOf(xml, options = {}) {
  const settings = resolveOptions({ namespaces: { n: 'urn:1' }, allowUndeclared: true, ...options });
  return new Selector(readXml(xml, 'test', settings), settings);
}

const condition = fc.constantFrom(
  ...['1', '2', 'last()', '@k', "@k='1'", "@k!='1'", 'a', "b='x'", ".='x'", "text()='y'", 'not(@id)', 'a/@k', './/b'],
  ...[
    '@k and @id',
    '(a or b) and not(c)',
    "starts-with(name(), 'p:')",
    "local-name()='a'",
    "contains(., 'one')",
    'a[1]/b',
    'self::n:a',
    ...['@xmlns', '@xmlns:p', "@xmlns:q='urn:1'", '@xmlns:*', 'namespace::p', 'namespace::*', '@*', '@p', "@*='urn:1'"],
    ...["name()=''", "local-name()=''", "name()='pi'", "local-name()='pi'", "@*[name()='p:k']", 'self::*', 'self::k'],
    ...["contains(@*, '1')", "starts-with(node(), 'x')", "comment()='c'", ".!=''", '@xml:space', './/@k'],
  ],
);
const step = fc
  .tuple(
    fc.constantFrom('/', '//', '//'),
    fc.constantFrom('a', 'b', '*', '*', 'n:a', 'n:*', 'node()'),
    fc.array(condition, { maxLength: 2 }),
  )
  .map(([slash, name, predicates]) => slash + name + predicates.map((each) => `[${each}]`).join(''));
const ending = fc.constantFrom(
  '',
  '',
  '/@k',
  '//@*',
  '/@n:k',
  '/text()',
  '//text()[2]',
  '//comment()',
  "/processing-instruction('pi')",
  '/.',
  '/@xmlns',
  '//@xmlns:p',
  '/namespace::*',
  '//@*[self::k]',
  "//@*[local-name()='p']",
  "/@xmlns:*[name()='xmlns:p']",
  "/@xmlns[local-name()='xmlns']",
  '//@k/self::*',
);
const path = fc
  .tuple(fc.array(step, { minLength: 1, maxLength: 2 }), ending)
  .map(([steps, last]) => steps.join('') + last);

test('the common subset selects what the xpath package does', () => {
  let found = 0;
  fc.assert(
    fc.property(comparison, fc.array(path, { minLength: 1, maxLength: 2 }), ({ a, options }, paths) => {
      const expression = paths.join(' | ');
      const selector = selectorOf(a, { fragment: options.fragment });
      expect(parseExpression(expression)).not.toBeInstanceOf(OutsideSubset);
      const nodes = selector.nodes(expression);
      expect(nodes).toEqual(new FullXPath(selector.model).evaluate(expression, 0, (prefix) => selector.uriOf(prefix)));
      found += Number(nodes.length > 0);
    }),
    seeded(3000),
  );
  expect(shareOf(found, 3000)).toBeGreaterThan(0.117);
});

const AXES = ['', '', 'parent::', 'ancestor::', 'ancestor-or-self::', 'following-sibling::', 'preceding-sibling::'];
const OPERATORS = ['=', '!=', '<', '<=', '>', '>=', '+', '-', '*', 'div', 'mod'];
const spelled = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((all) => all.join(''));
const words = (text) => fc.constantFrom(...text.split(' '));
const grammar = fc.letrec((tie) => {
  const nested = (...choices) => fc.oneof({ maxDepth: 3, depthIdentifier: 'expression' }, ...choices);
  const [value, nodes] = [tie('value'), tie('nodes')];
  const anyStep = spelled(fc.constantFrom(...AXES), words('a b * * node() text() n:a'));
  return {
    step: nested(
      fc.oneof(anyStep, words('.. . @k @id')),
      spelled(anyStep, '[', tie('test'), ']'),
      spelled(anyStep, '[', tie('test'), '][', tie('test'), ']'),
    ),
    nodes: nested(
      tie('step'),
      spelled(tie('step'), '/', tie('step')),
      spelled(words('//a/ //*/ /*/ .//*/'), tie('step')),
      spelled('(', nodes, ' | ', nodes, ')[', words('1 2 last()'), ']/..'),
    ),
    atom: nested(
      words("1 2 0 .5 -1 '1' 'x' '' position() last() string() number() name() string-length() normalize-space()"),
      spelled(words('count sum name local-name namespace-uri'), '(', words('* .. @k a ancestor::* ../*'), ')'),
      spelled(words('count sum'), '(', nodes, ')'),
      spelled(words('string number floor ceiling round normalize-space string-length -'), '(', value, ')'),
      spelled(words('concat substring substring-before substring-after'), '(', value, ', ', value, ')'),
      spelled(words('substring translate'), '(', value, ', ', value, ', ', value, ')'),
    ),
    value: nested(nodes, tie('atom'), tie('atom')),
    test: nested(
      words('1 2 last() last()-1 position()>1 @k true() false()'),
      value,
      spelled(value, ' ', fc.constantFrom(...OPERATORS), ' ', value),
      spelled(
        tie('atom'),
        ' ',
        fc.constantFrom(...OPERATORS),
        ' ',
        tie('atom'),
        ' ',
        fc.constantFrom(...OPERATORS),
        ' 2',
      ),
      spelled(words('contains starts-with'), '(', value, ', ', value, ')'),
      spelled(words('not boolean'), '(', tie('test'), ') ', words('and or = !='), ' ', value),
    ),
  };
});
const expression = fc.oneof(
  spelled(words('//* //node() //@k'), '/', grammar.step),
  spelled(words('//* //node()'), '[', grammar.test, ']'),
  grammar.test,
);

/** Long enough for the evaluator to remember what it finds in it. */
const longList = fc
  .array(words('<a>1</a> <a>2</a> <b>3</b> <a><b>2</b></a> <a\tk="1">x</a> <b\tid="2"/> 1'), {
    minLength: 35,
    size: 'small',
  })
  .map((items) => `<r k="2">${items.join('')}</r>`);

test.each([
  ['any document', comparison.map(({ a, options }) => [a, options.fragment]), 1500],
  ['a long list', longList.map((xml) => [xml, false]), 120],
])('operators, functions and axes give what the xpath package does, in %s', (_, documents, runs) => {
  let found = 0;
  fc.assert(
    fc.property(documents, expression, ([xml, fragment], text) => {
      const selector = selectorOf(xml, { fragment });
      expect(parseExpression(text)).not.toBeInstanceOf(OutsideSubset);
      const value = selector.evaluate(text);
      expect(value).toEqual(new FullXPath(selector.model).evaluate(text, 0, (prefix) => selector.uriOf(prefix)));
      found += Number(Array.isArray(value) && value.length > 0);
    }),
    seeded(runs),
  );
  expect(shareOf(found, runs)).toBeGreaterThan(0.2);
});

test.each([
  ['//div[following::div]/@mod', ['a']],
  ['//and/preceding::div[1]', ['2']],
  ['/descendant::div[position() mod 2 = 0 and . * 2 = 4]', ['2']],
  ['sum(descendant::div) div 3', ['1']],
  ['count(//q:div/@*[1]) = 1', ['true']],
])('%s runs as full XPath, with bare names in any namespace', (text, values) => {
  const xml = '<r xmlns="u" xmlns:q="v"><div mod="a">1</div><q:div mod="b">2</q:div><and>a</and></r>';
  expect(parseExpression(text)).toBeInstanceOf(OutsideSubset);
  expect(selectorOf(xml).strings(text)).toEqual(values);
});

longDescribe('in a long list', () => {
  let selector;
  beforeAll(() => {
    const items = Array.from({ length: 140_000 }, (_, n) => `<i n="${n}"><v/></i>`);
    selector = selectorOf(`<r>${items.join('')}<title>x</title></r>`);
  });

  test.each([
    ["//i[../title = 'x']", 140_000],
    ["//v[ancestor::r[title = 'x']]", 140_000],
    ["//v[ancestor::*/title = 'x']", 140_000],
    ['//i[@n = count(../i) - 1]', 1],
    ['//i[@n + 10 = /r/i/@n]', 139_990],
    ['//i[@n < ../i/@n]', 139_999],
    ['//i[count(preceding-sibling::i) < 5]', 5],
    ['//i[preceding-sibling::i[1]/@n = 7]', 1],
    ['//i[following-sibling::missing]', 0],
    ['//i/following-sibling::i', 139_999],
  ])('%s looks at each node a few times', (text, count) => {
    const { model } = selector;
    const before = model.work;
    expect(selector.nodes(text).length).toBe(count);
    expect(model.work - before).toBeLessThan(20 * model.tree.size);
  });

  test.each([
    ["//i[lang('en')]", /Past 400,000 nodes.*\nWrite it without the function lang\(\)/],
    ['/r//v[lang(1)]', /Write it without the function lang/],
    ['/descendant::v', /Write it without the axis descendant::/],
    ['/r/i[following::i]', /Write it without the axis following::/],
  ])('%s is refused, with the part to change', (text, message) => {
    expect(() => selector.nodes(text)).toThrow(
      expect.objectContaining({ code: 'limit', message: expect.stringMatching(message) }),
    );
  });
});

longTest('a path beyond the subset still runs on a small part of a big document', () => {
  const selector = selectorOf(`<r><head><v xml:lang="en">1</v></head><list>${'<i/>'.repeat(400_000)}</list></r>`);
  expect(selector.strings("/r/head//v[lang('en')]")).toEqual(['1']);
});

test('a path that compares each node with all before it is stopped', () => {
  const items = Array.from({ length: 5000 }, (_, n) => `<i>${n}</i>`);
  const selector = selectorOf(`<r>${items.join('')}</r>`);
  expect(() => selector.nodes('//i[. = preceding-sibling::i]')).toThrow(
    /Write it without the axis preceding-sibling::/,
  );
});

test.each(['//a/..', '//a/ancestor::b', '//a/preceding-sibling::b', '//a[b > 1]', '(//a)[1]'])(
  'what %s selects depends on more than names',
  (text) => expect(goesByNames(text)).toBe(false),
);

test.each([
  ['//a[', /is not XPath/],
  ['//x:a', /prefix x, which no root element declares. Bind it with --ns x=URI/],
  ['//r[nothing()]', /cannot be run/],
  ['count(//a)', /gives a number/],
])('%s is refused', (expression, message) => {
  expect(() => selectorOf('<r/>').nodes(expression)).toThrow(message);
});
