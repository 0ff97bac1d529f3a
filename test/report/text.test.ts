import * as fs from 'node:fs';
import { join } from 'node:path';
import { diffXml, formatDiff } from '../../src';
import { root } from '../support/command';

const report = (a, b, options = {}, formatOptions = {}) =>
  formatDiff(diffXml(a, b, options), 'text', formatOptions)
    .replace(/^--- a\n\+\+\+ b\n|\n\n\d+ changes? \([^]*/g, '')
    .split('\n');
/** The rows without their numbers. */
const rowsOf = (...pair) =>
  report(...pair)
    .slice(1)
    .map((row) => row.slice(10));
/** The marked parts, which colour shows even in short lines. */
const marksOf = (a, b, options = {}) =>
  Array.from(
    report(a, b, options, { color: true })
      .join()
      // eslint-disable-next-line no-control-regex
      .matchAll(/\x1b\[7m(.*?)\x1b\[27m/g),
    ([, text]) => text,
  );
const inRoot = (...contents) => contents.map((content) => `<r>${content}</r>`);
const onLines = (...lists) => lists.map((list) => `<r>\n${list.join('\n')}\n</r>\n`);

test('a change stands in its own line, under the path of its record and between its neighbours', () => {
  const shop = (name) =>
    `<shop>\n<item id="a"/>\n<item id="b">\n  <name>${name}</name>\n  <price>2</price>\n</item>\n<item id="c"/>\n</shop>`;
  expect(formatDiff(diffXml(shop('Steel can'), shop('Copper can'))).split('\n')).toEqual([
    '--- a',
    '+++ b',
    "@@ //item[@id='b']  name: Steel can → Copper can",
    '   2   2    <item id="a"/>',
    '   3   3    <item id="b">',
    '   4      -   <name>Steel can</name>',
    '       4  +   <name>Copper can</name>',
    '   5   5      <price>2</price>',
    '   6   6    </item>',
    '',
    '1 change (1 changed)',
    '',
  ]);
});

test.each([
  ['words', 'the red fox ran home', 'the blue fox ran away', ['red', 'home', 'blue', 'away']],
  ['trailing spaces', 'done', 'done  ', ['··']],
  ['a no-break space', 'a b', 'a\u00a0b', [' ', '<U+00A0>']],
  ['one part of a name', 'max_width_dp', 'max_height_dp', ['width', 'height']],
  [
    'whole numbers',
    'at x 10.25 or x -3.5e-2 too',
    'at x 10.26 or x 3.5e-2 too',
    ['10.25', '-3.5e-2', '10.26', '3.5e-2'],
  ],
  ['whole words', "but it can't be café", 'but it can be cafés', ["can't", 'café', 'can', 'cafés']],
  ['single ideographs', '了解您的历史', '了解您的提交历史', ['提交']],
  ['a terminal control', 'x', '\u009b', ['x', '<U+009B>']],
  ['all of a date', '2017-09-30T02:59:26', '2022-09-24T20:59:54', ['2017-09-30T02:59:26', '2022-09-24T20:59:54']],
  [
    'a word that became an element',
    'Press OK to <i>go</i> on.',
    'Press <b>Next</b> to <i>go</i> on.',
    ['OK', '<b>Next</b>'],
  ],
  ['the tags that were put around words', 'go on now', 'go <b>on</b> now', ['<b>', '</b>']],
  [
    'both names of a renamed element',
    '<p>one <b>two three</b></p>',
    '<p>one <i>two three</i></p>',
    ['b', 'b', 'i', 'i'],
  ],
])('it marks %s', (_, before, after, expected) => {
  expect(marksOf(...inRoot(before, after))).toEqual(expected);
});

test.each([
  [{ ignore: ['//@n'] }, 'the old <b n="1">x</b>', 'the new <b n="2">x</b>'],
  [{ tolerance: 1 }, 'the old <b n="1">1</b>', 'the new <b n="2">2</b>'],
  [{ ignoreChildOrder: true }, 'the old <b/><i/>', 'the new <i/><b/>'],
  [{ subset: true }, 'the old <b/>', 'the new <b/><i/>'],
  [{}, 'the old <b x="1" y="2"/>', `the new <b y='2' x='1'></b>`],
  [{}, 'caf&#233; or tea is old', 'café or tea is new'],
  [{}, '<![CDATA[it is]]> old', 'it is new'],
  [{ ignoreComments: true }, 'it is<!--a--> old', 'it is<!--b--> new'],
  [{ ignoreWhitespace: true }, ' it   is old', 'it is new'],
  [{ mask: { '/r': '\\d+ms' } }, 'took 12ms and is old', 'took 345ms and is new'],
  [{ as: { '/r': 'tokens' } }, 'x y old', 'y x new'],
])('it marks nothing that does not count under %j in %j', (options, a, b) => {
  expect(marksOf(...inRoot(a, b), options)).toEqual(['old', 'new']);
});

test('it does not mark the numbers of a list that are within the tolerance', () => {
  expect(marksOf(...inRoot('1 2 3.0', '1.001 7 3'), { as: { '/r': 'numbers' }, tolerance: 0.01 })).toEqual(['2', '7']);
});

test('without colour, brackets stand only in a long line, or one that also differs in what does not count', () => {
  expect(rowsOf('<r a="1" b="2"/>', '<r a="1" b="3"/>')).toEqual(['- <r a="1" b="2"/>', '+ <r a="1" b="3"/>']);
  expect(rowsOf('<r a="1" b="2"/>', '<r b="3" a="1"/>')).toEqual(['- <r a="1" b="[-2-]"/>', '+ <r b="{+3+}" a="1"/>']);
  expect(rowsOf(...inRoot(`${'long '.repeat(15)}old`, `${'long '.repeat(15)}new`))[1]).toContain('long {+new+}</r>');
});

test('a line that differs only in what does not count is context, as the second file has it', () => {
  expect(rowsOf(...onLines(["<a x='1'/>", '<b>1</b>'], ['<a x="1"></a>', '<b>2</b>']))).toEqual([
    '  <r>',
    '  <a x="1"></a>',
    '- <b>1</b>',
    '+ <b>2</b>',
    '  </r>',
  ]);
});

test('in a list that may swap, a row has the numbers of its own line in both files', () => {
  const [a, b] = onLines(['<a/>', '<b>1</b>', '<c/>'], ['<c/>', '<b>2</b>', '<a/>']);
  expect(report(a, b, { ignoreChildOrder: true }).slice(2, 6)).toEqual([
    '   4   2    <c/>',
    '   3      - <b>1</b>',
    '       3  + <b>2</b>',
    '   2   4    <a/>',
  ]);
});

test('in a long line, each edit is marked by itself, and only what is unchanged is cut', () => {
  const points = Array.from({ length: 400 }, (_, at) => `${at % 7}.5,${at % 11}.25`);
  const [removed, added] = rowsOf(
    ...inRoot(points.join(' '), points.map((point, at) => (at % 150 === 50 ? `9${point}` : point)).join(' ')),
  );
  expect(removed.match(/\[-.*?-\]/g)).toEqual(['[-1.5-]', '[-4.5-]', '[-0.5-]']);
  expect(added.match(/\{\+.*?\+\}/g)).toEqual(['{+91.5+}', '{+94.5+}', '{+90.5+}']);
  expect(added.length).toBeLessThan(600);
});

test('in a value of several lines, each edit has its line and its context', () => {
  const lines = Array.from({ length: 20 }, (_, at) => `step ${at + 2}`);
  expect(report(...onLines(lines, lines.with(3, 'step five').toSpliced(15, 0, 'stop')), {}, { context: 1 })).toEqual([
    '@@ /r  changed text',
    '   4   4    step 4',
    '   5      - step 5',
    '       5  + step five',
    '   6   6    step 6',
    '@@ /r  changed text',
    '  16  16    step 16',
    '      17  + stop',
    '  17  18    step 17',
  ]);
});

test('the start tag of a record is shown even if it stands far above', () => {
  const record = (last) => [
    '<p id="a"/>',
    '<p id="b">',
    ...'cdefgh'.split('').map((name) => `<${name}/>`),
    `<z>${last}</z>`,
    '</p>',
  ];
  expect(rowsOf(...onLines(record(1), record(2))).slice(0, 3)).toEqual(['  <p id="b">', '⋮', '  <f/>']);
});

describe('what is the same in both files is printed once', () => {
  test('in a wrap', () => {
    expect(
      report(...onLines(['<a/>', '<b/>', '<z/>'], ['<w>', '  <a/>', '  <b/>', '</w>', '<z/>'])).slice(0, 6),
    ).toEqual([
      '@@ /r  wrapped 2 elements in <w>',
      '   1   1    <r>',
      '       2  + <w>',
      '   2   3      <a/>',
      '   3   4      <b/>',
      '       5  + </w>',
    ]);
  });

  test('in a move, which says what now stands before it', () => {
    const [heading, ...rows] = report(...onLines(['<a/>', '<b/>', '<c/>'], ['<b/>', '<c/>', '<a/>']));
    expect(heading).toBe('@@ /r  a moved, now after c');
    expect(rows.slice(1, 6)).toEqual([
      '          ⋮ a moved from here to line 4',
      '   3   2    <b/>',
      '   4   3    <c/>',
      '          ⋮ moved here from old line 2',
      '   2   4  > <a/>',
    ]);
  });

  test('in a section that was split', () => {
    const items = ['<p>the first item</p>', '<p>the second item</p>', '<p>the third item</p>'];
    const text = report(
      ...onLines(
        ['<s id="a">', ...items, '</s>'],
        ['<s id="new">', ...items.slice(0, 2), '</s>', '<s id="a">', items[2], '</s>'],
      ),
    ).join('\n');
    expect(items.map((item) => text.split(item).length - 1)).toEqual([1, 1, 1]);
  });

  test.each([
    ['commented out', ['<a>', '<b>x y</b>', '</a>'], ['<!-- <a>', '<b>x y</b>', '</a> -->']],
    ['uncommented', ['<!-- <a>', '<b>x y</b>', '</a> -->'], ['<a>', '<b>x y</b>', '</a>']],
  ])('in what was %s', (verb, before, after) => {
    const lines = report(...onLines(['<z/>', ...before], ['<z/>', ...after]));
    expect([lines[0], lines.filter((line) => line.includes('<b>'))]).toEqual([
      `@@ /r  ${verb} lines 3–5`,
      ['   4   4    <b>x y</b>'],
    ]);
  });
});

describe('re-wrapping', () => {
  const words = 'Words that go on for long enough to need more than one line in a file.';
  const [wide, narrow] = [words.replace(' more', '\n  more'), words.replace(/ (for|one)/g, '\n    $1')];

  test('is told of once', () => {
    expect(report(...onLines(Array(3).fill(`<p>${wide}</p>`), Array(3).fill(`<p>${narrow}</p>`)))).toEqual([
      '@@ //text()  only re-wrapped in 3 places: lines 2, 5, 8',
    ]);
  });

  test('beside an edit is printed once, in the new wrapping', () => {
    expect(report(...inRoot(wide, narrow.replace('file', 'book')), {}, { context: 0 })).toEqual([
      '@@ /r  changed text; also re-wrapped',
      '       3  ~     one line in a [-file-]{+book+}.</r>',
    ]);
  });

  test.each([
    ['glued words', `<r>${words}\n<b/></r>`, `<r>${words}<b/></r>`, '[-↵-]'],
    ['one line indented anew', `<r>${words}\nif x:\n  a\n  b</r>`, `<r>${words}\nif x:\n  a\nb</r>`, '[-··-]b'],
    ['preserved text', `<r xml:space="preserve">${wide}</r>`, `<r xml:space="preserve">${narrow}</r>`, '{+↵+}'],
  ])('is not %s', (_, a, b, mark) => {
    expect(report(a, b).join('\n')).toContain(mark);
  });
});

test('the same edit in many places is shown once, with its places', () => {
  const list = (more) => Array.from({ length: 3 }, (_, id) => `<i id="k${id}"${more}/>`);
  expect(report(...onLines(list(' x="y"'), list('')))).toEqual([
    '@@ //i/@x  removed in 3 places',
    '   1   1    <r>',
    '   2      - <i id="k0" x="y"/>',
    '       2  + <i id="k0"/>',
    '          ⋮ all 3 places: lines 2 (k0), 3 (k1), 4 (k2)',
  ]);
});

test('numbers that all go up alike are one edit', () => {
  const rows = (first) => ['a', 'b', 'c'].map((id, at) => `<i id="${id}" row="${first + at}"/>`);
  expect(report(...onLines(rows(4), rows(6)))[0]).toBe('@@ //i/@row  raised by 2 in 3 places');
});

test('a line that was split faces all the lines that it became', () => {
  const [a, b] = onLines(['<i a="1" b="2" c="3"/>'], ['<i a="1"', '   b="7"', '   c="3"/>']);
  expect(rowsOf(a, b).slice(1, 5)).toEqual(['- <i a="1" b="2" c="3"/>', '+ <i a="1"', '+    b="7"', '+    c="3"/>']);
});

test('a few changed lines in a row are read as a whole, the old ones first', () => {
  const [a, b] = onLines(['<x>1</x>', '<y>2</y>'], ['<x>3</x>', '<y>4</y>']);
  expect(rowsOf(a, b).slice(1, 5)).toEqual(['- <x>1</x>', '- <y>2</y>', '+ <x>3</x>', '+ <y>4</y>']);
});

test('a line that has only lost a no-break space from its indentation is printed once, with that spelled out', () => {
  const rows = rowsOf(...onLines(['<a/>', '\u00a0<b/>'], ['<a/>', '<b/>']));
  expect(rows.filter((row) => row.includes('<b/>'))).toEqual(['~ [-<U+00A0>-]<b/>']);
});

test('a file on one line is laid out first', () => {
  const list = (value) =>
    `<r>${Array.from({ length: 9 }, (_, id) => `<i id="k${id}"><v>${id === 4 ? value : id}</v></i>`).join('')}</r>`;
  expect(rowsOf(list('old'), list('new')).slice(1, 5)).toEqual([
    '    <i id="k4">',
    '-     <v>old</v>',
    '+     <v>new</v>',
    '    </i>',
  ]);
});

test('tabs get the width that lines them up with spaces', () => {
  expect(rowsOf(...onLines(['<z/>'], ['<z/>', '        <a/>', '\t<b/>', '        <c/>'])).slice(2, 5)).toEqual(
    ['a', 'b', 'c'].map((name) => `+         <${name}/>`),
  );
});

test('a heading is short, and selects its place', () => {
  const page = (text) => `<ui><w name="a"><l><w name="b"><l><w name="save">\n<t>${text}</t>\n</w></l></w></l></w></ui>`;
  expect(report(page('old'), page('new'))[0]).toBe("@@ //w[@name='save']  t: old → new");
});

test.each([
  ['a new record by its key', '', '<i id="c"/>', "added i 'c'"],
  ['each kind of change', '<t>1</t>\n<u n="1"/>', '<t>2</t>\n<u/>\n<!--c-->', 'changed t; removed u/@n; added comment'],
  ['a text that is too long to quote', `<t>${'a '.repeat(20)}b</t>`, `<t>${'a '.repeat(20)}c</t>`, 'changed t'],
])('a heading names %s', (_, before, after, summary) => {
  const records = ['<i id="a"/>', '<i id="b"/>'];
  expect(report(...onLines([...records, before], [...records, after]))[0]).toBe(`@@ /r  ${summary}`);
});

test('the last line does not count the indentation of a removed line as a change of its own', () => {
  const diff = diffXml('<r>text\n<a/>\n<b/>\n<c/></r>', '<r>text\n<a/>\n<c/></r>');
  expect(diff.changes).toHaveLength(2);
  expect(formatDiff(diff)).toMatch(/\n1 change \(1 removed\), whitespace aside\n$/);
});

test('the other elements of a line that was joined are not shown as removed', () => {
  const [a, b] = onLines(['<i n="1">', '<v>same</v>', '</i>'], ['<i n="2"><v>same</v></i>']);
  expect(rowsOf(a, b).slice(1, 3)).toEqual(['- <i n="[-1-]">', '+ <i n="{+2+}"><v>same</v></i>']);
});

test('a change that the files do not show is given by its values', () => {
  const document = (value) => `<!DOCTYPE r [<!ENTITY e "${value}">]><r>&e;</r>`;
  expect(report(document('old'), document('new'), { ignoreDtd: true })).toEqual([
    '@@ /r/text()  changed on line 1',
    '  - old',
    '  + new',
  ]);
});

test.each([
  ['caf\u00e9', 'cafe\u0301', 'U+00E9 against U+0065 U+0301'],
  ['\uac00', '\u1100\u1161', 'U+AC00 against U+1100 U+1161'],
])('it says when %j differs only in Unicode normalization', (before, after, note) => {
  expect(rowsOf(...inRoot(before, after)).at(-1)).toContain(`only in Unicode normalization: ${note}`);
});

test('the unified format compares normal forms', () => {
  const diff = diffXml('<r><a>1</a><b/></r>', '<r><a>2</a><b></b></r>');
  expect(formatDiff(diff, 'unified', { names: ['x', 'y'] })).toBe(
    '--- x\n+++ y\n@@ -1,4 +1,4 @@\n <r>\n-  <a>1</a>\n+  <a>2</a>\n   <b/>\n </r>\n',
  );
});

test('JSON is the diff itself, and a copy of it still gives text but no patch', () => {
  const diff = diffXml('<r>1</r>', '<r>2</r>');
  const copy = JSON.parse(formatDiff(diff, 'json'));
  expect(copy).toEqual(diff);
  expect(formatDiff(copy)).toContain('@@ /r/text()  changed on line 1\n  - 1\n  + 2\n');
  expect(() => formatDiff(copy, 'diffgram')).toThrow(/Pass the object that diffXml returned/);
});

test.each([0, 1, 10_000, 10_001, 20_001])(
  'JSON of %i changes, written in parts, reads as if written whole',
  (count) => {
    const diff = diffXml('<r/>', `<r>${'<i>]}[</i>'.repeat(count)}</r>`);
    expect(diff.changes).toHaveLength(count);
    expect(formatDiff(diff, 'json') === `${JSON.stringify(diff, null, 2)}\n`).toBe(true);
  },
);

test('JSON escapes what a terminal would obey', () => {
  expect(formatDiff(diffXml('<r>x</r>', '<r>\u009b\u202e</r>'), 'json')).toContain('"\\u009b\\u202e"');
});

test('format options must be an object, and context a number of lines', () => {
  expect(() => formatDiff(diffXml('<r/>', '<r/>'), 'text', { context: -1 })).toThrow(/number of lines/);
  expect(() => formatDiff(diffXml('<r/>', '<r/>'), 'text', true as never)).toThrow(/must be an object/);
});

test("the manual's sample is what the report prints", () => {
  const order = (size, whom, more) =>
    `<order>\n  <item id="7" size="${size}">\n    <note>Leave it with ${whom} neighbour.</note>\n  </item>\n${'  <gap/>\n'.repeat(7)}${[8, 9, 10].map((id) => `  <item id="${id}"${more}/>\n`).join('')}</order>`;
  const diff = diffXml(order('S', 'a', ' draft="yes"'), order('M', 'any', ''));
  expect(fs.readFileSync(join(root, 'docs/reference/reports.md'), 'utf8')).toContain(
    formatDiff(diff, 'text', { names: ['a.xml', 'b.xml'], context: 1 }),
  );
});

test('a tag whose last attributes were removed ends once in each file', () => {
  const [a, b] = onLines(['<i a="1"', '   b="2"', '   c="3"', '   d="4"/>'], ['<i a="1"', '   b="2"/>']);
  expect(rowsOf(a, b).slice(1, 6)).toEqual(['  <i a="1"', '-    b="2"', '-    c="3"', '-    d="4"/>', '+    b="2"/>']);
});

test('the same letters after different words are not one repeated edit', () => {
  const list = (suffix) =>
    ['a', 'b', 'c'].map((name) => `<${name}><to>${name}${name}${suffix}</to></${name}>${'\n'.repeat(9)}`);
  expect(report(...onLines(list(''), list('_id'))).filter((row) => row.includes(' + '))).toHaveLength(3);
});
