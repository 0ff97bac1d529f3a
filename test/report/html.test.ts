import fc from 'fast-check';
import { diffXml, formatDiff } from '../../src';
import { lenientComparison, seeded } from '../support/arbitraries';
import { longTest } from '../support/long';

const page = (a, b, options = {}) => formatDiff(diffXml(a, b, options), 'html');

test('every change is listed and leads somewhere, and the second file is there whole and in order', () => {
  const ENTITIES = { lt: '<', gt: '>', quot: '"', amp: '&' };
  fc.assert(
    fc.property(lenientComparison, ({ a, b, options }) => {
      const markup = page(a, b, options);
      const targets = [...markup.matchAll(/href=#([\w-]+)/g)].map(([, id]) => id);
      expect(targets.filter((id) => markup.split(` id=${id}>`).length !== 2)).toEqual([]);
      expect(markup.split('<li data-kind').length - 1).toBe(diffXml(a, b, options).changes.length);
      const cells = [
        ...markup.split('<div class=entry>')[0].matchAll(/<\/code><span.*?<\/span><code[^>]*>(.*)<\/code>/g),
      ].map(([, cell]) => cell.replace(/<del class=w>.*?<\/del>/g, ''));
      const shown = cells
        .join('')
        .replace(/<[^>]*>/g, '')
        .replace(/&(\w+);/g, (_, name) => ENTITIES[name]);
      expect(shown.replace(/[↵→·\s]/g, '')).toBe(b.replace(/\s/g, ''));
    }),
    seeded(1000),
  );
});

longTest.each([
  [
    'many lines',
    (value) => `<r>${'\n<p>padding</p>'.repeat(200_000)}<v>${value}</v>${'\n<p>padding</p>'.repeat(200_000)}</r>`,
  ],
  [
    'one line',
    (value) => `<r>${'<p>padding</p>'.repeat(200_000)}<v>${value}</v>${'<p>padding</p>'.repeat(200_000)}</r>`,
  ],
  ['one text', (value) => `<r>${'paddé '.repeat(500_000)}${value}${' paddé'.repeat(500_000)}</r>`],
])('of a big pair in %s, the page shows the change and says what it leaves out', (_, document) => {
  const markup = page(document('old'), document('new'));
  expect(markup.length).toBeLessThan(2e6);
  expect(markup).toMatch(/(To keep this page small|…paddé|… paddé).*<del class=w>old<\/del>.*<ins class=w>new<\/ins>/s);
  expect(markup).not.toContain('\ufffd');
});

test('of very many changes, it shows the first and says so', () => {
  const list = (value) => `<r>${`\n<v>${value}</v>`.repeat(1500)}</r>`;
  expect(page(list(1), list(2))).toContain('Only 1,000 are shown');
});

test('the list has the values, and the line of the edit itself', () => {
  const [item] = page('<r>one\ntwo\nold three</r>', '<r>one\ntwo\nnew three</r>').match(/<li data-kind.*/);
  expect(item).toMatch(/line 3 → 3.*− <mark>old<\/mark> three.*\+ <mark>new<\/mark> three/);
});

test('no fold hides an edit in the middle of a long value', () => {
  const document = (word) => `<r>${[word, word, word].join('\nsome padding'.repeat(200) + '\n')}</r>`;
  const unfolded = page(document('old'), document('new')).replace(/<details>.*?<\/details>/gs, '');
  expect(unfolded.match(/<code class=ins>.*new/g)).toHaveLength(3);
});

test('each column shows a line as its own file spells it', () => {
  const markup = page("<r>\n<a x='1'/>\n<b>1</b>\n</r>", '<r>\n<a x="1"></a>\n<b>2</b>\n</r>');
  const row = markup.split('\n').find((line) => line.startsWith('<p><span>2 '));
  expect(row.replace(/<[^>]*>/g, '')).toMatch(/^2 +&lt;a x=('|&#39;)1.*\/&gt;2 +&lt;a x=&quot;1&quot;&gt;&lt;\/a&gt;$/);
});
