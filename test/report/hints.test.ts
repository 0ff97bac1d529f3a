import { diffXml, formatDiff } from '../../src';

const hints = (a, b, options = {}) =>
  formatDiff(diffXml(a, b, options))
    .split(/^\d+ changes? \(.*\n/m)[1]
    .trimEnd();
const records = (values, name = 'v') =>
  `<r>${values.map((value, id) => `<i id="${id}" ${name}="${value}"/>`).join('')}</r>`;

test.each([
  [['09:30:11'], ['09:41:52']],
  [
    [1, 2.5, 3],
    [4, 5, 6],
  ],
])('%j against %j points to learn, and suggests no rule', (a, b) => {
  expect(hints(records(a), records(b))).toMatch(/^Mostly times, ids or numbers differ\. If .* xmldiff learn [^-]*$/);
});

test('placeholders get a hint', () => {
  expect(hints(records(['${xmlunit.ignore}']), records(['x']))).toMatch(/has placeholders\. .* pass --placeholders\.$/);
});

test.each([
  ['<!--c-->', '', 'Only comments differ. If they do not matter here, pass --ignore-comments.'],
  [
    '<x/><y/>',
    '<y/><x/>',
    'Only the order of siblings differs. If order does not matter here, pass --ignore-child-order.',
  ],
  ['<!--c--><x/>', '<y/>', ''],
])('in a big document, %j against %j gets the hint %j', (a, b, hint) => {
  const big = (end) => `<all>${records(Array(2000).fill(1))}<end>${end}</end></all>`;
  expect(hints(big(a), big(b))).toBe(hint);
});

test.each([
  ['a version', records(['1.1'], 'version'), records(['1.10'], 'version')],
  ['a code', records(['007']), records(['7'])],
  ['a real change among spellings', records(['1.0', '2']), records(['1', '3'])],
  ['a cent', records(['10000000.01']), records(['10000000.02'])],
  ['a tiny number that doubles', records(['1e-9']), records(['2e-9'])],
  ['words in another order', records(['man bites dog']), records(['dog bites man'])],
  [
    'flipped values',
    '<d><key>a</key><true/><key>b</key><false/></d>',
    '<d><key>a</key><false/><key>b</key><true/></d>',
  ],
  ['swapped arguments', '<r><arg>from</arg><arg>to</arg></r>', '<r><arg>to</arg><arg>from</arg></r>'],
  [
    'paint order',
    ...['<a/><g/>', '<g/><a/>'].map((shapes) => `<svg xmlns="http://www.w3.org/2000/svg">${shapes}</svg>`),
  ],
  ['swapped sections', ...['ab', 'ba'].map((ids) => `<r>${ids.replace(/./g, '<s id="$&"><p>x <b>y</b></p></s>')}</r>`)],
  ['swapped plain sections', ...['ab', 'ba'].map((ids) => `<r>${ids.replace(/./g, '<s id="$&"><p>x</p></s>')}</r>`)],
  ['a word glued to a tag', '<p>a <b>c</b></p>', '<p>a<b>c</b></p>'],
  ['two tags glued', '<p><b>a</b> <b>c</b></p>', '<p><b>a</b><b>c</b></p>'],
  ['a line of code indented anew', '<r>if x:\n  a\n  b</r>', '<r>if x:\n  a\nb</r>'],
  ['preserved blanks', '<r xml:space="preserve">a b</r>', '<r xml:space="preserve">a  b</r>'],
])('no hint would hide %s', (_, a, b) => {
  expect(hints(a, b)).toBe('');
});

test.each([
  [
    '<p>a <b>c</b> d</p>',
    '<p>\n  a\n  <b>c</b>\n  d\n</p>',
    'Only whitespace differs. If that does not matter here, pass --ignore-whitespace.',
  ],
  [
    '<r><i id="a"/><i id="b"/></r>',
    '<r><i id="b"/><i id="a"/></r>',
    'Only the order of siblings differs. If order does not matter here, pass --ignore-child-order.',
  ],
])('%j against %j gets its hint', (a, b, hint) => {
  expect(hints(a, b)).toBe(hint);
});

describe('a recognized format', () => {
  const plist = (entries) => `<plist><dict>${entries.replace(/(\w)=(\w+)/g, '<key>$1</key><$2/>')}</dict></plist>`;

  test.each([
    [
      'b=false a=true',
      {},
      'By the rules of this format, nothing differs. If its rules are what matters here, pass --preset plist.',
    ],
    [
      'b=false a=true c=true',
      {},
      'By the rules of this format, 2 changes of 4 are left. If its rules are what matters here, pass --preset plist.',
    ],
    ['b=false a=true c=true', { preset: 'plist' }, ''],
    ['b=false a=true', { detect: false }, ''],
    ['a=false b=true', {}, ''],
  ])('with %s under %j gets the hint %j', (entries, options, hint) => {
    expect(hints(plist('a=true b=false').replaceAll(' ', ''), plist(entries).replaceAll(' ', ''), options)).toBe(hint);
  });
});
