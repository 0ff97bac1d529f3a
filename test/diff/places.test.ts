import { diffXml, equalXml } from '../../src';

const keyed = (key) => ({ keys: { '//e': key } });
const pom = (content) => `<project><modelVersion>4</modelVersion><dependencies>${content}</dependencies></project>`;
const dependency = (group, name, version) =>
  `<dependency><groupId>${group}</groupId><artifactId>${name}</artifactId><version>${version}</version></dependency>`;

/** The path of the one change that the digits in place of the sign § make. It must work as a rule. */
function pathIn(document, options = {}) {
  const [a, b] = ['1', '2'].map((digit) => document.replace('§', digit));
  const { changes } = diffXml(a, b, options);
  expect(changes).toHaveLength(1);
  expect(equalXml(a, b, { ignore: [changes[0].before.path] })).toBe(true);
  return changes[0].before.path;
}

test.each([
  ['uses a child with the name of a key', '<e><ID>a</ID><v>§</v></e><e><ID>b</ID></e>', "e[ID='a']/v/text()"],
  ['prefers an attribute to such a child', '<e name="n"><id>a</id>§</e><e/>', "e[@name='n']/text()"],
  ['prefers an id to a name', '<e name="n" id="a" v="§"/><e/>', "e[@id='a']/@v"],
  ['needs no key for an only child', '<e><name>a</name><v>§</v></e>', 'e/v/text()'],
  ['takes no key from a child with elements', '<e><id><x/></id>§</e><e/>', 'e[1]/text()'],
  [
    'avoids a key that is the second value of a sibling',
    '<e><id>a</id>§</e><e><id>b</id><id>a</id></e>',
    'e[1]/text()',
  ],
  ['keeps a key that only an element of another name shares', '<e id="a">§</e><f id="a"/>', "e[@id='a']/text()"],
  ['quotes an apostrophe', `<e id="o'k" v="§"/><e/>`, `e[@id="o'k"]/@v`],
  ['avoids a key with a line break', '<e id="a&#10;b" v="§"/><e/>', 'e[1]/@v'],
  ['avoids a very long key', `<e id="${'a'.repeat(500)}" v="§"/><e/>`, 'e[1]/@v'],
  ['avoids a repeated key in a long list', `<e id="a" v="§"/>${'<e id="a"/>'.repeat(20)}`, 'e[1]/@v'],
  ['drops a prefix that the root does not bind', '<p:e xmlns:p="u">§</p:e>', 'e/text()'],
  ['keeps the prefix xml', '<e xml:lang="a§"/>', 'e/@xml:lang'],
  ['names a namespace declaration', '<e xmlns:p="u§"/>', 'e/@xmlns:p'],
  ['counts comments among themselves', '<!--a--><e/><!--§-->', 'comment()[2]'],
  [
    'prefers a field of the record to one further down',
    'abc'.replace(/./g, '<e v="1"><d x="$&"/><y>$&</y></e>').replace('1', '§'),
    "e[y='a']/@v",
  ],
])('a path %s', (_, content, path) => {
  expect(pathIn(`<r>${content}</r>`)).toBe(`/r/${path}`);
});

test.each([
  ['the one part that is unique', '@a, @b', '<e a="x" b="p">§</e><e a="x" b="q"/>', "[@b='p']"],
  ['both parts if it must', '@a,@b', '<e a="x" b="p">§</e><e a="x" b="q"/><e a="y" b="p"/>', "[@a='x'][@b='p']"],
  ['the part that the record has', '@a,@b', '<e b="p">§</e><e a="x" b="q"/>', "[@b='p']"],
  ['a position if the key is repeated', '@a,@b', '<e a="x" b="p">§</e><e a="x" b="p"/>', '[1]'],
  ['a position if the key is missing', '@a', '<e>§</e><e a="x"/>', '[1]'],
  ['the key and not an id', '@a', '<e id="i" a="x">§</e><e id="j" a="y"/>', "[@a='x']"],
  ['a computed key', 'substring(@a,1,1)', '<e a="xy">§</e><e a="zy"/>', "[substring(@a,1,1)='x']"],
  ['the inner element of an indented key', 'k', '<e><k>\n <s>a</s>\n</k>§</e><e/>', "[k/s='a']"],
  ['a position for an indented key of two elements', 'k', '<e><k>\n<s>a</s>\n<t/></k>§</e><e/>', '[1]'],
  ['the part that fits on a line', '@a,@b', '<e a="x&#10;" b="p">§</e><e a="y" b="q"/>', "[@b='p']"],
])("under the user's key, a path has %s", (_, key, content, predicate) => {
  expect(pathIn(`<r>${content}</r>`, keyed(key))).toBe(`/r/e${predicate}/text()`);
});

test.each([
  ['a recognized format', {}, "[artifactId='a']"],
  ['a preset, without detection', { preset: 'maven', detect: false }, "[artifactId='a']"],
  ['the user before the format', { keys: { '//dependency': 'groupId' } }, "[groupId='g']"],
])('the key in a path comes from %s', (_, options, predicate) => {
  const document = pom(dependency('g', 'a', '§') + dependency('h', 'b', 1));
  expect(pathIn(document, options)).toBe(`/project/dependencies/dependency${predicate}/version/text()`);
});

const side = (place) => (place ? [place.path, place.value].filter((part) => part !== undefined).join(' ') : '∅');
const told = (a, b, options = {}) =>
  diffXml(a, b, options).changes.map(
    ({ kind, node, before, after }) => `${kind} ${node} ${side(before)} → ${side(after)}`,
  );

test.each([
  ['<r/>', '<r><e>a\r\nb</e></r>', 'add element ∅ → /r/e <e>a\nb</e>'],
  ['<r k="&lt;"/>', '<r/>', 'remove attribute /r/@k < → ∅'],
  ['<r/>', '<r xmlns:p="u"/>', 'add namespace ∅ → /r/@xmlns:p u'],
  ['<r><!--c--></r>', '<r/>', 'remove comment /r/comment() c → ∅'],
  ['<r/>', '<?p d?><r/>', "add instruction ∅ → /processing-instruction('p') d"],
  ['<!DOCTYPE r><r/>', '<r/>', 'remove doctype /doctype() <!DOCTYPE r> → ∅'],
  ['<r a="1"/>', '<r b="1"/>', 'rename attribute /r/@a a → /r/@b b'],
  ['<r><a/><b/><c/></r>', '<r><b/><c/><a/></r>', 'move element /r/a → /r/a'],
  ['<r><a/><b/></r>', '<r><w k="1"><a/><b/></w></r>', 'wrap element /r/a → /r/w <w k="1">'],
  ['<r><w k="1"><a/><b/></w></r>', '<r><a/><b/></r>', 'unwrap element /r/w <w k="1"> → /r/a'],
  ['<r>a b</r>', '<r>a <i>b</i></r>', 'wrap element /r/text() → /r/i <i>'],
  ['<r>a <i>b</i></r>', '<r>a b</r>', 'unwrap element /r/i <i> → /r/text()'],
])('from %j to %j is %j', (a, b, change) => {
  expect(told(a, b)).toEqual([change]);
});

test('where prefixes are ignored, a rename shows a namespace only if nothing else differs', () => {
  const [a, b] = ['<r xmlns="u"><a>1</a><b xmlns="w"/></r>', '<r xmlns="v"><c>1</c><b xmlns="v"/></r>'];
  expect(told(a, b, { ignorePrefixes: true })).toEqual([
    'rename element /r {u}r → /r {v}r',
    'rename element /r/a a → /r/c c',
    'rename element /r/b {w}b → /r/b {v}b',
  ]);
});

test.each([
  ['a number is shown as written', 'number', 'k="1.50"', 'k="02"', '1.50 → /r/@k 02'],
  [
    'a name that is written alike is resolved',
    'qname',
    'xmlns:p="u" k="p:x"',
    'xmlns:p="v" k="p:x"',
    '{u}x → /r/@k {v}x',
  ],
])('%s', (_, type, a, b, values) => {
  const options = { as: { '//@k': type }, ignorePrefixes: true };
  expect(told(`<r ${a}/>`, `<r ${b}/>`, options)).toEqual([`change attribute /r/@k ${values}`]);
});

test('the markup of a large element is cut at 10,000 characters', () => {
  const element = `<e>${'語'.repeat(20_000)}</e>`;
  const { value } = diffXml('<r/>', `<r>${element}</r>`).changes[0].after;
  expect(value.startsWith(element.slice(0, 9_990))).toBe(true);
  expect(value.length).toBeLessThanOrEqual(10_001);
});

test('changes come in document order, with each removal where its node stood', () => {
  const a = '<r x="1" y="2"><a>1</a><b>2</b><c>3</c><d/><e>4</e><f/><g>5</g></r>';
  const { changes } = diffXml(a, '<r y="3"><b>6</b><w><d/><f/></w></r>');
  expect(changes.filter(({ kind }) => kind !== 'wrap').map(({ before }) => before.path)).toEqual(
    ['@x', '@y', 'a', 'b/text()', 'c', 'e', 'g'].map((step) => `/r/${step}`),
  );
});
