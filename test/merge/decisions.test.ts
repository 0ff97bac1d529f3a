// Which changes merge, which conflict, and what each side gets when it wins. The notation is that of support/three-way.
import { mergeXml } from '../../src';
import { expectClean, expectConflict, expectSomeConflict, versions } from '../support/three-way';

const UNORDERED = { ignoreChildOrder: true };
const KEYED = { keys: { '//p': '@k' } };
const inRoot = (content) => `<r>${content}</r>`;
/** `a` stands for `<a/>`, and `a1` for `<a>1</a>`. */
const elements = (names) =>
  inRoot(names.replace(/([a-z])(\d*) ?/g, (_, n, v) => (v ? `<${n}>${v}</${n}>` : `<${n}/>`)).replaceAll(' ', ''));
/** `xy` stands for `<p a="x" b="y"/>`. */
const records = (list) =>
  inRoot(
    list
      .replace(/ *(\w+) */g, (_, word) => `<p${[...word].map((v, at) => ` ${'abcdefg'[at]}="${v}"`).join('')}/>`)
      .replaceAll('} ', '}'),
  );
const fields = (count) => Array.from({ length: count }, (_, at) => `<f${at}>v${at}</f${at}>`).join('');

describe('order', () => {
  test.each([
    ['moves in two parts of a list both hold', '{a,,a} b c {,a,} d {,,g} e f {g,g,}'],
    ['one move on both sides is made once', '{a,,} b {,x,} c d {,a,a} e {,,y}'],
    ['an edit follows a node that moves forward', '{a1,,a2,} b c {,a1,,a2}'],
    ['an edit follows a node that moves back', '{,c1,,c2} a b {c1,,c2,}'],
    ['an addition outlasts both its neighbours', 'a {b,,b} {,,x} {c,,c} d'],
    ['additions on each side of a removed node keep their order', 'a {,x,} {b,b,} c {,,y} d'],
    ['an addition that begins with the whole of the other is taken', 'a {,x,x y z,x y z} b'],
    ['an addition that ends with the whole of the other is taken', 'a {,z,x y z,x y z} b'],
    ['one value that is added at two places may be meant twice', '{,x1,} a x2 x3 b {,,x1}'],
    ['an addition beside a move that both made stays beside it', '{a,,} b c d {,x,} {,a,a} {,,y}'],
    ['an addition joins a node that both moved', '{a,,} b c d {,x a,a,x a} e {,,y}'],
    ['additions follow each side of two that both moved', '{a b,,} c d e f {,x,} {,a b,a b} {,,y}'],
    ['an addition stays where the other side moved a node away', '{a,,a} {,,x} b c d {,a,} e'],
    ['ours places what both moved in an unordered list', '{a,,} b c {,a,,a,} d e {,,a,,a}', UNORDERED],
    ['an unordered list takes an equal addition once', '{,x1,,x1,} a a {,,x1,,x1}', UNORDERED],
    ['a rule makes one list unordered', 'a {,x,y,x y,y x}', { unordered: ['/r'] }],
    ['a move in an unordered list gives way to a removal', '{a,,} b c {,a,,}', UNORDERED],
  ])('%s', (_, names, ...[options]) => expectClean(elements(names), options));

  test.each([
    ['a node is moved to two places', '{a,,} b c {,a,,a,} d e {,,a,,a} f {,x,} g {,,y}', 'move'],
    ['a node is moved and removed', '{a,,} b c {,a,,a,}', 'remove'],
    ['additions differ only at their ends', 'a {,x y,x z} b', 'add'],
    ['one addition stands in the middle of the other', 'a {,y,x y z} b', 'add'],
    ['additions clash at two places', '{,v,w} a {,x,y}', 'add add'],
    ['two nodes are replaced in two ways', 'a {b1 c2,x3,y4} d', 'add'],
    ['two nodes are moved to one place', '{a,,a,,a} b c d {,a,h} e f g {h,h,,h,}', 'move'],
    ['a field is added at two places with two values', 'a b {,x1,x2}', 'add', UNORDERED],
  ])('it is a conflict if %s', (_, names, kinds, ...[options]) => expectConflict(elements(names), kinds, options));

  test.each([
    [
      'a sort gives way to a removal',
      '{<p k="1"/><p k="2"/><p k="3"/>,<p k="3"/><p k="2"/><p k="1"/>,<p k="2"/>,<p k="2"/>}',
      KEYED,
    ],
    ['one key is added once, where ours has it', '{,<p k="1"/>,,<p k="1"/>,}<a/>{,,<p k="1"/>,,<p k="1"/>}', KEYED],
    ['a copy of an old record may be added twice', '{,<n x="1" y="2"/>,}<a/><n x="1" y="2"/><b/>{,,<n x="1" y="2"/>}'],
    [
      'additions between two shared records are all kept',
      '<a/>{,<x/>,}{,<p k="1"/>,<p k="1"/>}{,,<y/>}{,<p k="2"/>,<p k="2"/>}{,<z/>,}',
      KEYED,
    ],
    [
      'a record that both give one key is not doubled',
      '{,<p k="1">x</p>,<p k="1">x</p>}<a>{1,2,1}</a><b>{1,1,2}</b>',
      KEYED,
    ],
    ['equal markup may be added to two sentences', '{,<n x="1" y="2"/>,}one<a/>two{,,<n x="1" y="2"/>}'],
    [
      'records of one name are all added to an unordered list',
      '<a/><i>1</i>{,<i>2</i>,<i>3</i>,<i>2</i><i>3</i>,<i>3</i><i>2</i>}',
      UNORDERED,
    ],
  ])('%s', (_, content, ...[options]) => expectClean(inRoot(content), options));
});

describe('parents', () => {
  const A = '<a>one two</a>';

  test.each([
    ['both sides move a node to one parent', `{${A},,}<b>{,${A},${A}}<c k="{1,2,1}" j="{1,1,2}"/></b>`],
    ['both sides put one wrapper around a node', '{,<w>,<w>}<a>{1,2,1}</a><b>{1,1,2}</b><c>3</c>{,</w>,</w>}'],
    ['a removal holds inside a new wrapper', '{,<w>,}<a>1</a>{<b>2</b>,<b>2</b>,}<c>3</c>{,</w>,}'],
    ['additions stay on both sides of a new wrapper', '<s/>{,,<x/>}{,<w>,}<a>1</a><b>2</b>{,</w>,}{,,<y/>}<t/>'],
    ['additions stay on both sides of what was unwrapped', '{,,<x/>}{<w>,,<w>}<a>1</a><b>2</b>{</w>,,</w>}{,,<y/>}'],
    [
      'an addition stays after what was unwrapped twice',
      '{<v><w>,,<v><w>}<a>1</a><b>2</b>{</w></v>,,</w></v>}{,,<y/>}<t/>',
    ],
    [
      'an addition stays between two new wrappers',
      '{,<v>,}<a>1</a><b>2</b>{,</v>,}{,,<x/>}{,<w>,}<c>3</c><d>4</d>{,</w>,}',
    ],
    [
      'a node leaves a parent that both sides remove',
      `{<w>${A}<x/></w>,,}<b><c/>{,${A},${A}}</b>{,<n/>,}<z k="{1,1,2}"/>`,
    ],
    ['a new spelling is no edit to what was removed', `{<a k="1"/>,,<a  k='1'></a>,}<b/>`],
    ['what both removed stays gone beside a new record', '{<p k="1">x</p>,,}{,<p k="2">y</p>,}<z k="{1,1,2}"/>', KEYED],
    [
      'an edit goes with a child that left a removed parent',
      `{<w k="1">${A}</w>,,<w k="1"><a>one two three</a></w>,}<b><c/>{,${A},,<a>one two three</a>}</b>`,
    ],
  ])('%s', (_, content, ...[options]) => expectClean(inRoot(content), options));

  test.each([
    ['a removed element gets an attribute', '{<a k="1"/>,,<a k="1" j="2"/>}<b/>', 'remove'],
    ['a removed element loses an attribute', '{<a k="1" j="2"/>,,<a k="1"/>}<b/>', 'remove'],
    ['an attribute of a removed element is renamed', '{<a k="1" i="0"/>,,<a j="1" i="0"/>}<b/>', 'remove'],
    ['one attribute of a removed element changes', '{<a k="1" j="1"/>,,<a k="1" j="2"/>}<b/>', 'remove'],
    ['a removed element is renamed', `{<c>${A}</c>,,<d>${A}</d>}<b/>`, 'remove'],
    ['the children of a removed element swap', '{<a><x/><y/></a>,,<a><y/><x/></a>}<b/>', 'remove'],
    ['a removed element gets a last child', '{<a><x/></a>,,<a><x/><y/></a>}<b/>', 'remove'],
    ['a node moves into a removed element', `{${A},${A},,${A},}<s/>{<b><c/></b>,,<b><c/>${A}</b>}`, /remove/],
    ['a removed node is wrapped alone', `{${A},,<w>${A}</w>}<b/>`, 'remove'],
    ['a node gets two wrappers', `{${A},<v>${A}</v>,<w>${A}</w>}<b/>`, /move/],
    ['a removed node is wrapped and edited', '{,,<w>}<a>1</a>{<b>2</b>,,<b>3</b>}<c>4</c>{,,</w>}', 'remove'],
    ['a removed comment is rewritten', '<a/>{<!--one two three-->,,<!--one two four-->}<b/>', 'remove'],
    ['a removed record is rewritten', '{<p a="1" b="1"/>,,<p a="2" b="2"/>}<q/><p a="5" b="5"/>', 'remove'],
    ['a removed record is rewritten beside another', '<s/>{<p a="1" b="1"/>,,<p a="2" b="2"/>}<q/>{,<n/>,}', 'remove'],
    ['a child of a removed element is replaced', '{<a><x/><y>1</y></a>,,<a><x/><z>2</z></a>}<b/>', 'remove'],
    [
      'a node moves into two new places',
      `{${A},,}<b>{,<w>${A}</w>,,<w>${A}</w>,}</b><c>{,,<w>${A}</w>,,<w>${A}</w>}</c>`,
      /move/,
    ],
    ['the one record that moved is removed', '{<p k="1"/>,,}<p k="2"/><p k="3"/>{,<p k="1"/>,,<p k="1"/>,}', 'remove'],
  ])('it is a conflict if %s', (_, content, kinds) =>
    expectConflict(inRoot(content), kinds instanceof RegExp ? expect.stringMatching(kinds) : kinds),
  );
});

describe('values', () => {
  test.each([
    [
      'attributes are added and removed on both sides',
      '<a{ i="1",, i="1"}{ j="2", j="2",}{ k="3",,}{, n="4", n="4"}/>',
    ],
    ['both sides rename an attribute, and one edits another', '<a {i,j,j}="long" k="{1,2,1}" m="{1,1,2}"/>'],
    ['an attribute is renamed beside an edit', '<a {i,j,i}="long" k="{1,1,2}"/>'],
    ['one new attribute has two spellings of a number', '<a{, n="1.0", n="1"}/>', { as: { '//@n': 'number' } }],
    ['new texts differ only in ignored whitespace', '<a>{x,y  z,y z}</a>', { ignoreWhitespace: true }],
    ['an instruction and a comment each change', '<?p {1,2,1}?><!--note {1,1,2}-->'],
    ['both sides add the same words and markup', '<a/>{,one <b/> two,one <b/> two}<c k="{1,2,1}" j="{1,1,2}"/>'],
    ['a text is split, and another passage edited', 'one{,<br/>,} two<hr/>{three,three,four}'],
    ['both sides split a text alike', 'one{,<b>x</b>,<b>x</b>} two<hr/>{3,4,3}<hr/>{5,5,6}'],
    ['an element is added after a text that is edited', '{one,one,two}{,<br/>,}'],
  ])('it is clean if %s', (_, content, ...[options]) => expectClean(inRoot(content), options));

  test.each([
    ['an attribute is removed and changed', '<a j="{1,2,1}"{ k="1",, k="2"}/>', 'remove'],
    ['an attribute is removed and renamed', '<a j="{1,2,1}"{ k="long",, n="long"}/>', 'remove'],
    ['an attribute gets two names', '<a {i,j,k}="long"/>', 'rename'],
    ['a new attribute has two values', '<a{, n="1", n="2"} k="0"/>', 'add'],
    ['one number is changed to two', '<a>{1,2,3}</a>', 'change', { as: { '//a': 'number' } }],
    ['the rule for order is about another list', '<a/><u/>{,<x/>,<y/>}', 'add', { unordered: ['//u'] }],
    ['additions to an unordered list stand in text', 'one<a/>{,<x/>,<y/>}', 'add', UNORDERED],
    ['new fields stand in text', 'one<a/>{,<x/>,<y/>}', 'add', { ignoreFieldOrder: true }],
    ['one of the new fields has the same name', '<a/>{,<x>1</x>,<y/><x>2</x>}', 'add', { ignoreFieldOrder: true }],
    ['a new comment meets a new field', '<a/>{,<!--x-->,<y/>}', 'add', { ignoreFieldOrder: true }],
    ['two spellings are ignored', '<a>{1,2.0,2}</a>', 'change', { ignore: ['//a/text()'], as: { '//a': 'number' } }],
    ['a renamed attribute gets a new value', '<a {i="long",j="long",i="short"}/>', 'change'],
    ['an attribute is renamed to one that is added', '<a {i="long",j="long",i="long" j="2",j="long",j="2"}/>', 'add'],
    ['one new wrapper has two values', '{,<w k="1">,<w k="2">}<a>1</a><b>2</b>{,</w>,</w>}', 'add'],
    ['a comment and an instruction each change twice', '<!--note {1,2,3}--><?p {1,2,3}?>', 'change change'],
    ['one new text begins with the other', '<a/>{,one,one<b/>}<c/>', 'add'],
    ['one new element is followed by a text on one side', '<a/>{,<b/>,<b/>one}<c/>', 'add'],
    ['a split passage is edited', '{0,1,0}<hr/>{one two,one<br/> two,one three}<hr/>{5,5,6}', 'change'],
    ['a joined passage is edited', '{one<br/>two,one two,one<br/>three}<hr/>{5,5,6}', /change/],
    ['a split passage is emptied', '<hr/>{one two,one<br/> two,}<img/>', /./],
    ['one of two texts in a split passage is edited', '{a b<i>x</i>c,a<br/> b c,a b<i>x</i>d}', /change/],
    ['two elements split one text', '{one two,one<br/> two,one<hr/> two}', /add/],
    ['a text is split in two places', '{a b c,a<br/> b c,a b<br/> c}', /change/],
  ])('it is a conflict if %s', (_, content, kinds, ...[options]) =>
    expectConflict(inRoot(content), kinds instanceof RegExp ? expect.stringMatching(kinds) : kinds, options),
  );

  test.each([
    ['additions that it covers', '<a/>{,<s>1</s>,<s>2</s>,<s>2</s>}', '//s'],
    ['a removal', '<a/>{<s>1</s>,,<s>2</s>,<s>2</s>}', '//s'],
    ['a value deep in its node', '<s><b k="{1,2,3,3}"/></s><c>{1,2,1}</c>', '/r/s'],
  ])('settle decides %s', (_, content, path) => {
    const [base, ours, theirs, merged] = versions(inRoot(content));
    expect(mergeXml(base, ours, theirs, { settle: { [path]: 'theirs' } })).toEqual({ merged, conflicts: [] });
  });

  test('a removed attribute has its place in the side that kept it', () => {
    const [base, remover, editor] = versions('<r{ k="1",, k="2"}/>');
    const kept = { path: '/r/@k', value: '2' };
    expect(mergeXml(base, remover, editor).conflicts).toMatchObject([{ node: 'attribute', theirs: kept }]);
    expect(mergeXml(base, editor, remover).conflicts).toMatchObject([{ node: 'attribute', ours: kept }]);
  });

  test('conflicts come in the order of the base, with their place in each version that has the node', () => {
    const [base, ours, theirs] = versions(
      '<r>|<a>{1,2,3}</a>|{<b>1</b>,,<b>2</b>}|<{c,d,e} k="1" j="2"/>|{,<x/>,<y/>}</r>',
    );
    const at = (path, line, rest = {}) => expect.objectContaining({ path, line, ...rest });
    const [one, two, three] = ['1', '2', '3'].map((value) => at('/r/a/text()', 2, { value }));
    expect(mergeXml(base, ours, theirs).conflicts).toStrictEqual([
      { kind: 'change', node: 'text', base: one, ours: two, theirs: three },
      { kind: 'remove', node: 'element', base: at('/r/b', 3), theirs: at('/r/b', 3) },
      {
        kind: 'rename',
        node: 'element',
        base: at('/r/c', 4, { value: 'c' }),
        ours: at('/r/d', 4),
        theirs: at('/r/e', 4),
      },
      { kind: 'add', node: 'element', ours: at('/r/x', 5), theirs: at('/r/y', 5) },
    ]);
  });
});

describe('an edit is carried over', () => {
  test.each([
    ['to a renamed element with three values', '<{a,b,a} i="1" j="2" k="3"{,, n="4"}/>'],
    ['to a renamed element with a key', '<{a,b,a} id="x" k="{1,1,2}"/><c/>'],
    ['to a value that both sides renamed', '<{a,b,b}{, k="1",}>{one two,one two,one two three}</{a,b,b}>'],
    ['to the only element of its name', '<a i="{1,2,1}" j="{1,2,1}" k="{1,1,2}"/><b/>'],
    ['to the only element of its name, whose title changed', '<a><name>{x,y,x}</name><k>{1,1,2}</k></a>'],
    ['to a record that keeps its id', '<p id="a" i="{1,3,1}" j="{1,1,2}"/><p id="b" i="2" j="{1,2,1}"/>'],
    [
      'to a record that both sides gave one new id',
      '<p id="{a,c,c}" i="{1,2,1}" j="{1,1,2}" k="u v w" m="x"/><p id="b"/>',
    ],
    ['to a large record without a key', `<p><n>{a,c,a}</n>${fields(20)}<v>{1,1,2}</v></p><p><n>b</n></p>`],
    ['to one of two equal records that both stay', '<p v="1"{,, w="2"}/><p v="1"/><q/>{,<n/>,}'],
    ['to a record whose equal was removed elsewhere', '<p v="1"{,, w="2"}/><q/><s/>{<p v="1"/>,,<p v="1"/>}'],
    [
      'to the last of three records, of which the first is gone',
      '<q/>{<p v="1"/>,,<p v="1"/>}<s/><p v="1"{,, w="2"}/><p v="1"/>',
    ],
    ['to one of two equal records, of which the other changed', '<p v="1"{,, w="2"}/><p v="1"{, u="3",}/>'],
    [
      'to a record that keeps the field that may be its key',
      '<q/><p a="u" i="{1,2,1}" j="{1,1,2}" k="1"/><p a="v" i="1" j="1" k="1"/>',
    ],
  ])('%s', (_, content) => expectClean(inRoot(content)));

  test('to a root that is renamed and rewritten', () => expectClean('<{a,b,a} k="{1,2,1}">{x,x,y}</{a,b,a}>'));

  test.each([
    [
      'to a record that its place tells, between unchanged neighbours',
      'xxx11 {xxy11,xxy21,xxy12,xxy22} xyx11 xyy11 yxx11 yyy11',
    ],
    ['to the first of such records', '{xxx11,xxx21,xxx12,xxx22} xxy11 xyx11 xyy11 yxx11 yyy11'],
  ])('%s', (_, list) => expectClean(records(list)));
});

describe('an edit is a conflict where the other side', () => {
  test.each([
    ['changed a field that may be the key', '{u111,w111,u112} v111'],
    ['changed and moved a record without a key', '{xxx11,,xxx12} xxy11 xyx11 xyy11 yxx11 yyy11 {,xxx21,}'],
    [
      'changed a record without a key and its next neighbour',
      'xxx11 {xxy11,xxy21,xxy12} {xyx11,xyx31,xyx11} xyy11 yxx11 yyy11',
    ],
    [
      'changed a record without a key and added one before it',
      'xxx11 {,zzzzz,} {xxy11,xxy21,xxy12} xyx11 xyy11 yxx11 yyy11',
    ],
    ['removed the first of two equal records, or the second', '{xx xx,xx,xx xx2} yy'],
    ['removed the second of two equal records, or the first', '{xx xx,xx,xx2 xx} yy'],
    ['removed one of three equal records after others', 'yy yz {xx xx xx,xx xx,xx xx xx2}'],
    ['moved one of several records that nothing but their place tells', '{xxx,,xxx2} xxy xyx xyy yxx yyy {,xxx,} xxx'],
  ])('%s', (_, list) => expectSomeConflict(records(list)));

  test.each([
    ['renamed an element with two values', '<{a,b,a} i="1" j="2"{,, n="4"}/>'],
    ['renamed an element and changed a third of it', '<{a,b,a} i="1" j="2" k="{3,4,3}"{,, n="4"}/>'],
    ['changed the id of a record', '<p id="{a,c,a}" i="1" j="2" k="{1,1,2}"/><p id="b"/>'],
    [
      'changed half of a large record',
      `<p>{${fields(20)},${fields(20).replace(/v(?=\d<)/g, 'w')},${fields(20)}}{,,<v/>}</p><p>${fields(20).replaceAll('v', 'u')}</p>`,
    ],
  ])('%s', (_, content) => expectSomeConflict(inRoot(content)));
});

describe('where a merge by lines is clean', () => {
  const pom = (list, content) => `<project><modelVersion/>|<${list}>|${content}|</${list}>|</project>`;
  const profile = (id, rest) =>
    pom('profiles', `<profile>|<id>${id}</id>|<build>${rest}</build>|<v>{1,1,2}</v>|</profile>`);
  const commented = (comment) =>
    `<r>|{,<n/>|,}<p k="zero"/>|{<p k="one">,${comment},<p k="one">}|<a/>|<v>{1,1,2}</v>|<b/>|{</p>,</p>-->,</p>}|</r>`;

  test.each([
    ['it stands for an edit to a record that was commented out', commented('<!--<p k="one">'), KEYED],
    ['it stands for an edit to a profile with a new name', profile('{dev,test,dev}', fields(2))],
    ['it stands for an edit to a large profile with a new name', profile('{dev,test,dev}', fields(20))],
    [
      'it stands for a record whose key is only guessed',
      '<r>|<p>|<id>{a,c,a}</id>|<s/>|<v>{1,1,2}</v>|</p>|<p><id>b</id></p>|</r>',
    ],
    ['it stands if a key was doubled already', '<r>|<p k="1"/>|<a>{1,2,1}</a>|<p k="1"/>|<b>{1,1,2}</b>|</r>', KEYED],
    ['it stands if one key is added to two lists', '<r>|<a>|{,<p k="1"/>|,}</a>|<b>|{,,<p k="1"/>|}</b>|</r>', KEYED],
    ['it stands for one value added on each side of a blank line', '<r>|<a/>|{,<n>1</n>|,}|{,,<n>1</n>|}<b/>|</r>'],
    ['it stands for one attribute value added in that way', '<r>|<a/>|{,<n v="1"/>|,}|{,,<n v="1"/>|}<b/>|</r>'],
    ['it stands if one side doubles a key', '<r>|<p k="1"/>|{,<p k="1"/>|,}<a/>|<b>{1,1,2}</b>|</r>', KEYED],
  ])('%s', (_, template, ...[options]) => expectClean(template, options));

  test.each([
    ['a comment took the place of the edited record, without its key', commented('<!--<p k="two">'), KEYED],
    [
      "the user's key of an edited section changed",
      `<r>|<p k="{a,b,a}">|<s>${fields(3)}</s>|<v>{1,1,2}</v>|</p>|</r>`,
      KEYED,
    ],
    [
      'an edited dependency was replaced',
      pom(
        'dependencies',
        '<dependency>|<artifactId>{a,b,a}</artifactId>|<groupId>g</groupId>|<version>{1,1,2}</version>|</dependency>',
      ),
    ],
    ['an edited profile was replaced with another', profile('{dev,test,dev}', `{${fields(9)},<x>1</x>,${fields(9)}}`)],
    [
      'a record moves in beside a new one with its key',
      '<r>|{<p k="1">x</p>|,,<p k="1">x</p>|}<a>|{,<p k="1">x</p>|,}<b/>|{,,<p k="1">y</p>|}</a>|</r>',
      KEYED,
    ],
    [
      'one side gives a record the key that the other adds',
      '<r>|<p k="{1,2,1}"/>|<a/>|<b/>|{,,<p k="2" v="1"/>|}</r>',
      KEYED,
    ],
  ])('it is refused if %s', (_, template, ...[options]) => expectSomeConflict(template, options));
});

describe('independent records', () => {
  const inDict = (content) => `<plist><dict><key>A</key><true/>${content}</dict></plist>`;
  const inResources = (content) => `<resources><string name="a">A</string>${content}</resources>`;
  const [B, C] = ['<!--b--><string name="b">B</string>', '<string name="c">C</string>'];

  test('follow each other with their comments, ours first', () =>
    expectClean(inResources(`{,${B},${C},${B}${C},${C}${B}}`)));

  test.each([
    ['before the records of a later name', 'classAccesses classAccesses fieldPermissions tabVisibilities'],
    ['by name between two other lists', 'classAccesses fieldPermissions pageAccesses tabVisibilities'],
    ['after their namesake in an unsorted file', 'tabVisibilities tabVisibilities fieldPermissions pageAccesses'],
    ['before their namesake in an unsorted file', 'pageAccesses tabVisibilities classAccesses classAccesses'],
  ])('stand %s for Salesforce', (_, names) => {
    const [before, early, late, after] = names.split(' ');
    const KEYS = {
      classAccesses: 'apexClass',
      fieldPermissions: 'field',
      pageAccesses: 'apexPage',
      tabVisibilities: 'tab',
    };
    const record = (name, key) => `<${name}><${KEYS[name]}>${key}</${KEYS[name]}></${name}>`;
    const [second, first] = [record(late, 'x'), `<!--why-->${record(early, 'y')}`];
    const content = `${record(before, 'a')}{,${second},${first},${first}${second}}${record(after, 'z')}`;
    expectClean(`<Profile xmlns="http://soap.sforce.com/2006/04/metadata">${content}</Profile>`);
  });

  test.each([
    ['a comment alone is no record', inResources(`{,<!--b-->,${C}}`), 'add'],
    ['an instruction meets an entry', inDict('{,<key>B</key><true/>,<?p?>}'), 'add'],
    ['one entry is added with two values', inDict('{,<key>B</key><true/>,<key>B</key><false/>}'), 'add'],
    ['an entry is removed and changed', inDict('{<key>B</key><date>1</date>,,<key>B</key><date>2</date>}'), 'remove'],
    [
      'a value gets a new type and new content',
      inDict('<key>B</key>{<real>1</real>,<date>1</date>,<real>2</real>}'),
      'change',
    ],
  ])('conflict where %s', (_, template, kinds) => expectConflict(template, kinds));
});
