import fc from 'fast-check';
import { diffXml, formatDiff, patchXml } from '../../src';
import { comparison, seeded, shareOf } from '../support/arbitraries';
import { lostByPatch } from '../support/kept';

const LAYOUTS = {
  'on one line': (records) => `<r>${records.join('')}</r>`,
  'one to a line': (records) => `<r>\n${records.map((record) => `${record}\n`).join('')}</r>\n`,
  'indented, with CR LF': (records) => `<r>${records.map((record) => `\r\n\t${record}`).join('')}\r\n</r>`,
  'between blank lines and comments': (records) => `<r>\n<!--a-->\n${records.join('\n\n  ')}\n\n<!--z--></r>`,
  'padded with spaces': (records) => `<r> ${records.join(' ')} </r>`,
};

test.each(Object.entries(LAYOUTS))('with records %s, one that stays keeps what only a copy has in it', (_, layout) => {
  const [a, b] = [layout(['<p id="1">a</p>', '<p id="2">b</p>']), layout(['<p id="2">B</p>', '<p id="3">c</p>'])];
  const patch = formatDiff(diffXml(a, b, { keys: { '//p': '@id' } }), 'rfc5261');
  expect(patchXml(a.replace('id="2"', 'id="2" own="x"'), patch)).toContain('<p id="2" own="x">B</p>');
});

test.each([
  ['changes', 'xmlns:v="1"', 'xmlns:v="2"'],
  ['goes', 'xmlns:v="1"', ''],
])('an element is edited in its place if a declaration that nothing uses %s', (_, old, fresh) => {
  const document = (declaration, own = '') => `<r xmlns:v="0"><s ${declaration}><p${own}/></s></r>`.replace(' >', '>');
  const patch = formatDiff(diffXml(document(old), document(fresh)), 'rfc5261');
  expect(patchXml(document(old, ' own="x"'), patch)).toBe(document(fresh, ' own="x"'));
});

describe.each(['diffgram', 'rfc5261'])(
  'as %s, a patch never removes an element that the diff keeps in place',
  (format) => {
    test('in any document', () => {
      let checked = 0;
      fc.assert(
        fc.property(comparison, ({ a, b, options }) => {
          const { kept, lost } = lostByPatch(a, b, options, format);
          checked += Number(kept > 1);
          expect(lost).toEqual([]);
        }),
        seeded(600),
      );
      expect(shareOf(checked, 600)).toBeGreaterThan(0.3);
    });

    test('in a list of records, in any layout', () => {
      const record = fc.record({ id: fc.nat(6), value: fc.constantFrom('a', 'b', '<v>a</v>\n<w/>') });
      const list = fc
        .uniqueArray(record, { selector: ({ id }) => id })
        .map((records) => records.map(({ id, value }) => `<p id="${id}">${value}</p>`));
      const layout = fc.constantFrom(...Object.values(LAYOUTS));
      const options = fc.constantFrom(
        {},
        { keys: { '//p': '@id' } },
        { ignoreChildOrder: true },
        { ignoreComments: true },
      );
      fc.assert(
        fc.property(list, list, layout, layout, options, (xs, ys, first, second, chosen) => {
          expect(lostByPatch(first(xs), second(ys), chosen, format).lost).toEqual([]);
        }),
        seeded(600),
      );
    });
  },
);
