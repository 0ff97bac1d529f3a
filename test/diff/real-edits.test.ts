// Edits that people often make, and that a simpler matcher tells wrongly.
import { diffXml } from '../../src';

const told = (a, b, options = {}) =>
  diffXml(`<r>${a}</r>`, `<r>${b}</r>`, options).changes.map(
    ({ kind, before, after }) => `${kind} ${(before ?? after).path.slice(3)}`,
  );

test('in a sliding window, the oldest record is removed and a new one is added', () => {
  const period = (id, more = '') => `<p id="${id}"><audio codec="aac" rate="48"/><video codec="avc"/>${more}</p>`;
  expect(told(period(7) + period(8, '<s t="1"/>'), period(8, '<s t="2"/>') + period(9))).toEqual([
    "remove p[@id='7']",
    "change p[@id='8']/s/@t",
    "add p[@id='9']",
  ]);
});

describe('after an insertion, content that moved along beats a counter', () => {
  const texts = ['lock the front door', 'water every plant', 'feed both cats'];
  const list = (labels, items) => items.map((text, at) => `<p n="${labels[at]}">${text}</p>`).join('');

  test.each(['1 2 3 4', 'a b c d', '(i) (ii) (iii) (iv)', 's2.8 s2.9 s2.10 s2.11'])('of %s', (counter) => {
    const labels = counter.split(' ');
    const kinds = told(list(labels, texts), list(labels, texts.toSpliced(1, 0, 'close all windows'))).map((change) =>
      change.replace(/ .*\//, ' '),
    );
    expect(kinds.map((kind) => kind.replace(/^add.*/, 'add'))).toEqual(['add', 'change @n', 'change @n']);
  });

  test('but not a key that counts nothing', () => {
    const labels = ['home', 'garden', 'pets', 'car'];
    expect(
      told(list(labels, texts), list(labels, texts.toSpliced(1, 0, 'close all windows')), { keys: { '//p': '@n' } }),
    ).toEqual(["change p[@n='garden']/text()", "change p[@n='pets']/text()", "add p[@n='car']"]);
  });
});

test('an edited subtree that leaves a removed parent has moved', () => {
  const cast = (last) => `<cast><i>Ada North</i><i>Ben South</i><i>Cy ${last}</i></cast>`;
  expect(
    told(`<front><t/></front><div><head>Cast</head>${cast('East')}</div>`, `<front><t/>${cast('West')}</front>`),
  ).toEqual(['move div/cast', 'change div/cast/i[3]/text()', 'remove div']);
});

test('nested namesakes keep their levels when one more is put around them', () => {
  const row = '<d c="row"><d c="left"><g/></d><d c="right">x</d></d>';
  expect(told(`${row}<z/>`, `<d id="new">${row.replace('x', 'y')}</d><z/>`)).toEqual(
    ['wrap d', "change d/d[@c='right']/text()"].map((each) => expect.stringContaining(each.split(' ')[0])),
  );
});

test('under ids, an edit among renamed and reordered records is one change', () => {
  const options = { ids: ['//@id'], idRefs: ['//@to'], unordered: ['/r'] };
  const [a, b] = ['<n id="p" v="1"/><n id="q" v="2"/><e to="q"/>', '<n id="p" v="3"/><n id="q" v="1"/><e to="p"/>'];
  expect(told(a, b, options)).toEqual([expect.stringMatching(/^change n.*\/@v$/)]);
});

test('a record whose heading stays is the same record, though all else is new', () => {
  const entry = (term, text) => `<e><t><b>${term}</b></t><d>${text}</d></e>`;
  const long = 'reads <v>file</v> or <v>url</v> and loads <f>all plugins</f> anew';
  expect(
    told(entry('a', 'one') + entry('b', long), entry('a', 'two') + entry('b', '<see to="c"/>')).join(),
  ).not.toMatch(/(add|remove) e\[\d\](,|$)/);
});

test('where two pairings are as good, the first attributes name the record', () => {
  const cell = (x, y, on) => `<c x="${x}" y="${y}" on="${on}"/>`;
  const changes = told(cell(1, 5, 'y') + cell(2, 5, 'n'), cell(2, 5, 'y') + cell(1, 5, 'n'), {
    ignoreChildOrder: true,
  });
  expect(changes).toEqual(['change c[2]/@on', 'change c[1]/@on']);
});

test('a key with other punctuation is still that key', () => {
  const people = (...ids) => ids.map((id) => `<p ref="${id}" role="guest" seat="any"/>`).join('');
  expect(told(people('ann', 'bob', 'mary-jo', 'zoe'), people('ann', 'bob', 'mary_jo', 'zoe'))).toEqual([
    "change p[@ref='mary-jo']/@ref",
  ]);
});
