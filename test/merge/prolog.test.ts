// A change to the DOCTYPE or to the version of XML can clash with a reference anywhere in the document.
import fc from 'fast-check';
import { canonicalizeXml, mergeXml } from '../../src';
import { seeded, shareOf } from '../support/arbitraries';
import { resolved } from '../support/markers';

const DOCTYPE = '<!DOCTYPE r [<!ENTITY e "x">]>\n';
const document = (prolog, a, b) => `${prolog}<r>\n<a>${a}</a>\n<keep/>\n${b}\n<keep/>\n</r>\n`;

describe.each([
  ['a text', '<b>&e;</b>'],
  ['a text of several pieces', '<b><![CDATA[1]]> &e;</b>'],
  ['a changed attribute', '<b k="&e;">1</b>'],
  ['a new attribute', '<b k="1" n="&e;">1</b>'],
  ['a new element', '<b k="1">1</b>\n<n><m>&e;</m></n>'],
])('where one side removes the DOCTYPE, and the other uses its entity in %s', (_, edited) => {
  const old = edited.includes('k=') ? '<b k="1">1</b>' : '<b>1</b>';
  const [base, remover, user] = [
    document(DOCTYPE, 1, old),
    document('', 1, `${old}\n<o/>`),
    document(DOCTYPE, 2, edited),
  ].map((xml) => xml.replace(/\n<o\/>(\n<keep\/>)/, '$1\n<o/>'));
  const withAddition = (xml) => xml.replace('</r>', '<o/>\n</r>');

  test.each([
    ['the remover', 0, withAddition(document('', 2, old))],
    ['the user', 1, withAddition(user)],
  ])("settling for %s keeps both sides' other changes", (_, winner, merged) => {
    expect(mergeXml(base, remover, user, { prefer: ['ours', 'theirs'][winner] }).merged).toBe(merged);
    expect(mergeXml(base, user, remover, { prefer: ['theirs', 'ours'][winner] }).merged).toBe(merged);
  });

  test('the declaration and its use are one hunk', () => {
    const { merged, conflicts } = mergeXml(base, remover, user);
    expect([merged.match(/^<{7}/gm).length, conflicts.map((each) => each.base.path)]).toEqual([
      1,
      [edited.includes('<n>') ? '/r' : '/r/b'],
    ]);
  });
});

test('a control character clashes with a return to XML 1.0 in the same way', () => {
  const version = (number) => `<?xml version="${number}"?>\n`;
  const sides = [
    document(version('1.1'), 1, '<b>1</b>'),
    document(version('1.0'), 1, '<b>1</b>'),
    document(version('1.1'), 2, '<b>&#1;</b>'),
  ];
  expect(mergeXml(...sides, { prefer: 'ours' }).merged).toBe(document(version('1.0'), 2, '<b>1</b>'));
  expect(mergeXml(...sides, { prefer: 'theirs' }).merged).toBe(sides[2]);
});

test('whichever entities each side declares and uses, any choice of hunks is well formed and keeps the other edits', () => {
  const version = fc.subarray(['e', 'f']).chain((declared) => {
    const value = fc.constantFrom('1', '1', ...declared.map((name) => `&${name};`));
    const prolog =
      declared.length > 0 ? `<!DOCTYPE r [\n${declared.map((name) => `<!ENTITY ${name} "x">\n`).join('')}]>\n` : '';
    return fc.tuple(value, value, value).map(
      ([p, q, r]) =>
        (mine, other) =>
          `${prolog}<r>\n<b k="${p}">\n<m>${mine}</m>\n</b>\n<c>${q}</c>\n<t>${other}</t>\n<d>${r}</d>\n</r>\n`,
    );
  });
  let conflicting = 0;
  fc.assert(
    fc.property(version, version, version, fc.nat(), (base, ours, theirs, choices) => {
      const { merged, conflicts } = mergeXml(base('', ''), ours('ours', ''), theirs('', 'theirs'));
      conflicting += Number(conflicts.length > 0);
      const chosen = resolved(merged, (hunk) => (choices >> hunk) & 1);
      expect(canonicalizeXml(chosen)).toMatch(/<m>ours<[^]*<t>theirs</);
    }),
    seeded(500),
  );
  expect(shareOf(conflicting, 500)).toBeGreaterThan(0.2);
});
