import { diffXml, formatDiff, patchXml } from '../../src';

/** In «old¦new», the first document has the old text and the second has the new one. */
const sides = (edit) => ['$1', '$2'].map((side) => edit.replace(/«(.*?)¦(.*?)»/gs, side));
const write = (a, b, options = {}, format = {}) => formatDiff(diffXml(a, b, options), 'diffgram', format);
const refusal = (code, cause) => expect.objectContaining({ code, message: expect.stringContaining(cause) });
const hashOf = (xml, options, format = {}) =>
  /srcDocHash="(\d+)"/.exec(write(xml, xml, { ignoreXmlDecl: false, ...options }, format))![1];

/** A diffgram as another tool would write it. The operations get their prefix here, to keep the rows short. */
function foreign(source, operations, { options = {}, words = 'None', legacyReader = false } = {}) {
  const xdl = 'xmlns:xd="http://schemas.microsoft.com/xmltools/2002/xmldiff" xmlns:x="urn:xmldiff:diffgram"';
  const header = `version="1.0" srcDocHash="${hashOf(source, options, { legacyReader })}" options="${words}" ${xdl}`;
  return `<xd:xmldiff ${header}>${operations.replace(/(<\/?)(?=node|add|change|remove)/g, '$1xd:')}</xd:xmldiff>`;
}
const inRoot = (operations) => `<node match="1">${operations}</node>`;

test.each([
  ['nothing for equal documents', '<r«¦ »/>', ''],
  ['only one path', '<r><a/><b>«1¦2»</b></r>', inRoot('<node match="2"><change match="1">2</change></node>')],
  ['one removal for all ranges', '<r>«<a/><b/>¦»<c/>«<d/>¦»</r>', inRoot('<remove match="1-2|4"/>')],
  ['one addition for adjacent nodes', '<r><a/>«¦<b/><c/>»</r>', inRoot('<node match="1"/><add><b/><c/></add>')],
  [
    'no second visit before an addition',
    '<r><a«¦ k="1"»/>«¦<b/>»</r>',
    inRoot('<node match="1"><add type="2" name="k">1</add></node><add><b/></add>'),
  ],
  [
    'only attributes that differ',
    '<r« a="1" b="2"¦» c="3" d="«4¦5»"/>',
    inRoot('<remove match="@a|@b"/><change match="@d">5</change>'),
  ],
  ['only the part of a name that differs', '<n:«a¦b» xmlns:n="u"/>', '<change match="1" name="b"/>'],
  ['a blank value marked to be kept', '<r k="«1¦ »"/>', inRoot('<change match="@k" xml:space="preserve"> </change>')],
  ['only a changed identifier', '<!DOCTYPE r PUBLIC "p" "«s¦t»" [<?p?>]><r/>', '<change match="1" systemId="t"/>'],
  [
    'a reference as a node of its own',
    '<!DOCTYPE r SYSTEM "s"><r>«¦<a/>&u;»</r>',
    '<node match="2"><add><a/></add><add type="5" name="u"/></node>',
  ],
  ['one addition for mixed content', '<r>«¦a<b/> <c/>»</r>', inRoot('<add>a<b/> <c/></add>')],
  [
    'one move for adjacent siblings',
    '<r>«<a/><b/>¦»<c/><d/><e/>«¦<a/><b/>»</r>',
    inRoot('<node match="5"/><add match="/1/1-2" opid="1"/><remove match="1-2" opid="1"/>') +
      '<descriptor opid="1" type="move"/>',
  ],
  [
    'a move further down',
    '<r><s>«<a/>¦»<b/><c/>«¦<a/>»</s></r>',
    inRoot(inRoot('<node match="3"/><add match="/1/1/1" opid="1"/><remove match="1" opid="1"/>')) +
      '<descriptor opid="1" type="move"/>',
  ],
])('a diffgram has %s', (_, edit, expected) => {
  const [a, b] = sides(edit);
  expect(write(a, b).replace(/^.*?<xd:xmldiff[^>]*>|<\/xd:xmldiff>|\n *|xd:/gs, '')).toBe(expected);
});

test.each([
  [
    'adds each type of node',
    '<r>«¦<n:a xml:lang="en" xmlns:n="u">&lt;</n:a><?p q?><!--c-->»</r>',
    '<add type="1" name="a" prefix="n" ns="u"><add type="2" name="lang" prefix="xml">en</add><add type="3">&lt;</add></add>' +
      '<add type="7" name="p">q</add><add type="8">c</add>',
  ],
  ['indents new content', '<r>\n <a/>«¦\n <b>\n  <c/>\n </b>»\n</r>', '<node match="1"/><add><b><c/></b></add>'],
  [
    'spreads nothing under xml:space',
    '<r>\n <a xml:space="preserve"><b«/>¦><c><d/></c></b>»</a>\n</r>',
    '<node match="1"><node match="1"><add><c><d/></c></add></node></node>',
  ],
  [
    'spreads content like a namesake that has some',
    '<r>\n <a/>\n <a>x</a>\n <a>\n  <b/>\n </a>«¦\n <a>\n  <c/>\n </a>»\n</r>',
    '<node match="3"/><add><a><c/></a></add>',
  ],
  ['keeps the layout of a copy', '<r>«¦\n <a>\n    <b/>\n </a>»\n <a>\n    <b/>\n </a>\n</r>', '<add match="/1/1"/>'],
  [
    'indents only what started a line',
    '<r>\n «¦<w>\n  <a> <b/>\n   <c/><d/>\n  </a>\n </w>\n »<a> <b/>\n  <c/><d/>\n </a>\n</r>',
    '<add type="1" name="w"><add match="/1/1"/></add>',
  ],
  [
    'keeps the namespace of the children of a renamed element',
    '<r><a«¦ xmlns="u"»><b«¦ xmlns=""»/><c«¦ xmlns=""»/></a></r>',
    '<change match="1" ns="u"/>',
  ],
  ['invents a prefix for an attribute', '<r«¦ ns:k="1" xmlns:ns="u"»/>', '<add type="2" name="k" ns="u">1</add>'],
  ['corrects the declaration of a name that it moves', '<r><n:a xmlns:n="«u¦v»"/></r>', '<change match="1" ns="v"/>'],
  ['unwraps without the padding', '<r>«<s> ¦»<a/>«</s>¦»</r>', '<remove match="1" subtree="no"/>'],
  [
    'spells an element out again',
    "<r><a k='&#65;'« j='1'¦»/></r>",
    '<add type="1" name="a" x:from="/1/1"><add type="2" name="k">A</add></add><remove match="1"/>',
  ],
  [
    'keeps the attributes that it does not name',
    "<r><a« i='1' j='2'¦» k='3'/></r>",
    '<add type="1" name="a" x:from="/1/1" x:without="i j"><add type="2" name="k" x:kept="yes">old</add></add><remove match="1"/>',
  ],
  [
    'keeps the gaps of an element that it fills anew',
    '<r>«<z/>¦»<a>\n\n<b/>\t<c/> </a></r>',
    '<add match="/1/2" subtree="no"><add match="/1/2/*"/></add><remove match="*"/>',
  ],
  [
    'reuses the old name of a renamed attribute',
    '<r «a¦b»="1"«¦ a="2"»/>',
    '<change match="@a" name="b">1</change><add type="2" name="a">2</add>',
  ],
  ['adds after a changed node', '<r>«a¦b<c/>»</r>', '<change match="1">b</change><add><c/></add>'],
  [
    'keeps a change when it visits the node again',
    '<r>«a¦b»<c«¦ j="1" k="2"»/></r>',
    '<change match="1">b</change><node match="2"><add type="2" name="j">1</add></node>' +
      '<node match="1"/><node match="2"><add type="2" name="k">2</add></node>',
  ],
  ['renames an attribute and keeps its spelling', "<r «a¦b» = '&#65;'/>", '<change match="@a" name="b">A</change>'],
  ['removes only the old attribute', "<r a='«1¦2»' b='3'/>", '<add type="2" name="a">2</add><remove match="@a"/>'],
  ['reuses a removed name', '<r« a="1"¦» b="3"«¦ a="2"»/>', '<remove match="@a"/><add type="2" name="a">2</add>'],
  ['adds xmlns', '<r><a«¦ xmlns="u"»/></r>', '<change match="1" ns="u"><add type="2" name="xmlns">u</add></change>'],
  ['drops a prefix that has no namespace', '<r>«¦<a/>»</r>', '<add type="1" name="a" prefix="n"/>'],
  [
    'copies an element without its children',
    "<r>«¦<a k='1'><c/></a>»<a k='1'><b/></a></r>",
    '<add match="/1/1" subtree="no"><add><c/></add></add>',
  ],
  ["declares a copy's namespace", '<r>«¦<n:b xmlns:n="u"/>»<a xmlns:n="u"><n:b/></a></r>', '<add match="/1/1/1"/>'],
  ['copies words with the space between them', '<r>«¦<a/> <b/>»<s><a/> <b/></s></r>', '<add match="/1/1/*"/>'],
  ['unwraps words with the space between them', '<r>«<s>¦»<a/> <b/>«</s>¦»</r>', '<remove match="1" subtree="no"/>'],
  [
    'outdents what it unwraps',
    '<r>\n «<s>\n  <a>\n   <b/>\n  </a>\n  <c/>\n </s>¦<a>\n  <b/>\n </a>\n <c/>»\n</r>',
    '<remove match="1" subtree="no"/>',
  ],
  ['counts to 20', `<r>${' <a/>'.repeat(18)}«<b/>¦» <«c¦d»/></r>`, '<change match="20" name="d"/><remove match="19"/>'],
  [
    'appends a typed node when order is ignored',
    '<r><a/>«¦<b/>»</r>',
    '<add type="1" name="b"/>',
    { options: { ignoreChildOrder: true }, words: 'IgnoreChildOrder ' },
  ],
  [
    'was made with the legacy reader',
    '<r k="a\tb">«x¦c\r\nd»</r>\r\n',
    '<change match="1">c&#xD;\nd</change>',
    { legacyReader: true },
  ],
])('a diffgram of another tool %s', (...[, edit, operations, header]) => {
  const [source, expected] = sides(edit);
  expect(patchXml(source, foreign(source, inRoot(operations), header))).toBe(expected);
});

test.each([
  ['<remove/>', 'the match attribute is missing'],
  ['<remove match="0"/>', 'selects nothing in the source, where the parent has 3 children'],
  ['<remove match="2-1"/>', 'selects nothing'],
  ['<remove match="3-4"/>', 'selects nothing'],
  ['<remove match="@j"/>', 'selects nothing'],
  ['<add match="/1/9/1"/>', 'selects nothing'],
  ['<add match="/1/1/@*"/>', 'selects nothing'],
  ['<add match="1/1"/>', 'is not an address'],
  ['<add match="/1x/1"/>', 'is not an address'],
  ['<remove match="x1"/>', 'is not an address'],
  ['<remove match="1x"/>', 'is not an address'],
  ['<node match="1-2"/>', 'must select one node'],
  ['<remove match="1-2" subtree="no"/>', 'must select one node'],
  ['<remove match="/1/1/1"/>', 'a node of another element'],
  ['<remove match="1"/><node match="1"/>', 'an earlier operation removed its node'],
  ['<node match="@k"/>', 'not an attribute'],
  ['<node match="2"><remove match="1"/></node>', 'only an element has children'],
  ['<change match="2">d</change>', 'does not hold the new comment'],
  ['<change match="3"/>', 'does not hold the new comment or processing instruction'],
  ['<change match="3" name="1"/>', 'no valid name'],
  ['<change match="1" prefix="1" ns="u"/>', 'no valid name'],
  ['<change match="@k"><a/></change>', 'an element, where a value belongs'],
  ['<add match="@k"/>', 'an attribute cannot be copied'],
  ['<add type="6"/>', 'there is no node type 6'],
  ['<add type="5" name="a;b"/>', 'no valid name'],
  ['<add type="7" name="p">?></add>', 'cannot hold ?>'],
  ['<add type="8">a--b</add>', 'cannot hold --'],
  ['<add type="17">?></add>', 'cannot hold ?>'],
  ['<add type="10"/>', 'no valid DOCTYPE'],
  [`<add type="10" name="r" systemId="'&quot;"/>`, 'no valid DOCTYPE'],
  ['<add type="1" name="a" x:from="/1/2"/>', 'must come from an element'],
  ['<node match="1" x:before="x"/>', 'before attribute may hold only whitespace'],
  ['</node><add type="2" name="k"/><node match="1">', 'only an element has attributes'],
  ['text', 'text, where operations belong'],
  ['<other/>', 'not an operation of a diffgram'],
])('%s is refused with "%s"', (operations, cause) => {
  const source = '<r k="1"><a>x</a><!--c--><?p q?></r>';
  expect(() => patchXml(source, foreign(source, inRoot(operations)))).toThrow(refusal('invalid-patch', cause));
});

test.each([
  ['another root', /xd:xmldiff/g, 'xd:other', '<xd:other> is the root of neither'],
  ['another namespace', '2002', '2003', 'is the root of neither'],
  ['a hash that is no number', 'srcDocHash="', '$&-', 'srcDocHash is not a 64-bit number'],
  ['a hash that is too long', 'srcDocHash="', '$&11111', 'srcDocHash is not a 64-bit number'],
  ['an unknown option', 'options="', '$&IgnoreAll ', 'IgnoreAll is not an option'],
  ['a digest that is too long', 'x:source="', '$&0', 'the source digest is damaged'],
  ['a missing digest', 'x:target', 'x:other', 'the target digest is damaged'],
  ['a version whose rules are missing', 'x:version="1"', 'x:version="2"', 'its rules are damaged'],
  ['a rule of the wrong shape', 'x:version="1"', `x:version="2" x:rules='{"ignore":1}'`, 'its rules are damaged'],
])('a header with %s is refused', (_, old, fresh, cause) => {
  expect(() => patchXml('<r/>', write('<r/>', '<s/>').replace(old, fresh))).toThrow(refusal('invalid-patch', cause));
});

test.each([
  ['has other content', '<r>«1¦3»</r>', {}, 'the content does not match'],
  ['has an ignored comment at another depth', '<r><a>«<!--c--></a>¦</a><!--c-->»</r>', { ignoreComments: true }],
  ['cuts its text elsewhere', '<r>«a<![CDATA[¦ab<![CDATA[»«b¦»c]]></r>', {}],
  ['has another ignored prefix on an element', '<r xmlns:m="u" xmlns:n="u"><«m¦n»:a/></r>', { ignorePrefixes: true }],
  ['declares an ignored prefix otherwise', '<r xmlns:m="«u¦v»"/>', { ignorePrefixes: true }],
])('a source that %s is refused', (...[, edit, options, cause = 'numbered differently']) => {
  const [source, other] = sides(edit);
  expect(() => patchXml(other, write(source, '<s/>', options))).toThrow(refusal('source-mismatch', cause));
});

test('a diffgram of another tool renames a reference to an entity', () => {
  const [source, expected] = sides('<!DOCTYPE r SYSTEM "s"><r>&«u¦v»;</r>');
  expect(patchXml(source, foreign(source, '<node match="2"><change match="1" name="v"/></node>'))).toBe(expected);
});

test('a source fits whatever is inside an ignored element', () => {
  const patch = write('<r><t/><a>1</a></r>', '<r><a>2</a></r>', { ignore: ['//t'] });
  expect(patchXml('<r><t><u/>x</t><a>1</a></r>', patch)).toBe('<r><t><u/>x</t><a>2</a></r>');
});

test.each([
  ['IgnoreChildOrder', 'ignoreChildOrder', '<r>«<a/><b/>¦<b/><a/>»</r>'],
  ['IgnoreComments', 'ignoreComments', '<r>«<!--c-->¦»</r>'],
  ['IgnoreNamespaces', 'ignoreNamespaces', '<«n:r xmlns:n="u"¦r»/>'],
  ['IgnorePI', 'ignorePI', '<r>«<?p?>¦»</r>'],
  ['IgnorePrefixes', 'ignorePrefixes', '<«m:r xmlns:m¦n:r xmlns:n»="u"/>'],
  ['IgnoreWhitespace', 'ignoreWhitespace', '<r k="a« ¦» b">a« ¦» b</r>'],
  ['IgnoreXmlDecl', 'ignoreXmlDecl', '«<?xml version="1.0"?>¦»<r/>'],
  ['IgnoreDtd', 'ignoreDtd', '«<!DOCTYPE r>¦»<r/>'],
])('the source hash overlooks a difference only under %s', (words, option, edit) => {
  const [source, other] = sides(edit);
  expect(patchXml(other, foreign(source, '', { options: { [option]: true }, words }))).toBe(other);
  expect(() => patchXml(other, foreign(source, ''))).toThrow(refusal('source-mismatch', 'source hash does not match'));
});
