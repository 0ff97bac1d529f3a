// The exact text of a merge: its lines, words, formatting, prolog and markers. The notation is that of support/three-way.
import { mergeXml } from '../../src';
import { expectClean, expectConflict, versions } from '../support/three-way';

describe('among repeated lines of a text', () => {
  const text = (letters) => `<r>start|${letters.replace(/\w/g, '$&|')}end</r>`;

  // Each result is that of git merge-file.
  test.each([
    ['a removal stands at the last of them', '{baa,cba,bxaa,cbxa}'],
    ['a removal stays clear of an edit above it', '{babb,xbab,bbbb,xbbb}'],
    ['an addition stands at the last of them', '{cab,caxb,abb,axbb}'],
    ['a removal stays opposite the line that replaces it', '{aaa,aa,xaa,xa}'],
    ['an addition stays opposite the line that it replaces', '{abb,bbb,ab,bb}'],
    ['one removal on both sides is made once', '{babbb,babb,abb,abb}'],
    ['one addition on both sides is made once', '{bcb,cbb,bcbb,cbb}'],
    ['changes that can meet are joined', '{bac,bbac,xbaba,xbabba}'],
  ])('%s', (_, letters) => expectClean(text(letters)));

  test('edits to lines that touch conflict', () => expectConflict(text('{abc,xbc,ayc}'), 'change'));
});

test.each([
  ['a replaced word keeps the line break before it', 'a{ ,|, }{b,b,x} c{ ,|, }d'],
  ['added words keep their own spacing', 'a{ ,|, }b{,,  x|y} c'],
  ['a word is added before the first', '{,,x }a{ ,|, }b'],
  ['the last word is removed', 'a{ ,|, }b{ c, c,}'],
  ['edits at both ends keep the spaces there', '<b/> {a,x,a} b {c,c,y} <i/>'],
  ['a space is removed before a text that is edited', '<b/>{ , ,}a b {c,x,c}'],
  ['a line break is added between tabs', 'a\tb{ ,|, }c\t{d,d,x}'],
  ['two words replace one', 'a{ ,|, }{b,b,x y} c'],
  ['a space is added before a text that is edited', '<b/>{, ,}a b {c,c,x}'],
  ['a space between elements is wrapped, and replaced with a word', '<b>x</b>{ ,|, and , and }<i>y</i>'],
  ['wrapping gives way to the removal of markup', '{a <b>b</b> c,a|<b>b</b>|c,a b c,a b c}'],
  [
    'wrapping gives way to a new attribute and markup',
    '{a b <i>c</i>,a|b <i>c</i>,<u>a</u> b <i k="1">c</i>,<u>a</u> b <i k="1">c</i>}',
  ],
  ['wrapping is kept beside an edit inside markup', 'a{ ,|, }b <i>{c,c,x}</i> d'],
])('in prose, %s', (_, content) => expectClean(`<d><p>${content}</p></d>`, { as: { '//p': 'prose' } }));

test('a paragraph that was only wrapped anew may be removed', () =>
  expectClean('<d>{<p>a b</p>,<p>a|b</p>,,}<p>c</p></d>', { as: { '//p': 'prose' } }));

describe('formatting', () => {
  // Both sides edit the first line, so that a merge by lines cannot be the result.
  const inRoot = (content) => `<r i="{1,2,1}" j="{1,1,2}">${content}</r>`;

  test.each([
    ['blank lines are added and removed', '|  <a/>{|,||,|}  <b/>{||,||,|}  <c/>{|,|,||}'],
    ['ours wins where both change a gap', '|  <a/>{|,||,|||}  <b/>|'],
    ['ours wins where both change a tag', '<a{ ,  ,   }k="1"/>'],
    ['new quotes are kept beside a new value', `<a k={"1",'1',"1"} m="{1,1,2}"/>`],
    ['a new spelling of an empty element is kept', '<a{/>,></a>,/>}<b>{1,1,2}</b>'],
    ['an addition keeps the blank line before it', '|  <a/>{,||  <n/>,}|  <b/>{,,||  <m/>}|'],
    ['an addition takes the new indentation', '|{  ,    ,  }<a/>{,,|  <n/>,|    <n/>}|'],
    ['a moved node takes the new indentation', '{| <a/>,|   <a/>,,}|{ ,   , }<b/>|{ ,   , }<c/>{,,| <a/>,|   <a/>}|'],
    ['the first child of an empty element keeps its lines', '|  <a k="{1,2,1}"{/>,/>,>|    <n/>|  </a>}|'],
    ['a new wrapper keeps its lines around an edit', '|  {,<w>|    ,}<a>{1,1,2}</a>|  {,  ,}<b>3</b>{,|  </w>,}|'],
    ['the first child goes, and the others keep their lines', '{|  <a/>,,|  <a/>}|  <b>{1,1,2}</b>|'],
    ['spaces between children stay', ' {<a/> ,,<a/> }<b>{1,1,2}</b> <c/> '],
    ['an edited node keeps the space before it', ' <a>{1,2,1}</a>  <b>{1,1,2}</b><c>{1,1,2}</c> '],
    ['preserved blanks are text', '<p xml:space="preserve">{ ,  , }<a/>{|,|,}<b/> </p>'],
    ['a text is added among elements', '<a/>{,x,}<b/>{,,<c/>}'],
    ['a node is added to a sentence without a gap', 'one {,<b/>,}<i/> two<u/>{,,<c/>}'],
    ['the lines that were text become indentation', '|  <a/>{x,,x}|  <b>{1,1,2}</b>{,,|  <c/>}|'],
    ['a node is added where blanks are preserved', '<p xml:space="preserve"><a/>{,,<n/>}|  <b>{1,2,1}</b>|</p>'],
    [
      'a node moves into a deeper parent',
      '{|  <a>one two</a>,,|  <a>one three</a>,}|  <b>|    <c/>{,|    <a>one two</a>,,|    <a>one three</a>}|  </b>|',
    ],
    ['a node moves down among lines', '{|  <a/>,,|  <a/>}|  <b>{1,1,2}</b>|  <c/>{,|  <a/>,}|'],
    ['children that share a line stay on it', '|{ ,   , }<a/><b>{1,1,2}</b>|'],
    ['the last child goes from an element on lines', '|  <a k="{1,1,2}">{|    <b/>|  ,,|    <b/>|  }</a>|'],
    ['attributes take their new order', '<a {x="1" y="2",y="2" x="1",x="1" y="2"} z="{1,1,2}"/>'],
    ['a tag is spelled anew', `<a {k="1",k='1',k="1"}{ ,  , }m={"1",'1',"1"}/><b>{1,1,2}</b>`],
    ['a text with CDATA merges by lines', '<a>{a,x,a}|b|<![CDATA[c]]>|{d,d,y}</a>'],
    ['references and CDATA are kept as written', '<a>{1,&#65;,1}</a><b k="{1,2,1}">{1,1,x<![CDATA[<]]>y}</b>'],
    ['a redundant declaration is kept', '<a xmlns:p="u"><b xmlns:p="u" k="{1,2,1}" m="{1,1,2}"/></a>'],
    ['a name follows its changed prefix', '<a xmlns:p="{u,v,u}"><p:b/>{,,<p:c/>}</a>'],
  ])('%s', (_, content) => expectClean(inRoot(content)));

  test.each([
    ['line ends become LF', '<r>{\r|,|,\r|}<a>{1,1,2}</a>{\r|,|,\r|}</r>'],
    ['a declaration is added', '{,<?xml version="1.0"?>|,}<r>{1,1,2}</r>'],
    ['a declaration is removed', '{<?xml version="1.0"?>|,,<?xml version="1.0"?>|}<r>{1,1,2}</r>'],
    ['a declaration changes', `<?xml version="1.0"{, standalone="yes",}?>|<!--a-->|${inRoot('')}`],
    ['line ends change inside a comment and a tag', '<r{|,\r|,|}k="{1,1,2}"><!--a{|,\r|,|}b{,,|c,\r|c}--></r>'],
    ['line ends become LF inside a text', '<r>a{\r|,|,\r|}b<c>{1,1,x\r|y,x|y}</c></r>'],
    [
      'a merge by lines that is malformed gives way',
      '<r{ xmlns:p="u",, xmlns:p="u"}>|<a/>|{,,<p:b/>|,<p:b xmlns:p="u"/>|}</r>',
    ],
    ['a default namespace is declared over an addition', '<r{, xmlns="u",}><a/>{,,<b/>}</r>'],
    ['a declaration and a DOCTYPE come from two sides', '{,<?xml version="1.0"?>|,}{,,<!DOCTYPE r>|}<r/>'],
    ['line ends become CRLF beside a new line', '<r>{|,\r|,|}<a/>{,,|<b/>,\r|<b/>}{|,\r|,|}</r>'],
    ['a DOCTYPE is added after the declaration', `<?xml version="1.0"?>|{,<!DOCTYPE r>|,}${inRoot('')}`],
    ['a DOCTYPE changes between comments', `<!--a-->|<!DOCTYPE r SYSTEM "{a,b,a}">|<!--b-->|${inRoot('')}`],
    ['comments are added around the root', `{,<!--a-->|,}${inRoot('')}{,,|<!--b-->}|`],
  ])('%s', (_, template) => expectClean(template));

  test('under strict, blanks are merged as text', () =>
    expectConflict('<r><a/>{ ,  ,   }<b/>{ , ,|}</r>', 'change', { strict: true }));

  test.each([
    ['a byte order mark is removed', '{\ufeff,\ufeff,}<r>|<a>{1,2,1}</a>|</r>', 'utf8'],
    ['a byte order mark is added beside a clash of lines', `{,,\ufeff}${inRoot('é')}`, 'utf8'],
    [
      'Latin-1 stays Latin-1',
      `<?xml version="1.0" encoding="ISO-8859-1"?>|<r>|<a>{1,é,1}</a>|<b/>|<c>{1,1,ü}</c>|</r>`,
      'latin1',
    ],
  ])('%s', (_, template, encoding) => {
    const [base, ours, theirs, merged] = versions(template).map((text) => Buffer.from(text, encoding));
    expect(Buffer.from(mergeXml(base, ours, theirs).merged)).toEqual(merged);
    expect(Buffer.from(mergeXml(base, theirs, ours).merged)).toEqual(merged);
  });
});

test.each([
  ['a DOCTYPE changes in two ways', '<!DOCTYPE r SYSTEM "{a,b,c}">|<r>{1,1,2}</r>', 'change'],
  ['two DOCTYPEs are added', '{,<!DOCTYPE r SYSTEM "a">|,<!DOCTYPE r SYSTEM "b">|}<r>{1,1,2}</r>', 'add'],
  [
    'a removed entity is used, but not in CDATA',
    '{<!DOCTYPE r [<!ENTITY e "x">]>|,,<!DOCTYPE r [<!ENTITY e "x">]>|,,<!DOCTYPE r [<!ENTITY e "x">]>|}<r><a>{1,1,&e;,1,&e;}</a><b>{1,1,<![CDATA[&e;]]>}</b><c>{1,1,&amp;}</c></r>',
    'change',
  ],
])('it is a conflict if %s', (_, template, kinds) => expectConflict(template, kinds));

test('two new roots can be settled for either side', () => {
  const [base, ours, theirs] = versions('{<r/>,<a><x>1</x></a>,<b><y>2</y></b>}');
  expect(['ours', 'theirs'].map((prefer) => mergeXml(base, ours, theirs, { prefer }).merged)).toEqual([ours, theirs]);
});

test('the result is text if ours is, even if ours changed nothing', () =>
  expect(mergeXml('<r/>', '<r/>', Buffer.from('<r>é</r>')).merged).toBe('<r>é</r>'));

test('the result has the encoding that theirs declared', () => {
  const [base, ours, theirs, merged] = versions(
    '<?xml version="1.0" encoding="{UTF-8,UTF-8,ISO-8859-1}"?>|<r>|<a>{1,é,1}</a>|</r>',
  );
  const inputs = [Buffer.from(base), Buffer.from(ours), Buffer.from(theirs, 'latin1')] as const;
  expect(Buffer.from(mergeXml(...inputs).merged)).toEqual(Buffer.from(merged, 'latin1'));
});

describe('markers', () => {
  const hunk = (ours, theirs) => `<<<<<<< ours|${ours}=======|${theirs}>>>>>>> theirs|`;
  const marked = (base, ours, theirs) => `{${base},${ours},${theirs},${hunk(ours, theirs)}}`;

  test.each([
    [
      'stand once around two conflicts on a line',
      `<r>|${marked(...[1, 2, 3].map((n) => `<a>${n}</a><b>${n}</b>|`))}</r>`,
    ],
    [
      'stand apart for two elements',
      `<r>|${marked('<a>1</a>|', '<a>2</a>|', '<a>3</a>|')}<s>é</s>|${marked('<b>1</b>|', '', '<b>3</b>|')}</r>`,
    ],
    ['leave out the lines of a text that are the same', `<r>é|${marked('b|', 'x|', 'y|')}ü|</r>`],
    ['hold a start tag without the content', `${marked('<r k="1">|', '<r k="2">|', '<r k="3">|')}<a>{1,2,1}</a>|</r>`],
    [
      'hold both tags of an element with two names',
      `<r>|${marked(...[...'abc'].map((n) => `<${n}>|<v>1</v>|</${n}>|`))}</r>`,
    ],
    ['hold the whole of two added records', `<r>|<a/>|${marked('', '<p>|<v>1</v>|</p>|', '<p>|<v>2</v>|</p>|')}</r>`],
    ['hold a comment after the root alone', `<r/>|${marked('<!--a 1-->|', '<!--a 2-->|', '<!--a 3-->|')}`],
    ['hold the first line alone', `${marked('<!--a 1-->|', '<!--a 2-->|', '<!--a 3-->|')}<r/>|`],
    [
      'hold two added records that begin and end alike',
      `<r>|<a/>|${marked('', '<p>|<u/>|<v>1</v>|<w/>|</p>|', '<p>|<u/>|<v>2</v>|<w/>|</p>|')}<z/>|</r>`,
    ],
    ['hold a root with two new names', marked('<!--a--><r/>|', '<!--a--><s/>|', '<!--a--><t/>|')],
  ])('%s', (_, template) => {
    const [base, ours, theirs, merged] = versions(template);
    expect(mergeXml(base, ours, theirs).merged).toBe(merged);
  });
});
