// The command's text report hides nothing.
import fc from 'fast-check';
import { diffXml, formatDiff } from '../../src';
import { lenientComparison, seeded } from '../support/arbitraries';
import { faultsOfView } from '../support/view';

const INVERSE = /\x1b\[7m(.*?)\x1b\[27m/g; // eslint-disable-line no-control-regex
const COLOURS = /\x1b\[\d+m/g; // eslint-disable-line no-control-regex

/** The rows that may hold a difference of one sign. They are in colour, since brackets could be a document's own. */
const rowsOf = (report, sign) =>
  report.split('\n').filter((line) => new RegExp(`^[\\d ]* [${sign}~>]( |$)`).test(line.replace(COLOURS, '')));
const plain = (rows) => rows.map((row) => row.replace(COLOURS, '')).join('\n');

test('every numbered row is that line of its file, every change is shown, and only lines with a change are marked', () => {
  fc.assert(
    fc.property(lenientComparison, ({ a, b, options }) => void expect(faultsOfView(a, b, options)).toEqual([])),
    seeded(3000),
  );
});

/** The characters that one text has more often than another, and how many times more. */
function surplus(text, other) {
  const counts = new Map();
  for (const char of text) counts.set(char, (counts.get(char) ?? 0) + 1);
  for (const char of other) counts.set(char, (counts.get(char) ?? 0) - 1);
  return [...counts].flatMap(([char, count]) => (count > 0 && /\S/.test(char) ? char.repeat(count) : [])).join('');
}

/** A list of words, and the same with some of them replaced, dropped or added. A word that differs is unique. */
const editedWords = fc
  .array(
    fc.record({
      word: fc.constantFrom('the', 'of', 'a', '1.5', '-2', 'é', '字', '😀', 'long'.repeat(12), ','),
      fate: fc.constantFrom(...Array(12).fill('kept'), 'replaced', 'dropped', 'added'),
      blanks: fc.tuple(...Array(2).fill(fc.constantFrom(' ', ' ', ' ', ' ', '\n', '\n    ', '\n\n\t'))),
      tag: fc.constantFrom('', '', '', '', 'b', 'i'),
    }),
    { maxLength: 300, size: 'max' },
  )
  .chain((items) => fc.record({ items: fc.constant(items), rewrapped: fc.boolean(), oneLine: fc.boolean() }));

const HOLDERS = {
  text: (value) => `<r>${value}</r>`,
  attribute: (value) => `<r v="${value}"/>`,
  comment: (value) => `<r><!--${value} --></r>`,
  'mixed content': (value) => `<r>start ${value}</r>`,
};

test.each(Object.keys(HOLDERS))('in %s, every word that came or went is shown under its sign, and marked', (kind) => {
  fc.assert(
    fc.property(editedWords, fc.nat(3), ({ items, rewrapped, oneLine }, context) => {
      const [a, b] = ['old', 'new'].map((label, side) =>
        items
          .map(({ word, fate, blanks, tag }, at) => {
            if (fate === (side ? 'dropped' : 'added')) return '';
            const text = fate === 'kept' ? word : `${label}${at}x`;
            const blank = oneLine ? ' ' : blanks[rewrapped ? side : 0];
            return (tag && kind === 'mixed content' ? `<${tag}>${text}</${tag}>` : text) + blank;
          })
          .join(''),
      );
      const report = formatDiff(diffXml(HOLDERS[kind](a), HOLDERS[kind](b)), 'text', { color: true, context });
      expect(faultsOfView(HOLDERS[kind](a), HOLDERS[kind](b))).toEqual([]);

      for (const [value, sign] of [
        [a, '-'],
        [b, '+'],
      ]) {
        // A row without marks differs as a whole.
        const marked = rowsOf(report, sign).map((row) => row.match(INVERSE)?.join('') ?? row);
        const shown = marked.join('\n');
        expect((value.match(/(old|new)\d+x/g) ?? []).filter((word) => !shown.includes(word))).toEqual([]);
      }
    }),
    seeded(200),
  );
});

test('of any two documents under any rules, every character that a value gains or loses is shown', () => {
  // The label of a generated id is no text of the document.
  const unescaped = (text) => text.replace(/⟦\d+⟧|&(lt|gt|amp|quot|apos|#x?\w+);|<!\[CDATA\[|]]>/g, '');
  fc.assert(
    fc.property(lenientComparison, ({ a, b, options }) => {
      const diff = diffXml(a, b, options);
      const report = formatDiff(diff, 'text', { color: true });
      expect(report === '').toBe(diff.equal);
      for (const [own, other, sign] of [
        ['before', 'after', '-'],
        ['after', 'before', '+'],
      ]) {
        // Quotes and the like may be spelled in another way, and a repeated change is shown once.
        const [values, others] = [own, other].map((side) => diff.changes.map((change) => change[side]?.value ?? ''));
        // An attribute that one change removes may come back in the markup of another. Its name is in its path.
        const names = diff.changes.map((change) => /@[^/[\]]*$/.exec(change[other]?.path ?? '')?.[0] ?? '');
        // A placeholder that both documents hold may stand between the marked rows.
        const kept = [a, b].every((text) => text.includes('${xmlunit')) ? (a.match(/\$\{xmlunit.*?}/g) ?? []) : [];
        // A reference is shown as it is written.
        const entities =
          `${a}${b}`
            .match(/(?<=<!ENTITY \w ")[^"]*/g)
            ?.join('')
            .repeat(99) ?? '';
        // A value's markup also has the attributes that the DTD supplies, which no line of the file holds.
        const written = values.map((value) => ((a + b).includes('ATTLIST') ? value.replaceAll(' k="1"', '') : value));
        const differing = surplus(unescaped(written.join(' ')), [...others, ...names, ...kept, entities].join(' '));
        // What a removed node shares with an added one is printed once, as context.
        const kinds = new Set(diff.changes.map(({ kind }) => kind));
        const shown = kinds.size > 1 ? report : plain(rowsOf(report, sign));
        expect([...new Set(differing.match(/[\p{L}\p{N}]/gu))].filter((char) => !shown.includes(char))).toEqual([]);
      }
    }),
    seeded(2000),
  );
});

test('any difference between two short values is marked', () => {
  const value = fc.string({ unit: fc.constantFrom(...'ab1.- \n\t\u00a0字'), minLength: 1, maxLength: 20 });
  fc.assert(
    fc.property(value, value, (a, b) => {
      fc.pre(a !== b);
      const report = formatDiff(diffXml(`<r>${a}</r>`, `<r>${b}</r>`), 'text', { color: true, context: 99 });
      expect(faultsOfView(`<r>${a}</r>`, `<r>${b}</r>`)).toEqual([]);
      // Even where only blanks differ, something is marked.
      expect(report.match(INVERSE) ?? plain([...rowsOf(report, '-'), ...rowsOf(report, '+')]).trim()).not.toHaveLength(
        0,
      );
    }),
    seeded(3000),
  );
});

test('an element of any size is shown whole', () => {
  const lines = Array.from({ length: 3000 }, (_, at) => `  <line n="${at}">${'x'.repeat(at === 7 ? 500 : 1)}</line>`);
  const report = formatDiff(diffXml('<r><z/></r>', `<r><z/><new>\n${lines.join('\n')}\n</new></r>`));
  expect(report.replace(/^ +\d+ {2}\+ /gm, '')).toContain(lines.map((line) => `${line}\n`).join(''));
});
