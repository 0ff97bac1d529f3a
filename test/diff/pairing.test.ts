// Each example is an edit that has one natural description. The order of the changes is not checked here.
import { diffXml, mergeXml } from '../../src';

const r = (...content) => `<r>${content.flat().join('')}</r>`;
const range = (length, make) => Array.from({ length }, (_, at) => make(at));
const changesOf = (a, b, options = {}) =>
  diffXml(a, b, options).changes.map(({ kind, before, after }) => `${kind} ${(before ?? after).path}`);
const expectChanges = (a, b, expected, options = {}) =>
  expect(changesOf(r(a), r(b), options).sort()).toEqual(expected.toSorted());
const check = (_, a, b, ...expected) => expectChanges(a, b, expected);

/** An element whose attributes a, b, c… have the values that are given with blanks between. */
const e = (values, name = 'e') =>
  `<${name}${values.split(' ').reduce((all, v, at) => `${all} ${'abcde'[at]}="${v}"`, '')}/>`;
const p = (...texts) => texts.map((text) => `<p>${text}</p>`).join('');
const [X, Y, Z] = ['<x>1</x>', '<y>2</y>', '<z>3</z>'];
const EDITED = 'change /r/p[1]/text()';

test.each([
  ['the text with most words in common changed', p('a b c'), p('x y', 'a b d'), 'add /r/p[1]', 'change /r/p/text()'],
  ['digits are words', p('0 9', '1 8'), p('0 9 5'), EDITED, 'remove /r/p[2]'],
  ['other scripts have words', p('да нет', 'он мы'), p('он мы вы'), 'remove /r/p[1]', 'change /r/p[2]/text()'],
  ['an edited text can move', p('a b c', 'k', 'l'), p('k', 'l', 'a b c d'), 'move /r/p[1]', EDITED],
  ['a single value in the same place changed', p('a', 'k'), p('z', 'k'), EDITED],
  ['unlike values in different places are not paired', p('a', 'k'), p('k', 'z'), 'remove /r/p[1]', 'add /r/p[2]'],
  ['an empty element was filled', p('', 'k'), p(X + Y, 'k'), 'add /r/p[1]/x', 'add /r/p[1]/y'],
  ['an element was emptied', p(X + Y, 'k'), p('', 'k'), 'remove /r/p[1]/x', 'remove /r/p[1]/y'],
  ['the only element of its name moves', `<t>a</t>${X}${Y}`, `${X}${Y}<t>b</t>`, 'move /r/t', 'change /r/t/text()'],
  ['an empty element was spelled anew', `${X}<color/>`, `${X}<colour/>`, 'rename /r/color'],
  ['an empty element got a longer name', `${X}<size/>`, `${X}<maxSize/>`, 'rename /r/size'],
  ['unrelated empty elements are two', `${X}<mtu/>`, `${X}<spoofmac/>`, 'remove /r/mtu', 'add /r/spoofmac'],
  ['so are those with different numbers', `${X}<row1/>`, `${X}<row2/>`, 'remove /r/row1', 'add /r/row2'],
  ['a renamed element is known by its values', e('1 2 3 4'), e('1 2 3 5', 'f'), 'rename /r/e', 'change /r/e/@d'],
  ['another name with other content is another element', X, Y, 'remove /r/x', 'add /r/y'],
  ['a comment never becomes text', '<!--a-->', 'a', 'remove /r/comment()', 'add /r/text()'],
  ['a comment was edited', `<!--a-->${X}`, `<!--b-->${X}${Y}`, 'change /r/comment()', 'add /r/y'],
  ['the fewest siblings move', p('a', 'b', 'c', 'd'), p('d', 'a', 'b', 'c'), 'move /r/p[4]'],
  ['attributes pair by name', '<e a="1" b="2"/>', '<e b="1" a="2"/>', 'change /r/e/@a', 'change /r/e/@b'],
  ['another name and value is another attribute', '<e a="1"/>', '<e b="2"/>', 'remove /r/e/@a', 'add /r/e/@b'],
  ['two wrappers were added', X + Y, `<v><w>${X}${Y}</w></v>`, 'wrap /r/x', 'wrap /r/x'],
  ['two wrappers were removed', `<v><w>${X}${Y}</w></v>`, X + Y, 'unwrap /r/v', 'unwrap /r/v/w'],
  ['a wrapper can bring a child', X + Y, `<w>${X}${Y}${Z}</w>`, 'wrap /r/x', 'add /r/w/z'],
  ['a wrapper can take a child along', `<w>${X}${Y}${Z}</w>`, X + Y, 'unwrap /r/w', 'remove /r/w/z'],
  ['a wrapped element can change', e('1 2 3 4'), `<w>${e('1 2 3 5')}</w>`, 'wrap /r/e', 'change /r/e/@d'],
  ['an unwrapped element can change', `<w>${e('1 2 3 4')}</w>`, e('1 2 3 5'), 'unwrap /r/w', 'change /r/w/e/@d'],
  ['a wrapper can have the name of its content', p(X + Y), p(p(X + Y)), 'wrap /r/p'],
  ['a move into an old sibling is no wrap', `${X}<w/>`, `<w>${X}</w>`, 'move /r/x'],
  ['wrapped siblings can swap', X + Y + Z, `<w>${Z}${X}${Y}</w>`, 'wrap /r/z', 'move /r/z'],
  ['unwrapped siblings can swap', `<w>${X}${Y}${Z}</w>`, Z + X + Y, 'unwrap /r/w', 'move /r/w/z'],
  ['a wrap and an unwrap stand side by side', `${X}<v>${Y}</v>`, `<w>${X}</w>${Y}`, 'wrap /r/x', 'unwrap /r/v'],
  [
    'an element that is mostly new is no wrapper',
    X + p(1),
    `<w>${X}${Y}${Z}</w>`,
    'remove /r/x',
    'remove /r/p',
    'add /r/w',
  ],
  ['nor is one that is mostly gone', `<w>${X}${Y}${Z}</w>`, X + p(1), 'add /r/x', 'add /r/p', 'remove /r/w'],
  ['a rewritten text was not wrapped', 'a b c', '<w>a b d</w>', 'remove /r/text()', 'add /r/w'],
  ['an empty element is not a renamed full one', '<on/>', X, 'remove /r/on', 'add /r/x'],
  [
    'the same children mean a rename',
    '<e a="1" b="2">t</e>',
    '<f>t</f>',
    'rename /r/e',
    'remove /r/e/@a',
    'remove /r/e/@b',
  ],
  ['a record of only a key changed', '<e id="a"/>', '<e id="b"/>', "change /r/e[@id='a']/@id"],
  ['a similar record got a new id', '<e id="a" v="1"/>', '<e id="b" v="1"/>', "change /r/e[@id='a']/@id"],
  [
    'a record with a new id and value is new',
    e('1', 'e id="a"'),
    e('2', 'e id="b"'),
    "remove /r/e[@id='a']",
    "add /r/e[@id='b']",
  ],
  [
    'the only element of its name may be all new',
    [X, e('1 2')],
    e('3 4'),
    'remove /r/x',
    'change /r/e/@a',
    'change /r/e/@b',
  ],
  [
    'one value of five is too little in common',
    [e('1 2 3 4 5'), e('0')],
    [e('1 6 7 8 9'), e('0')],
    'remove /r/e[1]',
    'add /r/e[1]',
  ],
  ['a word beside an old element was marked up', `${X}a b`, `${X}a <b>b</b>`, 'wrap /r/text()'],
  ['two words lost their markup', 'a <b>b</b> c <i>d</i> e', 'a b c d e', 'unwrap /r/b', 'unwrap /r/i'],
  ['an element with a new word is no wrap', 'a b ', 'a b <b>c</b>', 'add /r/b'],
  ['a word before an old element was marked up', `a b${X}c`, `a <b>b</b>${X}c`, 'wrap /r/text()[1]'],
  ['markup and an element were removed', `a <b>b</b>${X}${Y}`, `a b${X}`, 'unwrap /r/b', 'remove /r/y'],
])('%s', check);

test('two root elements are one, however unlike they are', () => {
  expect(changesOf('<!--c--><a>x</a>', '<!--c--><b>y</b>')).toEqual(['rename /a', 'change /a/text()']);
});

describe('between parents', () => {
  const from = (content, a = 'a', b = 'b') => `<${a} id="m">${content}</${a}><${b} id="n"/>`;
  const to = (content, a = 'a', b = 'b') => `<${a} id="m"/><${b} id="n">${content}</${b}>`;
  const big = p(X + Y + Z + X + Y);

  test.each([
    ['an element that is mostly the same has moved', from(e('1 2 3 4')), to(e('1 2 3 5')), 'change move'],
    ['an element that is half new has not', from(e('1 2 3 4')), to(e('1 2 5 6')), 'add remove'],
    ['one similar value is too little to follow', from(p('a b c d')), to(p('a b c d e')), 'add remove'],
    ['another id is another element', from(e('1 2 3 4', 'e id="p"')), to(e('1 2 3 4', 'e id="q"')), 'add remove'],
    ['text does not move', from('some words'), to('some words'), 'add remove'],
    ['a comment does', from('<!--c-->', 'u', 'u'), to('<!--c-->', 'u', 'u'), 'move'],
    ['a large part moves from one record to another', from(big, 'u', 'u'), to(big, 'u', 'u'), 'move'],
    ['large twins both move', from(big + big), to(big + big), 'move move'],
    ['small twins are not followed', from(X + X), to(X), 'add remove remove'],
  ])('%s', (_, a, b, kinds) => {
    const { changes } = diffXml(r(a), r(b));
    expect(changes.map(({ kind }) => kind).sort()).toEqual(kinds.split(' '));
  });

  const item = (size, note = 'a') => `<item id="k"><size>${size}</size><note>${note}</note><tag>t</tag></item>`;
  const keyless = (size) => p(`<size>${size}</size>${X}`);
  const into = (content) => r(`<new>${X}${Y}${Z}${content}</new>`);
  const outOf = (content) => r(`<old><q/><s/><t/>${content}</old>`);

  test.each([
    ['into a new element', r(item(1)), into(item(1)), r(item(2)), into(item(2))],
    ['there, and was edited too', r(item(1)), into(item(1, 'b')), r(item(2)), into(item(2, 'b'))],
    ['there without a key', r(keyless(1)), into(keyless(1)), r(keyless(2)), into(keyless(2))],
    ['out of a removed element', outOf(item(1)), r(item(1)), outOf(item(2)), r(item(2))],
  ])('a merge takes an edit along with a record that moved %s', (_, base, ours, theirs, merged) => {
    expect(mergeXml(base, ours, theirs)).toMatchObject({ merged, conflicts: [] });
  });
});

describe('in a long list', () => {
  const rows = range(300, (at) => `<v>w${at}</v>`);

  test('a removal, an edit, an addition and a far move are each found once', () => {
    const edited = rows.with(100, '<v>w100 more</v>').toSpliced(250, 0, X).toSpliced(200, 1).toSpliced(5, 1);
    expectChanges(
      rows,
      [rows[200], ...edited],
      ['move /r/v[201]', 'remove /r/v[6]', 'change /r/v[101]/text()', 'add /r/x'],
    );
  });

  test('a short block moves past a longer one', () => {
    expectChanges(
      rows,
      [...rows.slice(3), ...rows.slice(0, 3)],
      range(3, (at) => `move /r/v[${at + 1}]`),
    );
  });

  test.each([
    ['values that are all new pair by their place', (at) => `a${at}`, (at) => `b${at}`, false],
    [
      'texts in any order pair by their rare words',
      (at) => `the old a${at} b${at}`,
      (at) => `the new a${at} b${at}`,
      true,
    ],
  ])('%s', (_, before, after, ignoreChildOrder) => {
    const [a, b] = [range(70, before), range(70, after)];
    const { changes } = diffXml(r(p(...a)), r(p(...(ignoreChildOrder ? b.toReversed() : b))), { ignoreChildOrder });
    const pairs = changes.map((change) => [change.before?.value, change.after?.value]);
    expect(pairs.sort()).toEqual(a.map((value, at) => [value, b[at]]).sort());
  });
});

describe('under options', () => {
  const [NEAR, ANY_ORDER, FIELDS] = [{ tolerance: 0.1 }, { ignoreChildOrder: true }, { ignoreFieldOrder: true }];
  const [HOLES, ANY] = [{ placeholders: true }, '${xmlunit.ignore}'];

  test.each([
    ['near values hide no addition', NEAR, p(1, 3, 5), p(0.9, 7, 2.9, 4.9), 'add /r/p[2]'],
    ['near values hide no move', NEAR, p(1, 3, 5), p(4.9, 0.9, 2.9), 'move /r/p[3]'],
    ['a near value in place beats an equal one elsewhere', NEAR, p(1, 5, 1.1, 9), p(1.1, 5, 1), 'remove /r/p[4]'],
    [
      'near values between two edits stay',
      NEAR,
      [X, p(1, 5, 1.1), Y],
      p(1.05, 5.1, 1.05),
      'remove /r/x',
      'remove /r/y',
    ],
    ['unordered siblings pair by likeness', ANY_ORDER, p('a b c', 'x y z', 'k'), p('k', 'x y z', 'a b d'), EDITED],
    ['unordered siblings still move past text', ANY_ORDER, [X, Y, 't', Z, p(1)], [Y, 't', p(1), Z, X], 'move /r/x'],
    ['only namesakes move among fields', FIELDS, [X, p('a', 'b', 'c'), Y], [Y, p('c', 'a', 'b'), X], 'move /r/p[3]'],
    ['a new field moves no other', FIELDS, [p('a'), X, p('b')], [X, p('a', 'n', 'b')], 'add /r/p[2]'],
    ['an extra attribute is no rename', { subset: true }, '<e a="1"/>', '<e b="1"/>', 'remove /r/e/@a'],
    ['a placeholder covers all content', HOLES, [p(ANY), X], p(Y + Z), 'remove /r/x'],
    ['a placeholder for an id is no other key', HOLES, e('1', `e id="${ANY}"`) + X, e('1', 'e id="k"'), 'remove /r/x'],
    ['an extra element is not listed', { subset: true }, [X, p('a')], [Y, X, p('b'), Z], 'change /r/p/text()'],
  ])('%s', (_, options, a, b, ...expected) => expectChanges(a, b, expected, options));

  test('a comment on an Android resource goes with that resource', () => {
    const [a, b] = ['a', 'b'].map((name) => `<string name="${name}">${name}</string>`);
    const before = `<resources><!--one-->${a}<!--two-->${b}<!--end--></resources>`;
    const after = `<resources><!--second-->${b}<!--one-->${a}<!--last--></resources>`;
    const { changes } = diffXml(before, after, { preset: 'android' });
    expect(changes.map((change) => `${change.before?.value} ${change.after?.value}`)).toEqual([
      'two second',
      'end last',
    ]);
  });
});

describe('the key of a list', () => {
  /** Records with commas between, each with values for the attributes of these names. A dash leaves one out. */
  const list = (names, records) =>
    records.split(', ').map((record) => {
      const values = record.split(' ').map((value, at) => (value === '-' ? '' : ` ${names.split(' ')[at]}="${value}"`));
      return `<e on="y"${values.join('')}/>`;
    });

  test.each([
    ['a name beats another unique field', 'city name', 'p a, q b, r c', "[@name='a']"],
    ['an id beats a name', 'name id', 'a p, b q, c r, d s', "[@id='p']"],
    ['a field that ends in Code beats a plain one', 'city zipCode', 'p a, q b, r c', "[@zipCode='a']"],
    ['a word beats a number', 'size city', '1 p, 2 q, 3 r, 4 s', "[@city='p']"],
    ['a word beats a date', 'day city', '2020-01-01 p, 2020-01-02 q, 2020-01-03 r', "[@city='p']"],
    ['a word beats a phrase', 'note city', 'a&#32;b p, c&#32;d q, e&#32;f r', "[@city='p']"],
    ['a number with the name of a key will do', 'order_no', '7, 8, 9', "[@order_no='7']"],
    ['any number will do in a long list', 'size', range(12, (at) => 10 + at).join(', '), "[@size='10']"],
    ['a field that a record lacks is none', 'code city', 'a p, - q, c r, d s', "[@city='p']"],
    ['a repeated id is none', 'id', 'a, a, b', '[1]'],
    ['an id that reads well beats a better name', 'name id', 'a p1, b q1, c -, d s1', "[@id='p1']"],
    ['a serial number that a record lacks does not', 'name id', 'a 11, b 12, c -, d 14', "[@name='a']"],
    ['a long text is none', 'note size', range(8, (at) => `${'x'.repeat(200)}${at} ${at}`).join(', '), "[@size='0']"],
    [
      'one repeat in a long list does no harm',
      'u',
      range(40, (at) => `k${at || 'a'}`)
        .with(9, 'k8')
        .join(', '),
      "[@u='ka']",
    ],
    [
      'a name wins from behind many fields',
      'a b c d f g h uid',
      'p p p p p p p p, q q q q q q q q, r r r r r r r r',
      "[@uid='p']",
    ],
    ['the pair that is unique wins', 'name in at', 'a x p, a x q, b z p, b z q', "[@name='a'][@at='p']"],
    ['two fields beat a number', 'size name in', '1 a x, 2 b x, 3 a z, 4 b z', "[@name='a'][@in='x']"],
    ['two plain fields of a short list are unique by chance', 'u v', 'a x, b x, a z, b z', '[1]'],
    ['two plain fields of a long list are not', 'u v', 'a x, b x, c x, d x, a z, b z, c z, d z', "[@u='a'][@v='x']"],
  ])('%s', (_, names, records, predicate) => {
    const before = list(names, records);
    expectChanges(before, before.with(0, before[0].replace('"y"', '"n"')), [`change /r/e${predicate}/@on`]);
  });

  test('is the field that keeps its values, though another sounds more like a key', () => {
    const [a, b] = ['a p, b q, c r, d s', 'a p, b q, x r, y s'].map((records) => list('code city', records));
    expectChanges(a, b, ["change /r/e[@city='r']/@code", "change /r/e[@city='s']/@code"]);
  });

  test('is not a code that went to another record, where two other fields agree', () => {
    const [a, b] = ['a p f, b q g, c r h, d s i', 'b p f, c q g, d r h, a s i'].map((records) =>
      list('code city zone', records),
    );
    const { changes } = diffXml(r(a), r(b));
    expect(changes.map(({ before, after }) => before?.value + after?.value)).toEqual(['ab', 'bc', 'cd', 'da']);
  });

  test('is a name that nearly all records keep, rather than a serial number', () => {
    const before = list('name serial', range(20, (at) => `n${at} ${at}`).join(', '));
    expectChanges(before, before.with(3, before[3].replace('n3', 'x')), ["change /r/e[@name='n3']/@name"]);
  });

  test.each([
    ['a value from a short list', 'a red, b tan, c tan, d tan', 'x red, b tan, c tan, d tan'],
    ['a word that others have too', 'a p.org, b q.org, c r.org, d s.org', 'x t.org, b q.org, c r.org, d s.org'],
    ['one rare word of many', 'a f.g.h.i.j, b q, c r, d s', 'x f.k.l.m.n, b q, c r, d s'],
  ])('is not overruled by %s', (_, a, b) => {
    expectChanges(list('name v', a), list('name v', b), ["remove /r/e[@name='a']", "add /r/e[@name='x']"]);
  });

  test("is never overruled if it is the user's", () => {
    const expected = ["remove /r/e[@a='1']", "add /r/e[@a='9']"];
    expectChanges(e('1 2 3 4'), e('9 2 3 4'), expected, { keys: { '//e': '@a' } });
  });

  test("of the user's tells letter cases apart", () => {
    expectChanges(e('k 2 3'), e('K 2 3'), ["remove /r/e[@a='k']", "add /r/e[@a='K']"], { keys: { '//e': '@a' } });
  });

  test('is not a serial number that shifted, though no single field is unique', () => {
    const records = (...values) =>
      values.map((value, at) => `<e id="${at + 9}"><x>${value >> 1}</x><x>${value & 1}</x></e>`);
    const renumbered = [10, 11, 12].map((id) => `change /r/e[@id='${id}']/@id`);
    expectChanges(records(0, 1, 2, 3), records(1, 2, 3), ["remove /r/e[@id='9']", ...renumbered]);
  });

  test('may be all that a record holds, and then it changes', () => {
    const records = (ids) => ids.replace(/./g, '<e id="$&"/>');
    expectChanges(records('abcd'), records('abxd'), ["change /r/e[@id='c']/@id"]);
  });

  test('holds where two records swapped their content', () => {
    const records = (...contents) =>
      contents.map((content, at) => `<e id="${at}"><x>${content}</x><y>${content}</y></e>`);
    const expected = [0, 1].flatMap((id) => ['x', 'y'].map((field) => `change /r/e[@id='${id}']/${field}/text()`));
    expectChanges(records('a', 'b'), records('b', 'a'), expected);
  });

  test.each([
    ['elements without their indentation', '\n <a>1</a>\n <b>2</b>\n', '<a>1</a><b>2</b>', {}],
    ['a number', '02', '2', { as: { '//k': 'number' } }],
    ['text without its extra blanks', 'a  b', 'a b', { ignoreWhitespace: true }],
  ])("of the user's compares as %s", (_, first, second, options) => {
    const [a, b] = [r(p(`<k>${first}</k>${X}`)), r(p(`<k>${second}</k>`))];
    expect(changesOf(a, b, { ...options, keys: { '//p': 'k' } })).toEqual([expect.stringMatching(/^remove .*\/x$/)]);
  });
});
