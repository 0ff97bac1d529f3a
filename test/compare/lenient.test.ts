import fc from 'fast-check';
import { diffXml, equalXml, hashXml } from '../../src';
import { seeded, shareOf } from '../support/arbitraries';

const IGNORE = '${xmlunit.ignore}';
const value = fc.constantFrom('1', '2', '3', '4', 'x', IGNORE, '${xmlunit.isNumber}');
const element = (depth, most) =>
  fc.record({
    name: fc.constantFrom('a', 'a', 'a', 'b'),
    k: fc.oneof(fc.constant(undefined), fc.constant(undefined), value),
    content: depth === 0 ? value : fc.oneof(value, fc.array(element(depth - 1, 2), { maxLength: most })),
  });
const write = ({ name, k, content }) =>
  `<${name}${k ? ` k="${k}"` : ''}>${typeof content === 'string' ? content : content.map(write).join('')}</${name}>`;

/** Tries every way to give each expected child a child of its own. */
function bruteForce(x, y, options) {
  const values = (p, q) =>
    p === q ||
    (options.placeholders && (p === IGNORE || (p.includes('isNumber') && /^\d$/.test(q)))) ||
    Math.abs(p - q) <= (options.tolerance ?? -1);
  const children = ([first, ...rest], ys) =>
    first
      ? ys.some((each, at) => bruteForce(first, each, options) && children(rest, ys.toSpliced(at, 1)))
      : options.subset || ys.length === 0;
  if (x.name !== y.name || (x.k ? !y.k || !values(x.k, y.k) : y.k && !options.subset)) return false;
  if (options.placeholders && x.content === IGNORE) return true;
  if (typeof x.content !== typeof y.content) return false;
  return typeof x.content === 'string' ? values(x.content, y.content) : children(x.content, y.content);
}

test.each([0, 14])(
  'among unordered siblings the verdict is that of a brute-force search (%i more siblings)',
  (padding) => {
    const options = fc.record({
      tolerance: fc.constantFrom(undefined, 1, 1, 2),
      placeholders: fc.boolean(),
      subset: fc.boolean(),
    });
    const list = fc.array(element(1, 2), { maxLength: 4 });
    const near = (items, shifts) =>
      JSON.parse(JSON.stringify(items).replace(/"(\d|\$[^"]*)"/g, (_, old) => `"${shifts.pop() ?? old}"`));
    // Enough siblings bring the index of candidates into play.
    const pads = Array.from({ length: padding }, (_, n) => `<pad>p${n}</pad>`).join('');
    let equal = 0;
    fc.assert(
      fc.property(
        list,
        list,
        fc.array(fc.constantFrom(undefined, 2, 3)),
        fc.boolean(),
        options,
        (xs, more, shifts, adds, given) => {
          const ys = [...near(xs, [...shifts]).reverse(), ...(adds ? more : [])];
          const expected = bruteForce({ name: 'r', content: xs }, { name: 'r', content: ys }, given);
          const inputs = [
            ...[xs, ys].map((items) => `<r>${pads}${items.map(write).join('')}</r>`),
            { ...given, ignoreChildOrder: true },
          ];
          expect([equalXml(...inputs), diffXml(...inputs).changes.length === 0]).toEqual([expected, expected]);
          equal += Number(expected);
        },
      ),
      seeded(2500),
    );
    expect(shareOf(equal, 2500)).toBeGreaterThan(0.2);
  },
);

test.each([
  ['1.10', '1.11', 0.01, true],
  ['0.3', '0.1', 0.2, true],
  ['1.1', '1.1100000000000000001', 0.01, false],
  ['9007199254740993', '9007199254740992', 0.5, false],
  ['1e400', '10e399', 0, true],
  ['1e999999', '1', 5, false],
  ['0x10', '16', 1, false],
  ['', '0', 1, false],
])('%s and %s within %d: %s', (p, q, tolerance, equal) => {
  expect(equalXml(`<r k="${p}"/>`, `<r k="${q}"/>`, { tolerance })).toBe(equal);
});

test('a real change among values that are all a little off is the only one listed', () => {
  const table = (shift, wrong) =>
    `<t>${Array.from({ length: 300 }, (_, n) => (n === 20 && wrong ? '' : `<p x="${n + shift}" y="${n === 200 && wrong ? -1 : 2 * n + shift}" z="7" w="8"/>`)).join('')}</t>`;
  const { changes } = diffXml(table(0, false), table(0.001, true), { tolerance: 0.01 });
  expect(changes.map(({ kind, before }) => `${kind} ${before!.path}`)).toEqual([
    'remove /t/p[21]',
    'change /t/p[201]/@y',
  ]);
});

test.each([
  ['<a>${xmlunit.ignore}</a>', '<a/>', true],
  ['<a>\n ${xmlunit.isNumber}\n</a>', '<a>-1.5e3</a>', true],
  ['<a>${xmlunit.isNumber}</a>', '<a/>', false],
  ['<a k="${xmlunit.isDateTime}"/>', '<a k="2024-02-29T10:00:00.5+01:00"/>', true],
  ['<a k="${xmlunit.isDateTime}"/>', '<a k="2024-02-29"/>', true],
  ['<a k="${xmlunit.isDateTime}"/>', '<a k="2023-02-29"/>', false],
  ['<a k="${xmlunit.ignore}"/>', '<a/>', false],
  ['<a>${xmlunit.matchesRegex(^(ab){2,3}$)}</a>', '<a>abab</a>', true],
  ['<a>${xmlunit.matchesRegex(^a$)}</a>', '<a>ab</a>', false],
  ['<a k="1">${xmlunit.ignore}</a>', '<a k="2"><b/></a>', false],
  ['<a>x</a>', '<a>${xmlunit.ignore}</a>', false],
])('with placeholders, %j against %j: %s', (a, b, equal) => {
  expect(diffXml(a, b, { placeholders: true }).changes).toHaveLength(equal ? 0 : 1);
});

test.each(['${xmlunit.isNumbr}', '${xmlunit.matchesRegex([)}', '${xmlunit.isDateTime(dd.MM)}'])(
  '%s is an error with its place',
  (text) => {
    expect(() => equalXml(`<a>\n<b>${text}</b></a>`, '<a/>', { placeholders: true })).toThrow(
      expect.objectContaining({ code: 'invalid-input', line: 2 }),
    );
  },
);

test.each([
  ['<r><a/><c/></r>', '<r xmlns:p="u" p:k="1"><a><x/></a><b/><c/></r>', true],
  ['<r><a/><c/></r>', '<r><c/><a/></r>', false],
  ['<r><a/><a/></r>', '<r><a/></r>', false],
  ['<r><a/></r>', '<r><a>text</a></r>', false],
  ['<r><a/></r>', '<r><a xmlns="other"/></r>', false],
])('%s is a subset of %s: %s', (a, b, equal) => {
  expect([equalXml(a, b, { subset: true }), diffXml(a, b, { subset: true }).equal]).toEqual([equal, equal]);
});

test.each([{ tolerance: 0 }, { placeholders: true }, { subset: true }])('there is no hash under %j', (options) => {
  expect(() => hashXml('<r/>', options)).toThrow(/not an equivalence/);
});
