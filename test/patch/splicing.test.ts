// «old¦new» marks an edit: the source has the old text, and the patched document must have the new one.
import { diffXml, formatDiff, patchXml } from '../../src';

const sides = (edit) => ['$1', '$2'].map((side) => edit.replace(/«(.*?)¦(.*?)»/gs, side));
const ENTITIES = '<!DOCTYPE r [<!ENTITY e "one"><!ENTITY z ""><!ENTITY m "<a/><b>é</b>">]>';
const DEFAULT = '<!DOCTYPE r [<!ATTLIST a k CDATA "1">]>';
const XSI = 'xmlns:i="http://www.w3.org/2001/XMLSchema-instance"';
const [noComments, noPrefixes, strict] = [{ ignoreComments: true }, { ignorePrefixes: true }, { strict: true }];
const [fragment, prose] = [{ fragment: true }, { as: { '//p': 'prose' } }];

describe.each(['diffgram', 'rfc5261'])('a patch written as %s', (format) => {
  const patched = (a, b, options = {}) => patchXml(a, formatDiff(diffXml(a, b, options), format));

  test.each([
    ['spaces a new attribute like the last one', `<r a="1"\n   b='2'«¦\n   c='"&apos;'» />`],
    ['removes attributes with the space before them', '<r« a="1"¦»  b="2"«\n c="3"¦» ><a«¦ k=""»/></r>'],
    ['keeps the spacing of a renamed element', "<r><«a¦b»  k = '1' ><c/>text</«a ¦b»></r>"],
    ['opens an empty tag for content', '<r><a k="1"« /¦>x</a»><b >«¦y»</b ></r>'],
    ['leaves no indentation in an emptied element', '<r>«\n  <a/>\n  <b/>\n¦»</r>'],
    ['changes comments and instructions in place', '<r>\n\n <!--«a¦b»-->\n\n <?p «a¦b»?>\n</r>'],
    ['edits one piece of a text', '<r>&#65;<![CDATA[«x¦y»]]>&#66;</r>'],
    ['adds and removes pieces of text', '<r><a>«¦<![CDATA[<]]>»x</a><b>x«<![CDATA[<]]>¦»</b></r>'],
    ['adds a space between words', '<r><a/>«¦ »<b/>«¦ <c/> <d/><e/>»</r>'],
    ['removes a space between words', '<r><a/>« ¦»<b/> <c/></r>'],
    ['changes a value that is all whitespace', '<r><a>« ¦  »</a><b>«¦ »</b><c>« ¦»</c></r>'],
    ['changes the blanks of mixed content', '<r>x<a/>«\n¦\n  »<b/>«¦ »</r>'],
    ['indents nothing in mixed content', '<r>\n  <p>x<a/>«¦<b><c/></b>»</p>\n</r>'],
    ['indents nothing under xml:space', '<r>\n  <p xml:space="preserve">«¦<b><c/></b>»</p>\n</r>'],
    ['keeps references around an edit', `${ENTITIES}<r k="&z;" j="&e;«¦" n="1»">&e;&z;<c>«1¦2»</c>&m;&z;</r>`],
    ['spells out an entity that is edited inside', `${ENTITIES}<r>&e;«&m;¦<a/><b k="1">é</b>»&e;</r>`],
    ['gives a value to an attribute that was an empty entity', `${ENTITIES}<r k="«&z;¦1»" j='&z;'/>`],
    ['spells out a default only where it changes', `${DEFAULT}<r><a>«x¦y»</a><a«¦ k="2"»/></r>`],
    ['spells out entities when the DOCTYPE goes', `«${ENTITIES}¦»<r k="«&e;¦one»">«&e;&m;¦one<a/><b>é</b>»</r>`],
    ['spells out defaults when the DOCTYPE goes', `«${DEFAULT}¦»<r><a«¦ k="1"»/></r>`],
    ['keeps references under a wider DTD', '<!DOCTYPE r [<!ENTITY e "1">«¦<!ENTITY f "2">»]><r>&e;</r>'],
    ['adds a DOCTYPE on a line of its own', '<?xml version="1.0"?>\n«¦<!DOCTYPE r PUBLIC "p" "">\n»<r/>\n'],
    ['changes the identifiers of a DOCTYPE', '<!DOCTYPE r «PUBLIC "p" "s"¦SYSTEM ""» [<!ENTITY e "1">]>\n<r/>'],
    ['adds references to unread entities', '<!DOCTYPE r SYSTEM "s"><r k="«1¦&u;»">a«¦&u;<b>&v;</b>»</r>'],
    ['puts comments around the root on their own lines', '«¦<!--a-->\n»<r/>«¦\n<!--z-->»\n'],
    ['leaves no empty first line', '«<!--a-->\n¦»<r/>\n'],
    ['raises the version for a control character', '<?xml version="1.«0¦1»"?>\n<r>«¦&#x1B;»</r>'],
    ['adds a declaration for a control character', '«¦<?xml version="1.1"?>»<r>«¦&#x1B;»</r>'],
    ['keeps the default of a renamed element as an attribute', `${DEFAULT}<r><«a¦b k="1"»><c/>text</«a¦b»></r>`],
    ['keeps the indentation of a DOCTYPE and of the root', ' <!--a-->\n  <!DOCTYPE r«¦ SYSTEM "s"»>\n\n<r/>'],
    ['keeps a document on one line', '<!--a--> <r/>«¦<!--z-->»'],
    ['indents a first child by one level', '<r>\n <a>\n  <b«/>¦>\n   <c/>\n  </b>»\n </a>\n</r>'],
    ['adds a DOCTYPE with a subset and empty identifiers', `«¦<!DOCTYPE r PUBLIC "" "" [<!ENTITY e "1">]>»<r/>`],
    ['gives a DOCTYPE an identifier with a quote', `<!DOCTYPE r SYSTEM "«s¦it's»"><r/>`],
    ['adds an unread entity to an attribute', '<!DOCTYPE r SYSTEM "s"><r«¦ k="&u;"»/>'],
    ['adds an unread entity inside an element', '<!DOCTYPE r SYSTEM "s"><r>«¦<a/><b>&u;</b>»</r>'],
    ['adds text beside CDATA', '<r>«¦a<![CDATA[b]]>c<d/> <e/>»</r>'],
    ['removes a whole text', '<r>«a<![CDATA[b]]>¦»<c/></r>'],
    ['moves a comment across the root', '«<!--a-->¦»<r/>«¦<!--a-->»'],
    ['moves two nodes apart and removes their neighbour', '<r>«<a/><x>1</x><b/>¦»<c/><d/><e/>«¦<b/><a/>»</r>'],
    ['changes a prefix that an outer element also declares', '<r xmlns:n="u"><a«¦ xmlns:n="v"»><n:b/></a></r>'],
    ['changes the prefix of an attribute', '<r xmlns:m="u" xmlns:n="u" «m¦n»:k="1"/>'],
    ['changes what a prefix means', '<r xmlns:n="«u¦v»"><n:a/><b n:k="1"/><c/></r>'],
    ['changes the default namespace', '<r«¦ xmlns="u"»><a k="1"/></r>'],
    ['adds and removes declarations', '<r« xmlns:m="u"¦»><a«¦ xmlns:n="v"»/></r>'],
    ['adds names with the prefixes that patches use', '<r xmlns:p="u" xmlns:xd="v">«¦<p:a xd:k="1"/>»</r>'],
  ])('%s', (_, edit) => {
    const [source, expected] = sides(edit);
    expect(patched(source, expected)).toBe(expected);
  });

  // These rows also give the second document, which is written in another style.
  test.each([
    [
      'indents new content like the source',
      '<r>\n\t<a>\n\t\t<b/>«¦\n\t\t<c>\n\t\t\t<d/>\n\t\t</c>»\n\t</a>\n</r>',
      '<r><a><b/><c>\n <d/>\n</c></a></r>',
    ],
    ['copies one-line namesakes', '<r>\n <a><b/></a>«¦\n <a><c/></a>»\n</r>', '<r><a><b/></a><a><c/></a></r>'],
    ['follows unusual indentation', '<r>\n <a>\n     <b/>«¦\n     <c/>»\n </a>\n</r>', '<r><a><b/><c/></a></r>'],
    ['uses bare CR line ends where the source does', '<r>\r <a>«¦x\ry»</a>«¦\r <b/>»\r</r>', '<r><a>x\ny</a><b/></r>'],
    ['pads a new child like the others', '<r> <a/>«¦ <b/>» <c/> </r>', '<r><a/><b/><c/></r>'],
    [
      'indents a wrapped subtree, and keeps its empty line',
      "<r>\n «<a k='1'>\n  <b/>\n\n  <c/>\n </a>¦<w>\n  <a k='1'>\n   <b/>\n\n   <c/>\n  </a>\n </w>»\n</r>",
      '<r><w><a k="1"><b/><c/></a></w></r>',
    ],
    [
      'keeps the bytes of an element that moves and changes',
      "<r>«<a i='1' j='2' k='3'><x/>&#65;</a>¦»<b/><c/><d/>«¦<a i='1' k='4'><x/>&#65;</a>»</r>",
      '<r><b/><c/><d/><a i="1" k="4"><x/>A</a></r>',
      { keys: { '//a': '@i' } },
    ],
    ['drops indentation that would become text', '<r>«\n ¦x»<a/>«\n ¦»<b/>«\n¦»</r>', '<r>x<a/><b/></r>'],
    ['drops a space that would come to separate words', '<r><a/>«<!--c--> ¦»<b/></r>', '<r><a/><b/></r>'],
    ['keeps line breaks between words', '<r><a/>\n<b/>«¦ »<c/></r>', '<r><a/><b/> <c/></r>'],
    ['keeps an ignored comment in a changed text', '<r>a<!--c-->«b¦c»</r>', '<r>a<!--d-->c</r>', noComments],
    ['drops an ignored comment that would make a value indentation', '<r>«<!--c-->¦ »</r>', '<r> </r>', noComments],
    [
      'keeps the ignored comments of an unwrapped element',
      '<r>«<w>¦»<!--1--><!--2--><a/><b/><!--3-->«</w>¦»</r>',
      '<r><a/><b/></r>',
      noComments,
    ],
    ['keeps the end of a text as written', '<r>«a<![CDATA[b]]>¦c»<![CDATA[d]]>&#65;</r>', '<r>c<![CDATA[d]]>A</r>'],
    ['keeps the start of a text as written', '<r>&#65;<![CDATA[b]]>«c¦d»</r>', '<r>A<![CDATA[b]]>d</r>'],
    ['keeps the spaces around comments', '<r><a/> <!--c--> <b/>«¦<c/>» </r>', '<r><a/><!--c--><b/><c/></r>'],
    ['keeps spaces in unordered lists', '<r><a/> <b/>«<c/>¦»</r>', '<r><b/><a/></r>', { ignoreChildOrder: true }],
    ['keeps the order of fields', '<r><b>1</b><a>«1¦2»</a></r>', '<r><a>2</a><b>1</b></r>', { ignoreFieldOrder: true }],
    ['keeps padding when the first child goes', '<r> «<a/> ¦»<b/><c/> <d/></r>', '<r><b/><c/><d/></r>'],
    ['keeps spaces by ignored tags', '<r><a/> <t/> <b>«1¦2»</b></r>', '<r><a/> <t/> <b>2</b></r>', { ignore: ['//t'] }],
    [
      'drops indentation that would come to be preserved',
      '<r«¦ xml:space="preserve"»>«\n ¦»<a>«\n ¦»<b/></a></r>',
      '<r xml:space="preserve"><a><b/></a></r>',
    ],
    ['keeps the line breaks of prose', '<p>a <b>b</b>\n <i>c</i>«¦ d»</p>', '<p>a <b>b</b> <i>c</i> d</p>', prose],
    [
      'declares a prefix for a new type',
      `<r ${XSI} i:type="«a¦ns:b" xmlns:ns="u»"/>`,
      `<r ${XSI} xmlns:ns="u" i:type="ns:b"/>`,
      noPrefixes,
    ],
    ['keeps what a subset leaves out', '<r><a>«1¦2»</a></r>', '<r k="1"><a>2</a><b/></r>', { subset: true }],
    [
      'keeps ignored attributes and elements',
      '<r t="1" k="«1¦2»"><t>1</t><a/>«¦<b/>»</r>',
      '<r k="2" t="2"><a/><b/></r>',
      { ignore: ['//@t', '//t'] },
    ],
    ['keeps ignored spaces', '<r> a  b <c/> <d/>«¦<e/>»</r>', '<r>a b<c/><d/><e/></r>', { ignoreWhitespace: true }],
    ['keeps ignored prefixes', '<m:r xmlns:m="u" m:k="«1¦2»"/>', '<n:r xmlns:n="u" n:k="2"/>', noPrefixes],
    [
      "spells a new type with the source's prefix",
      `<r ${XSI} xmlns:m="u" i:type="m:«a¦b»"/>`,
      `<r ${XSI} xmlns:n="u" i:type="n:b"/>`,
      noPrefixes,
    ],
    ['keeps a redundant declaration', '<r xmlns:n="u"><a xmlns:n="u">«1¦2»</a></r>', '<r xmlns:n="u"><a>2</a></r>'],
    ['adds no redundant declaration', '<r xmlns:n="u"><a>«1¦2»</a></r>', '<r xmlns:n="u"><a xmlns:n="u">2</a></r>'],
    ['keeps an ignored DOCTYPE', `${DEFAULT}<r>«1¦2»</r>`, '<r>2</r>', { ignoreDtd: true }],
    [
      'drops an ignored DOCTYPE whose default is wrong',
      `«${DEFAULT}¦»<r><!--c--><b/>«¦<a/>»</r>`,
      '<r><b/><a/></r>',
      { ignoreDtd: true, ...noComments },
    ],
    [
      'replaces an empty element by its namesake with a value',
      '<r><b/><c>1</c>«<a/>¦<a>1</a>»</r>',
      '<r><c>1</c><a>1</a></r>',
      { emptyAsAbsent: true },
    ],
    [
      'obeys only rules by name when a predicate shifts',
      '<r t="1">«<b/>¦»<c>«1¦2»</c></r>',
      '<r t="2"><c>2</c></r>',
      { ignore: ['//@t', '/r[b]/c'] },
    ],
    [
      'patches an ancestor whole when it gets its first selected node',
      '<r k="1"><s k="«1"/¦2"><t/></s»></r>',
      '<r k="2"><s k="2"><t/></s></r>',
      { only: ['//t'] },
    ],
    [
      'patches an ancestor whole when it loses its last selected node',
      '<r k="1"><s k="«1"><t/>¦2">»</s></r>',
      '<r k="2"><s k="2"/></r>',
      { only: ['//t'] },
    ],
  ])('%s', (...[, edit, second, options]) => {
    const [source, expected] = sides(edit);
    expect(patched(source, second, options)).toBe(expected);
  });

  test.each([
    ['carries indentation under strict', '<r>«\n ¦\n\t»<a/>«¦ <b>\n<c/></b>»«\n¦»</r>', strict],
    ['carries the XML declaration under strict', '<?xml version="1.0"«¦ standalone="yes"»?>\n<r/>', strict],
    ['removes the XML declaration under strict', '«<?xml version="1.0"?>\n¦»<r/>', strict],
    ['carries a redundant declaration under strict', '<r xmlns="u"><a« xmlns="u"¦»/><b«¦ xmlns="u"»/></r>', strict],
    ['adds around the only text that a fragment keeps', '«<a/>¦»x«¦<b/>»', fragment],
    ['replaces the only element of a fragment by text', '«<a/>¦x»', fragment],
    ['empties a fragment', '«x<![CDATA[y]]><a/>¦»', fragment],
    ['edits a record whose key changes', '<r><a><k>0</k></a><a><k>«1¦2»</k>«¦<v/>»</a></r>', { keys: { '//a': 'k' } }],
    [
      'tells apart records that share a key',
      '<r><a k="1"/>«<a k="1">y</a>¦<b/><a k="2"/>»</r>',
      { keys: { '//a': '@k' } },
    ],
    ['adds a space between inline elements of prose', '<p><b>x</b>«¦ »<i>y</i></p>', prose],
    ['adds no line to a fragment that has text', '<a/>\n<b/>x«¦<c/>»', fragment],
    ['adds a space between the words of a fragment', '<a/>«¦ »<b/>«¦ <c/>»', fragment],
    ['adds no line break to prose without words', '<r>\n <p><b>x</b>«¦<i>y</i>»</p>\n</r>', prose],
    ['fills an empty fragment', '«¦x<a/>y»', fragment],
    ['replaces all of a fragment', '«x<a/>y¦z<!--c-->w»', fragment],
    ['adds to both ends of a fragment', '«¦<!--c-->»x<a/>y«¦<b/>»', fragment],
    ['adds a line to a fragment', '<a/>\n«¦<b/>\n»<c/>\n', fragment],
    ['moves a space across a tag in prose that changes', '<p>«a¦c»« <b>¦<b> »b</b>«¦ <i>d</i> »</p>', prose],
    ['indents nothing in new prose', '<r>\n <a/>«¦\n <p k="1"><b>x</b><i>y</i></p>»\n</r>', prose],
  ])('%s', (_, edit, options) => {
    const [source, expected] = sides(edit);
    expect(patched(source, expected, options)).toBe(expected);
  });

  test('writes what the encoding lacks as references', () => {
    const latin1 = (root) => Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${root}`, 'latin1');
    expect(Buffer.from(patched(latin1('<r k="1"/>'), '<r k="é€">é€<![CDATA[é€]]></r>'))).toEqual(
      latin1('<r k="é&#x20AC;">é&#x20AC;<![CDATA[é]]>&#x20AC;<![CDATA[]]></r>'),
    );
  });

  test('carries a long value, and a control character in it', () => {
    const [source, expected] = sides(`<?xml version="1.1"?><r k="«1¦2»">«¦${'x'.repeat(70_000)}&#x1B;<a/>»</r>`);
    expect(patched(source, expected)).toBe(expected);
  });

  test('is refused under a comparison that no file can hold', () => {
    expect(() => patched('<r/>', '<s/>', { compare: { '//r': () => true } })).toThrow(/cannot carry the functions/);
  });
});

test.each(['diffgram', 'rfc5261'] as const)('in a %s, a new element keeps its side of an ignored one', (format) => {
  const feed = (date, items) => `<c>\n <link/>\n <date>${date}</date>\n${items} <item>1</item>\n</c>`;
  const diff = diffXml(feed(1, ''), feed(2, ' <item>2</item>\n'), { ignore: ['//date'] });
  expect(patchXml(feed(1, ''), formatDiff(diff, format))).toBe(feed(1, ' <item>2</item>\n'));
});
