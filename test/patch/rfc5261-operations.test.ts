import { diffXml, formatDiff, patchXml } from '../../src';

/** In «old¦new», the first document has the old text and the second has the new one. */
const sides = (edit) => ['$1', '$2'].map((side) => edit.replace(/«(.*?)¦(.*?)»/gs, side));
const patch = (operations, attributes = '') =>
  `<diff xmlns:n="u" xmlns:x="urn:xmldiff:rfc5261" ${attributes}>${operations}</diff>`;
const refusal = (code, cause) => expect.objectContaining({ code, message: expect.stringContaining(cause) });

test.each([
  ['nothing for equal documents', '<r«¦ »/>', ''],
  ['positions only among namesakes', '<r><a/><b>1</b><b k="«1¦2»">x</b></r>', '<replace sel="r/b[2]/@k">2</replace>'],
  ['a key for an anchor', '<r><a id="1"/><a id="2"/>«¦<b/>»</r>', `<add sel="r/a[@id='2']" pos="after"><b/></add>`],
  [
    'a position where a key holds a line break',
    '<r><a id="1"/>«<a id="&#10;"/>¦»</r>',
    '<remove sel="r/a[2]"/>',
    { keys: { '//a': '@id' } },
  ],
  ['one operation to remove a line', '<r>\n <a/>«\n <b/>¦»\n</r>', '<remove sel="r/b" ws="before"/>'],
  ['the key of a removed record', '<r><a id="1"/>«<a id="2"/>¦»</r>', `<remove sel="r/a[@id='2']"/>`],
  ['one operation to remove a node and the blank after it', '<r>x«<a/> ¦»</r>', '<remove sel="r/a" ws="after"/>'],
  ['the right blank removed', '<r>\n «<a/>\t¦»<b/></r>', '<remove sel="r/a" ws="after"/>', { strict: true }],
  ['a removal for a text that goes', '<r>«x¦»</r>', '<remove sel="r/text()[1]"/>'],
  ['an edit of an unused declaration', '<r xmlns:n="«u¦v»"><a/></r>', '<replace sel="r/namespace::n">v</replace>'],
  ['an addition after text that stays', '<r>x«¦<a/>»</r>', '<add sel="r"><a/></add>'],
  ['an addition before text that stays', '<r>«¦<a/>»x</r>', '<add sel="r" pos="prepend"><a/></add>'],
  ['an addition between text and a node', '<r>x«¦<a/>»<b/></r>', '<add sel="r/b" pos="before"><a/></add>'],
  ['two steps for an empty attribute', '<r«¦ k=""»/>', '<add sel="r" type="@k">-</add><replace sel="r/@k"/>'],
  [
    'a declaration before its use',
    '<r«¦ xmlns:n="u" n:k="1"»/>',
    '<add sel="r" type="namespace::n">u</add><add sel="r" type="@n:k" xmlns:n="u">1</add>',
  ],
  ['a prefix removed last', '<r« xmlns:n="u"¦»>«<n:a/>¦»</r>', '<remove sel="r/n:a"/><remove sel="r/namespace::n"/>'],
  ['a declaration for its selector', '<r><n:a xmlns:n="u"« k="1"¦»/></r>', '<remove sel="r/n:a/@k" xmlns:n="u"/>'],
  ['a wildcard for a name in no namespace', '<r xmlns="u"><!--c--><a/>«<b xmlns=""/>¦»</r>', '<remove sel="r/*[2]"/>'],
  [
    'a whole element whose prefix changes its meaning',
    '<r><a xmlns:n="«u¦v»" n:k="1"><b/></a></r>',
    '<replace sel="r/a"><a xmlns:n="v" n:k="1"><b/></a></replace>',
  ],
])('a patch has %s', (...[, edit, expected, options]) => {
  const [a, b] = sides(edit);
  const written = formatDiff(diffXml(a, b, options), 'rfc5261');
  expect(written.replace(/^.*?<p:patch[^>]*>|<\/p:patch>|\n *|p:/gs, '')).toBe(expected);
});

test.each([
  ['keeps CR and LF two line ends when they meet', '<r>a\r«<b/>\n¦&#xA;»c</r>', '<remove sel="r/b"/>'],
  ['escapes nothing in vain', '<r>a\r«<b/>¦»c]]«<b/>¦»d«<b/>¦»]>]«<b/>¦»e></r>', '<remove sel="r/b[1]"/>'.repeat(4)],
  ['escapes new text that would end ]]>', '<r>«>¦]]&#x3E;»</r>', '<add sel="r" pos="prepend">]]</add>'],
  ['never spells ]]>', '<r>]]«<a/>>¦&#x3E;» ]«<a/>]¦&#x5D;»> ]«<a/>¦»></r>', '<remove sel="r/a[1]"/>'.repeat(3)],
  ['escapes > when three texts make ]]>', '<r>]«<a/>]<a/>>¦]&#x3E;»</r>', '<remove sel="r/a[1]"/>'.repeat(2)],
  ['escapes NEL in XML 1.1', '<?xml version="1.1"?><r k="«¦&#x85;é»"/>', '<replace sel="r/@k">&#x85;é</replace>'],
  [
    'removes whitespace after or around a node',
    '<r> «<a/>\t¦»<b/>« <c/>\t¦»</r>',
    '<remove sel="r/a" ws="after"/><remove sel="r/c" ws="both"/>',
  ],
  ['replaces all pieces of a text', '<r>«a<![CDATA[b]]>¦ »</r>', '<replace sel="r/text()"> </replace>'],
  [
    'joins added text with its neighbours',
    '<r>«a<b/>c¦»</r>',
    '<add sel="r/b" pos="before">1</add><add sel="r/b" pos="after">2</add><remove sel="r/b"/>' +
      `<remove sel="r[.='a12c']/text()"/>`,
  ],
  ['keeps <?xml?> first', '<?xml version="1.0"?>«¦<!--c-->»<r/>', '<add sel="/" pos="prepend"> <!--c--> </add>'],
  ['replaces the root', '<!--c-->«<r/>¦<s/>»', '<replace sel="r"><s/></replace>'],
  [
    'edits what it has added',
    '<r>«¦<a k="1"><c/></a>»</r>',
    '<add sel="r"><a><b/></a></add><replace sel="//b"><c/></replace><add sel="r/a" type="@k">1</add>',
  ],
  [
    'counts positions as the list is now',
    '<r>«¦<a>0</a>»<a>1</a>«<a>2</a>¦»<b/><a>3«¦!»</a>«<a>4</a>¦»</r>',
    '<remove sel="r/a[4]"/><add sel="r" pos="prepend"><a>0</a></add><remove sel="r/a[3]"/><add sel="r/a[3]">!</add>',
  ],
  [
    'finds keys as they are now',
    '<r><a k="«1¦2»">«¦x»</a>«<a k="2"/>¦<a k="1">y</a>»</r>',
    `<remove sel="r/a[@k='2']"/><replace sel="r/a[@k='1']/@k">2</replace><add sel="r"><a k="1"/></add>` +
      `<add sel="r/a[@k='2']">x</add><add sel="r/a[@k='1']">y</add>`,
  ],
  [
    'finds names in their new namespace',
    '<r xmlns:m="«v¦u»">«<m:a/>¦»<a xmlns="u">«¦x»</a><m:b xmlns:m="w"/></r>',
    '<add sel="r/n:a[1]">x</add><replace sel="r/namespace::m">u</replace><remove sel="r/n:a[1]"/>',
  ],
  [
    'lets names fall back on an outer declaration',
    '<r xmlns:m="u"><m:a« xmlns:m="v" k="1"¦»/></r>',
    '<remove sel="r/*/namespace::m"/><remove sel="r/n:a/@k"/>',
  ],
  [
    "gives nested content the source's prefixes",
    '<r xmlns:m="u">«¦<a><m:b m:k="1"/><n:c xmlns:n="u"/></a>»</r>',
    '<add sel="r"><a><n:b n:k="1"/><n:c xmlns:n="u"/></a></add>',
  ],
  ['gives attributes a prefix', '<r xmlns="u" k="1"«¦ n:k="2" xmlns:n="u"»/>', '<add sel="n:r" type="@n:k">2</add>'],
  [
    'keeps a prefix that new content declares itself',
    '<r xmlns:m="u">«¦<a xmlns:n="u"><n:b/></a>»</r>',
    '<add sel="r"><a xmlns:n="u"><n:b/></a></add>',
  ],
  ['prefixes only attributes', '<r xmlns="u" xmlns:z="u">«¦<a z:k="1"/>»</r>', '<add sel="*"><n:a n:k="1"/></add>'],
  [
    'rebinds a prefix past the declaration of another',
    '<r xmlns:m="«v¦u»"><a xmlns:o="w" m="1"><b m:k="1"/></a></r>',
    '<replace sel="r/namespace::m">u</replace>',
  ],
  ['tells attributes apart by URI', '<r xmlns:n="u" k="1"«¦ n:k="2"»/>', '<add sel="r" type="@n:k" n:note="">2</add>'],
  ['empties a text', '<r>«x¦»</r>', '<replace sel="r/text()"/>'],
  ['avoids a prefix in use', '<n:r xmlns:n="v"«¦ ns:k="1" xmlns:ns="u"»/>', '<add sel="*" type="@n:k">1</add>'],
])('a patch %s', (_, edit, operations) => {
  const [source, expected] = sides(edit);
  expect(patchXml(source, patch(operations))).toBe(expected);
});

test.each([
  "r/a[@k!='one']",
  "r/a[starts-with(@k,'tw')]",
  "r/*[contains(.,'x') and name()='a']",
  "r/*[local-name()='z' or @k='two']",
  "r/a[not(@k='one')]",
  '//*[c]',
  "//a[c='x']",
  "r/a[.//c='x']",
  'r/a[last()]',
  "r/a[c[1]='x']",
  'r/a[@k][2]',
  "r/*[@j='1'][2]",
])('the selector %s finds the second record', (selector) => {
  const [source, expected] = sides('<r><a k="one" j="1"/>«<a k="two" j="1"><c>x</c></a>¦»<b>x</b></r>');
  expect(patchXml(source, patch(`<remove sel="${selector}"/>`))).toBe(expected);
});

test.each(['r/a/..', 'r|s', 'count(r)', 'r[@k=1]', "r[@k>'1']", "r[name(a)='a']", 'r[1.5]', 'r[/r]', 'r[a and 1]'])(
  '%s is refused as a selector',
  (selector) => {
    const apply = () => patchXml('<r/>', patch(`<remove sel="${selector}"/>`));
    expect(apply).toThrow(refusal('invalid-attribute-value', `${selector} is not a selector`));
  },
);

test.each([
  ['<remove sel="r/*"/>', 'unlocated-node', 'selects 2 nodes in the source ('],
  ['<remove sel="r/a[0]"/>', 'unlocated-node', 'selects no nodes in the source ('],
  ['<n:remove sel="r/a"/>', 'invalid-patch-directive', "namespace of the patch's root"],
  ['<remove sel="r/a" pos="after"/>', 'invalid-diff-format', 'no attribute pos'],
  ['text', 'invalid-diff-format', 'text, where operations belong'],
  ['<remove sel="r/a" ws="all"/>', 'invalid-attribute-value', 'one of before, after, both'],
  ['<remove sel="r/a" ws="before"/>', 'invalid-whitespace-directive', 'no whitespace before'],
  ['<remove sel="r/@k" ws="both"/>', 'invalid-patch-directive', 'ws applies only'],
  ['<remove sel="r/text()" ws="both"/>', 'invalid-patch-directive', 'ws applies only'],
  ['<remove sel="r"/>', 'invalid-root-element-operation', 'cannot be removed'],
  ['<add sel="r" pos="before">x</add>', 'invalid-root-element-operation', 'only comments and instructions'],
  ['<add sel="r/@k" pos="after">x</add>', 'invalid-node-types', 'added beside'],
  ['<add sel="r/text()">x</add>', 'invalid-node-types', 'added inside'],
  ['<add sel="r/text()" type="@j">x</add>', 'invalid-node-types', 'only an element has attributes'],
  ['<add sel="r" type="j">x</add>', 'invalid-attribute-value', 'type must be'],
  ['<add sel="r" type="a@j">x</add>', 'invalid-attribute-value', 'type must be'],
  ['<add sel="r" pos="after"><!--c--><a/></add>', 'invalid-root-element-operation', 'only comments and instructions'],
  ['<add sel="r" type="namespace::j">http://www.w3.org/XML/1998/namespace</add>', 'invalid-namespace-uri', 'bound'],
  ['<add sel="r" type="@xmlns:j">x</add>', 'invalid-attribute-value', 'type must be'],
  ['<add sel="r" type="namespace::a:b">x</add>', 'invalid-attribute-value', 'type must be'],
  ['<add sel="r" type="namespace::xml">x</add>', 'invalid-namespace-uri', 'cannot be bound'],
  ['<add sel="r" type="namespace::j">http://www.w3.org/2000/xmlns/</add>', 'invalid-namespace-uri', 'cannot be bound'],
  ['<replace sel="r/@k">x<a/></replace>', 'invalid-node-types', 'only text'],
  ['<replace sel="r/a"><a/><a/></replace>', 'invalid-node-types', 'must hold one node'],
  ['<replace sel="r/text()">x<a/></replace>', 'invalid-node-types', 'of the same type'],
])('%s is refused as %s', (operation, code, cause) => {
  expect(() => patchXml('<r k="1">x<a/><b/></r>', patch(operation))).toThrow(refusal(code, cause));
});

test.each(['<!--c-->', '<!DOCTYPE r><!--c-->', '<!DOCTYPE'])('%s is refused as a new DOCTYPE', (markup) => {
  const apply = () => patchXml('<r/>', patch('', `x:doctype="${markup.replaceAll('<', '&lt;')}"`));
  expect(apply).toThrow(refusal('invalid-diff-format', 'would not give well-formed XML'));
});
