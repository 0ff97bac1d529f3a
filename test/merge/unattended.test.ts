// What lets a merge run unattended: it is git's where that is right, and never rests on a guess.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { mergeXml } from '../../src';
import { seeded } from '../support/arbitraries';

const lines = (text) => `${text.replaceAll('|', '\n')}\n`;
const merge = (documents, options?) => mergeXml(...documents.map(lines), options);
const clean = (text) => ({ merged: lines(text), conflicts: [] });
const kinds = (documents, options?) => merge(documents, options).conflicts.map(({ kind }) => kind);
const around = (start, end) => (contents) => contents.map((content) => `${start}|${content}|${end}`);
const inRoot = around('<r>', '</r>');
const inDict = around('<plist><dict>', '</dict></plist>');
const entry = (key, value) => `<key>${key}</key>|${value}`;

describe('formatting', () => {
  test.each([
    [
      'by lines',
      ['<a  k="1"/>|<b/>|<c/>', "<a k='2' />|<b/>|<c/>", '<a  k="1"/>|<b/>||<c></c>', "<a k='2' />|<b/>||<c></c>"],
    ],
    [
      'of a neighbour',
      ['<a>1</a>|<b k="1"/>', '<a>2</a>|<b k="1"/>', "<a>1</a>||<b\tk='1' />", "<a>2</a>||<b\tk='1' />"],
    ],
    ['of a tag', ['<a i="1" j="1"/>', '<a i="2" j="1"/>', "<a j='1'|   i='1'/>", "<a j='1'|   i='2'/>"]],
  ])('a change %s is kept, from either side', (_, contents) => {
    const [base, ours, theirs, merged] = inRoot(contents);
    expect(merge([base, ours, theirs])).toEqual(clean(merged));
    expect(merge([base, theirs, ours])).toEqual(clean(merged));
  });

  test('what ours adds takes on the new indentation of theirs', () => {
    const [base, ours] = inRoot([' <a>|  <b/>| </a>', ' <a>|  <b/>|  <n>|   <m/>|  </n>| </a>']);
    expect(merge([base, ours, base.replaceAll(' ', '\t')])).toEqual(clean(ours.replaceAll(' ', '\t')));
  });

  test('new line ends and a new byte order mark are kept', () => {
    const [base, ours] = inRoot(['<a>1</a>', '<a>2</a>|<b/>']).map(lines);
    const saved = (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`);
    expect(mergeXml(Buffer.from(base), Buffer.from(ours), saved(base)).merged).toEqual(saved(ours));
    expect(mergeXml(Buffer.from(base), saved(base), Buffer.from(ours)).merged).toEqual(saved(ours));
  });

  test('removing a stray character leaves the lines as they are', () => {
    const [base, ours, theirs, merged] = inRoot([
      ' <a/>x| <b/>',
      ' <a/>| <b/>',
      ' <a/>x| <b k="1"/>| <c/>',
      ' <a/>| <b k="1"/>| <c/>',
    ]);
    expect(merge([base, ours, theirs])).toEqual(clean(merged));
    expect(merge([base, theirs, ours])).toEqual(clean(merged));
  });
});

describe('a clean merge by lines is refused for', () => {
  const grant = (field, editable = false) =>
    `<fieldPermissions>|<editable>${editable}</editable>|<readable>true</readable>|<field>${field}</field>|</fieldPermissions>`;

  test('an edit to a record that the other side replaced', () => {
    const inProfile = around('<Profile xmlns="http://soap.sforce.com/2006/04/metadata">', '</Profile>');
    const { merged } = merge(inProfile([grant('Item.Notes'), grant('Item.Salary'), grant('Item.Notes', true)]));
    const shown = /```text\n([^`]*<<<<<<<[^`]*)```/.exec(readFileSync('docs/reference/merging.md', 'utf8'))[1];
    expect(merged).toContain(shown.replace(/^ +/gm, ''));
  });

  test('one key twice, and the conflict stands in one place', () => {
    const documents = inRoot(['<a/>|<b/>', '<i id="1">x</i>|<a/>|<b/>', '<a/>|<b/>|<i id="1">y</i>']);
    const hunk = '<<<<<<< ours|<i id="1">x</i>|=======|<i id="1">y</i>|>>>>>>> theirs';
    expect(merge(documents).merged).toBe(lines(`<r>|${hunk}|<a/>|<b/>|</r>`));
  });

  test('one record without a key at two places', () => {
    const [base, ours, theirs] = inRoot(['<a/>|<b/>', '<n x="1" y="2"/>|<a/>|<b/>', '<a/>|<b/>|<n x="1" y="2"/>']);
    expect(merge([base, ours, theirs])).toEqual(clean(ours));
  });

  test('an edit that a sort would give to another entry', () => {
    const list = (first) => `<array>|<true/>|<string>${first}</string>|</array>`;
    const [base, ours, theirs, merged] = inDict(
      [
        ['B', 1, 'A', 1],
        ['A', 1, 'B', 1],
        ['B', 2, 'A', 1],
        ['A', 1, 'B', 2],
      ].map(([first, one, second, two]) => `${entry(first, list(one))}|${entry(second, list(two))}`),
    );
    expect(merge([base, ours, theirs])).toEqual(clean(merged));
  });

  test('a prefix that both sides declare', () => {
    const documents = ['<r>|<a>|<b/>|<c/>|</a>|</r>', '<r xmlns:p="u">|<a>|<b/>|<c/>|<p:o/>|</a>|</r>'];
    const { merged } = merge([...documents, '<r>|<a xmlns:p="v">|<b/>|<c/>|</a>|</r>']);
    expect(merged).toContain('<p:o xmlns:p="u"/>');
  });
});

test.each([
  ['a renamed attribute', '<b visible="1"/>', '<b locked="1"/>', '<b visible="0"/>'],
  ['a renamed value', '<visible>1</visible>', '<locked>1</locked>', '<visible>0</visible>'],
  [
    'a field that may be the key',
    '<p n="a" v="1" w="1"/><p n="b" v="1" w="1"/>',
    '<p n="c" v="1" w="1"/><p n="b" v="1" w="1"/>',
    '<p n="a" v="2" w="1"/><p n="b" v="1" w="1"/>',
  ],
  [
    'one of two equal records, of which one is gone',
    '<p v="1"/><p v="1"/>',
    '<p v="1"/>',
    '<p v="1" w="2"/><p v="1"/>',
  ],
  ['a removed record, beyond recognition', '<p a="1" b="1"/><q/>', '<q/>', '<p a="2" b="2"/><q/>'],
])('an edit to %s is a conflict', (_, base, ours, theirs) => {
  const documents = inRoot([base, ours, theirs]);
  expect(kinds(documents)).toHaveLength(1);
  expect(merge(documents, { prefer: 'ours' }).merged).toBe(lines(documents[1]));
  expect(merge(documents, { prefer: 'theirs' }).merged).toContain(theirs.replace(/><.*/, '>'));
});

describe('independent records', () => {
  test("a plist's entries follow each other, and a removed one comes back whole", () => {
    const [a, b, c] = [...'ABC'].map((key) => entry(key, '<true/>'));
    expect(merge(inDict([a, `${a}|${b}`, `${a}|${c}`]))).toEqual(clean(inDict([`${a}|${b}|${c}`])[0]));
    const documents = inDict([`${a}|${b}`, a, `${a}|${entry('B', '<false/>')}`]);
    expect(merge(documents, { prefer: 'theirs' }).merged).toBe(lines(documents[2]));
  });

  test('those of one name stay together for Salesforce', () => {
    const inProfile = around('<Profile xmlns="http://soap.sforce.com/2006/04/metadata">', '</Profile>');
    const type = (name) => `<classAccesses><apexClass>${name}</apexClass></classAccesses>`;
    const field = (name) => `<fieldPermissions><field>${name}</field></fieldPermissions>`;
    const between = (added) => `${type('A')}|${added}${field('z')}`;
    const [merged, ...documents] = inProfile(
      [`${type('B')}|${field('y')}|`, '', `${field('y')}|`, `${type('B')}|`].map(between),
    );
    expect(merge(documents)).toEqual(clean(merged));
  });

  test('one property that both sides add is a conflict', () => {
    const inGroup = around('<Project><PropertyGroup>', '</PropertyGroup></Project>');
    expect(kinds(inGroup(['<A>1</A>', '<A>1</A>|<B>1</B>', '<A>1</A>|<C>1</C>']))).toEqual([]);
    expect(kinds(inGroup(['<A>1</A>', '<A>1</A>|<B>1</B>', '<A>1</A>|<B>2</B>']))).toEqual(['add']);
  });
});

describe('text of several lines', () => {
  const versions = ['a|b|c|d', 'A &lt;|b|c|d', 'a|b|c|D', 'A &lt;|b|c|D'];

  test.each([
    ['', ''],
    ['<![CDATA[', ']]>'],
    ['<!--', '-->'],
  ])('merges by lines in %s%s', (start, end) => {
    const [base, ours, theirs, merged] = versions.map(
      (text, at) => `<r i="${at & 1}" j="${at >> 1}">${start}${text}${end}</r>`,
    );
    expect(merge([base, ours, theirs])).toEqual(clean(merged));
  });

  test('unless it is base64', () => {
    const documents = ['aaa', 'baa', 'aab'].map(
      (chars, at) => `<r i="${at & 1}" j="${at >> 1}">${[...chars].map((char) => char.repeat(76)).join('|')}</r>`,
    );
    expect(kinds(documents)).toEqual(['change']);
  });
});

describe('settle', () => {
  const documents = [1, 2, 3].map((n) => `<r v="${n}"><a><b>${n}</b></a><c>${n}</c></r>`);

  test('decides the conflicts at and in its nodes, and leaves the others', () => {
    const settle = { '/r/@v': 'theirs', '//a': 'ours' };
    expect(merge(documents, { settle }).conflicts.map(({ base }) => base.path)).toEqual(['/r/c/text()']);
    expect(merge(documents, { settle: { ...settle, '/r': 'theirs' } })).toEqual(
      clean('<r v="3"><a><b>2</b></a><c>3</c></r>'),
    );
  });

  test('takes only a side', () => {
    expect(() => merge(documents, { settle: { '/r': 'mine' } })).toThrow(/unknown side mine/);
  });
});

test.each([
  ['with a key', '<e id="a">|<v>1</v>|</e>', '<e id="b">|<v>1</v>|</e>'],
  ['without one', '<e>|<v>1</v>|<w>1</w>|</e>', '<e>|<v>2</v>|<w>1</w>|</e>'],
  ['of two names', '<!--c-->|<e>|<v>1</v>|</e>|<f/>', '<g>|<v>1</v>|</g>|<e>|<v>2</v>|</e>'],
])('different additions %s conflict as whole records', (_, mine, other) => {
  const hunk = `<<<<<<< ours|${mine}|=======|${other}|>>>>>>> theirs`;
  const [merged, ...documents] = inRoot([`|${hunk}`, '', `|${mine}`, `|${other}`].map((added) => `<a/>${added}|<z/>`));
  expect(merge(documents).merged).toBe(lines(merged));
});

test("a plist's keys and values stay together, whatever both sides do", () => {
  const value = fc.constantFrom('<true/>', '<false/>', '<string>x</string>', '<string>y</string>');
  const dict = fc.uniqueArray(fc.tuple(fc.constantFrom(...'ABCD'), value), { selector: ([key]) => key, minLength: 1 });
  const read = (xml) =>
    [...xml.matchAll(/<key>(\w)<\/key>\s*(<\w+\/>|<string>\w<\/string>)/g)].map((found) => found.slice(1));
  fc.assert(
    fc.property(dict, dict, dict, fc.constantFrom('ours', 'theirs'), (base, ours, theirs, prefer) => {
      const documents = inDict([base, ours, theirs].map((entries) => entries.map((each) => entry(...each)).join('|')));
      const { merged, conflicts } = merge(documents, { prefer });
      const entries = read(merged);
      expect(merged.replace(/\s/g, '')).toBe(
        `<plist><dict>${entries.map((each) => entry(...each).replace('|', '')).join('')}</dict></plist>`,
      );
      expect(new Map(entries).size).toBe(entries.length);
      const [old, mine, other] = [base, ours, theirs].map((each) => new Map(each));
      for (const [key, written] of conflicts.length === 0 ? entries : [])
        expect(written).toBe(mine.get(key) === old.get(key) ? (other.get(key) ?? written) : (mine.get(key) ?? written));
    }),
    seeded(1000),
  );
});

test('a record that both sides moved is not doubled', () => {
  const strings = (names) => names.map((name) => `<string name="${name[0]}">${name}</string>`).join('|');
  const documents = around(
    '<resources>',
    '</resources>',
  )(
    [
      ['A', 'B', 'C'],
      ['A', 'C2', 'B'],
      ['C', 'A', 'B'],
    ].map(strings),
  );
  expect(merge(documents, { prefer: 'ours' }).merged.match(/name="C">\w+/g)).toEqual(['name="C">C2']);
});

test.each([
  ['<Project><ItemGroup>', '</ItemGroup></Project>', '<None Include="a" v="1"/>', '<None Include="A" v="2"/>'],
  [
    '<project><modelVersion/><dependencies>',
    '</dependencies></project>',
    '<dependency><artifactId>c</artifactId></dependency>',
    '<dependency><artifactId>c</artifactId><type>jar</type></dependency>',
  ],
])('one key in two spellings is a conflict in %s', (start, end, mine, other) => {
  expect(
    kinds(around(start, end)(['<!---->', mine, other].map((added, at) => (at ? `<!---->|${added}` : added)))),
  ).toEqual(['add']);
});

test('settle never drops an addition outside its nodes', () => {
  const documents = inRoot(['<a/>', '<a/>|<user/>|<stamp>1</stamp>', '<a/>|<stamp>2</stamp>']);
  expect(kinds(documents, { settle: { '//stamp': 'theirs' } })).toEqual(['add']);
});

test.each([
  ['twins, of which one side changed one beside a new record', 'a3x a3x b1y', 'a2x a3x b1y', 'a1x a3x a2z b1y'],
  ['two records, of which one side left one that is like both', 'a3w b1x a1y a1z', 'a3w b1y a1z', 'a3w b1x a2y a1z'],
])('an edit conflicts if it is to one of %s', (_, ...lists) => {
  const record = ([state, size, owner]) => `<item state="${state}" size="${size}" owner="${owner}"/>`;
  const [base, ours, theirs] = inRoot(lists.map((list) => list.split(' ').map(record).join('|')));
  expect(kinds([base, ours, theirs])).not.toEqual([]);
  expect(kinds([base, theirs, ours])).not.toEqual([]);
});
