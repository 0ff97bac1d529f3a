import { diffXml } from '../../src';
import { changesOf, OFFICE, openDocument, relationships, sheetData } from '../support/office';
import { edited } from '../support/zips';

const SHEET = 'xl/sheet.xml';
const replaced = (book, part, from, to) => edited(book, { [part]: (text) => text.replace(from, to) });
const one = (content, attributes = '', parts = {}) => sheetData(`<row><c ${attributes}>${content}</c></row>`, parts);
const inline = (item) => one(`<is>${item}</is>`, 't="inlineStr"');
const cell = (word) => (word[0] === '=' ? `<c><f>${word.slice(1)}</f></c>` : `<c><v>${word}</v></c>`);
const row = (words, at) => words && `<row r="${at + 1}">${words.split(' ').map(cell).join('')}</row>`;
/** A bar ends a row and a space ends a cell. Empty rows are left out, as Excel does. */
const grid = (rows) => sheetData(rows.split('|').map(row).join(''));
/** Each change as its kind and its label or part, with no sheet name. */
const places = (a, b, options = {}) =>
  changesOf(a, b, options)
    .map(([kind, name]) => `${kind} ${name.replace(/S!| of S(?!!)/, '')}`)
    .join(', ');

test.each([
  ['the 1900 system', '0', 14, '45352', '2024-03-01'],
  ['the 1904 system', '1', 15, '43890', '2024-03-01'],
  ['the 1904 system, with a time of day', 'true', 22, '366.75', '1905-01-01 18:00:00'],
  ['the first day that programs agree on', 'false', 16, '61', '1900-03-01'],
  ['the last day of the 1904 system', '1', 17, '2957003', '9999-12-31'],
  ["a format of the workbook's own", '0', 164, '45352', '2024-03-01'],
  ['29 February 1900, which never was', '0', 14, '60', undefined],
  ['a number beyond the year 9999', '0', 14, '3000000', undefined],
  ['a format with d and y only in its literals and its colour', '0', 165, '45352', undefined],
])('a number is shown with its date, if it has one: %s', (_, system, id, value, date) => {
  const formats = `<numFmt numFmtId="164" formatCode='[Red]"on "YYYY'/><numFmt numFmtId="165" formatCode='[Red]0"days"\\d_y'/>`;
  const styles = `<numFmts>${formats}</numFmts><cellXfs><xf/><xf numFmtId="${id}"/></cellXfs>`;
  const dated = (book) => replaced(book, 'xl/workbook.xml', '<sheets>', `<workbookPr date1904="${system}"/>$&`);
  const [a, b] = [one('<v>100</v>', 's="1" t="str"', { styles }), one(`<v>${value}</v>`, 's="1"', { styles })].map(
    dated,
  );
  expect(changesOf(a, b)).toEqual([['change', 'S!A1', '100', date ? `${value} (${date})` : value]]);
});

test.each([
  ['truth values', one('<v>0</v>', 't="b"'), one('<v>1</v>', 't="b"'), 'FALSE', 'TRUE'],
  ['an error and a text', one('<v>#N/A</v>', 't="e"'), inline('<t>#N/A</t>'), '#N/A (error)', '#N/A (text)'],
  ['no value and an empty text', one('<v/>'), inline('<t/>'), '(no value)', '(text)'],
  ['numbers in long spellings', one('<v>+012.50</v>'), one('<v>.25E12</v>'), '12.5', '250000000000'],
  ['what is no decimal number', one('<v>0x10</v>'), one('<v>1e999</v>'), '0x10', '1e999'],
  ['text beyond ASCII', one('<v>é</v>', 't="str"'), one('<v>a<!---->_x0009_b</v>', 't="str"'), 'é', 'a\tb'],
  ['a value and a formula', one('<v>2</v>'), one('<f>1+1</f><v>2</v>'), '2', '=1+1 → 2'],
  [
    'an array formula',
    one('<f t="normal" ca="0">B1</f>'),
    one('<f t="array" ref="A1">B1</f>'),
    '=B1',
    '=B1 {ref=A1 t=array}',
  ],
  [
    'other attributes and elements',
    one('<v>1</v>', 'cm="1"'),
    one('<v>1</v><extLst/>'),
    '1 {cm=1}',
    expect.stringMatching(/^1 .*extLst/),
  ],
  [
    'blanks that may not show',
    inline('<t xml:space="preserve">a </t>'),
    inline('<t>a </t>'),
    'a ',
    expect.stringContaining('not-preserved'),
  ],
])('a changed cell shows both contents: %s', (_, a, b, before, after) => {
  expect(changesOf(a, b)).toEqual([['change', 'S!A1', before, after]]);
});

test('a change to a cell has its path in each sheet, by address or else by position', () => {
  const [a, b] = ['<row r="1"><c r="AB1"><v>1</v></c></row>', `<row>${'<c/>'.repeat(27)}<c><v>2</v></c></row>`].map(
    (rows) => sheetData(rows),
  );
  const [before, after] = ["/row[@r='1']/c[@r='AB1']", '/row/c[28]'].map((path) => ({
    path: `/worksheet/sheetData${path}`,
  }));
  const changes = diffXml(a, b, { ...OFFICE, subset: true }).changes;
  expect(changes).toMatchObject([{ part: SHEET, node: 'element', label: 'S!AB1', before, after }]);
});

test('a format is shown by what it says, without what the default format has too', () => {
  const lists =
    '<fonts><font/></fonts><fills><fill/><fill><x/></fill></fills><borders><border><top/></border></borders>';
  const formats =
    '<xf fontId="0"/><xf fontId="0" fillId="1" numFmtId="10" xfId="3"/><xf fontId="0" borderId="0"><alignment indent="2"/></xf>';
  const styles = `${lists}<cellXfs>${formats}</cellXfs><cellStyles><cellStyle name="Good" xfId="3"/></cellStyles>`;
  expect(changesOf(one('', 's="1"', { styles }), one('', 's="2"', { styles }))).toEqual([
    ['change', 'the format of S!A1', 'fill(x) numFmt=0.00% style=Good', 'alignment(indent=2) border(top)'],
  ]);
});

test('columns, rows and named styles keep their formats when the lists of styles are renumbered', () => {
  const book = (at, font) => {
    const unused = (entry) => entry.repeat(at - 1);
    const fonts = `<fonts count="${at}"><font/>${unused('<font/>')}<font>${font}</font></fonts><fills>${unused('<fill/>')}</fills>`;
    const styles = `${fonts}<cellStyleXfs><xf fontId="${at}"/></cellStyleXfs><cellXfs><xf/>${unused('<xf/>')}<xf fontId="${at}"/></cellXfs><dxfs><numFmt numFmtId="16${at}"/></dxfs>`;
    return replaced(
      sheetData(`<row s="${at}" spans="1:${at}"/>`, { styles }),
      SHEET,
      '<sheetData>',
      `<dimension ref="A${at}"/><col style="${at}"/>$&`,
    );
  };
  expect(places(book(1, '<b/><i/>'), book(2, '<i/><b/>'))).toBe('');
  expect(places(book(1, '<b/>'), book(1, '<i/>'))).toBe(
    `change the format of row 1, change ${SHEET}, change xl/styles.xml`,
  );
});

test.each([
  [
    'an edited row pairs with the new row most like it',
    '1 1 1|2 2 2|9',
    '5 5 5|1 1 7|6 6 6|2 2 8|4 4 4|9',
    'add row 1, change C2, add row 3, change C4, add row 5',
  ],
  [
    'an edited row pairs with the old row most like it',
    '9|5 5 5|6 6 6|1 1 7|2 2 8',
    '9|1 1 1|2 2 2',
    'remove row 2, remove row 3, change C2, change C3',
  ],
  ['an edit among equal rows stays in its place', '1|1|1|2|2', '1|1|2|2|2', 'change A3'],
  ['so it does below a new row', '7 7|8 8|1|1|2|2', '5 5|7 7|8 8|1|2|2|2', 'add row 1, change A5'],
  ['a row that moves far went and came', '1 1|2 2|3 3|4 4|9', '2 2|3 3|4 4|1 1|9', 'remove row 1, add row 4'],
  ['a new row in a gap moves nothing', '1||3|4', '1|2|3||4', 'add row 2, add 1 empty row above row 5'],
  [
    'lost empty rows are counted apart from a lost row',
    '1|2|||3|4',
    '1|3|4',
    'remove row 2, remove 2 empty rows above row 5',
  ],
  ['a cell can go and come', '1 2|3', '1|3 4', 'remove B1, add B2'],
  [
    'a range shrinks when it loses its first and last rows',
    '=SUM(A2:A5)|2|3|4|5|6',
    '=SUM(A2:A3)|3|4|6',
    'remove row 2, remove row 5',
  ],
  ['a range to the last row cannot grow', '=SUM(A3:A1048576,3:3)|2|3', '=SUM(A4:A1048576,4:4)|2|7|3', 'add row 3'],
  [
    'a range that takes in a new last row has changed',
    '=SUM(A2:A3)|2|3|9',
    '=SUM(A2:A4)|2|3|4|9',
    'change A1, add row 4',
  ],
  [
    'texts and other sheets do not follow rows',
    `="A2"&amp;T!A2&amp;'S'!A2|2`,
    `="A2"&amp;T!A2&amp;'S'!A3|7|2`,
    'add row 2',
  ],
  [
    'one reference that stays behind is enough',
    '=A1+A2|2',
    '=A1+A2|7|2',
    'change the rows that A1 refers to, add row 2',
  ],
])('rows: %s', (_, a, b, expected) => expect(places(grid(a), grid(b))).toBe(expected));

const drawing = (name, uri) => (text) => `<${name} xmlns="${uri}">${text}</${name}>`;
const box = drawing('Anchor', 'urn:schemas-microsoft-com:office:excel');
const corner = drawing('row', 'http://schemas.openxmlformats.org/drawingml/2006/spreadsheetDrawing');
const area = (cells) => `<mergeCell ref="${cells}"/>`;
const pageBreak = (id) => `<rowBreaks><brk id="${id}"/></rowBreaks>`;

test.each([
  ['a merged range follows its rows', area('A2:B3'), area('A2:B4'), 0],
  ['a merged range must not stay behind', area('A3:B3'), area('A3:B3'), 1],
  ['a merged range must not go further', area('A3:B3'), area('A5:B5'), 1],
  [
    'a validation follows',
    '<v sqref="A1 A3"><formula1>$A$3</formula1></v>',
    '<v sqref="A1 A4"><formula1>$A$4</formula1></v>',
    0,
  ],
  ['a fixed reference must not stay behind', '<formula>$A$3</formula>', '<formula>$A$3</formula>', 1],
  [
    'a relative condition and the selection may stay',
    '<formula>$A3</formula><selection sqref="A3"/>',
    '<formula>$A3</formula><selection sqref="A3"/>',
    0,
  ],
  ['other text does not follow', '<oddHeader>A3</oddHeader>', '<oddHeader>A4</oddHeader>', 1],
  ['a page break follows', pageBreak(10), pageBreak(11), 0],
  ['a break between columns does not', pageBreak(2).replaceAll('row', 'col'), pageBreak(3).replaceAll('row', 'col'), 1],
  ['a picture follows, counting rows from 0', corner(1) + corner(2), corner(1) + corner(3), 0],
  ['the box of a note stretches', box('2, 2, 1, 2, 2, 2, 2, 2'), box('2, 2, 1, 2, 2, 2, 3, 2'), 0],
  ['the box of a note moves whole', box('2, 2, 1, 2, 2, 2, 2, 2'), box('2, 2, 2, 2, 2, 2, 3, 2'), 0],
])('with a new third row, %s', (_, before, after, count) => {
  const links = relationships(['d', 'drawing', 'linked.xml']);
  const book = (rows, markup) =>
    edited(grid(rows), {
      'xl/_rels/sheet.xml.rels': links,
      'xl/linked.xml': drawing('r', 'http://schemas.openxmlformats.org/spreadsheetml/2006/main')(markup),
    });
  expect(places(book('1|2|3', before), book('1|2|7|3', after))).toBe(
    `${'change xl/linked.xml, '.repeat(count)}add row 3`,
  );
});

test.each([
  ['formulas', { ignore: ['//f'] }, 'change B1, change the format of C1, change D1, add E1, add row 2'],
  [
    'the results of formulas and all formats',
    { ignore: ['//c[f]/v', '//format'] },
    'change A1, change B1, change D1, add E1, add row 2',
  ],
  [
    'cells and rows by address',
    { ignore: ["//c[@r='A1' or @r='D1' or @r='E1']", "//row[@r='2']"] },
    'change B1, change the format of C1',
  ],
  ['rounding and additions', { tolerance: 0.1, subset: true }, 'change A1, change the format of C1, change D1'],
  ['all but one cell', { only: ["/worksheet[@name='S']//c[@r='B1']"] }, 'change B1'],
])('rules can leave out %s', (_, options, expected) => {
  const a = `<row>${cell('=1')}${cell('2')}<c><v>3</v></c><c><v>4</v></c></row>`;
  const b = `<row>${cell('=2')}${cell('2.01')}<c s="1"><v>3</v></c><c t="str"><v>4</v></c>${cell('5')}</row>${row('6', 1)}`;
  expect(places(sheetData(a), sheetData(b), options)).toBe(expected);
});

test.each([
  ['an element that is no row', '<c/>'],
  ['a row beyond the last', '<row r="1048576"/><row/>'],
  ['a column beyond the last', '<row><c r="XFD1"/><c/></row>'],
  ['a cell that stands twice', '<row><c r="A1"/><c r="A1"/></row>'],
  ['an empty style', '<row s=""/>'],
])('a sheet with %s is malformed', (_, rows) => {
  expect(() => changesOf(grid(''), sheetData(rows))).toThrow(expect.objectContaining({ code: 'malformed' }));
});

describe('OpenDocument', () => {
  const cells = (text, more = '') =>
    `<table:table-cell ${more}>${text && `<text:p>${text}</text:p>`}</table:table-cell>`;
  const rows = (content, more = '') => `<table:table-row ${more}>${content}</table:table-row>`;
  const [across, down] = ['columns', 'rows'].map((way) => (count) => `table:number-${way}-repeated="${count}"`);
  const table = (content, name = 'S') => `<table:table table:name="${name}">${content}</table:table>`;
  const book = (tables) => openDocument(`<office:spreadsheet>${tables}</office:spreadsheet>`);
  const [A, B, RED] = [rows(cells('a')), rows(cells('b')), 'table:style-name="Red"'];
  const date = (day) => rows(cells(`${day} May`, `office:value-type="date" office:date-value="2024-05-0${day}"`));
  const filler = (count) => rows(cells('', RED), down(count));

  test.each([
    [
      'blank cells count towards an address',
      rows(cells('', across(700)) + cells('a')),
      rows(cells('', across(700)) + cells('b')),
      'change ZY1',
    ],
    ['repeated rows count towards an address', filler(300) + A, filler(300) + B, 'change A301'],
    ['a repetition is its rows', rows(cells('a', across(2)), down(2)), rows(cells('a') + cells('a')).repeat(2), ''],
    [
      'a long repetition of cells counts by its length',
      rows(cells('a', across(300))),
      rows(cells('a', across(301))),
      'change the format of A1',
    ],
    [
      'the formatted rows at the end give way to a new row',
      A + filler(999) + filler(1),
      A + B + filler(999),
      'add row 2',
    ],
    [
      'a row that differs after a long repetition is its own',
      filler(300) + A,
      filler(300),
      expect.stringContaining('remove row 301'),
    ],
    ['the style of a cell is its format', A, rows(cells('a', RED)), 'change the format of A1'],
    ['a hidden row has a new format', A, rows(cells('a'), 'table:visibility="collapse"'), 'change the format of row 1'],
    ['a covered cell has a new format', A, A.replaceAll('table-cell', 'covered-table-cell'), 'change the format of A1'],
    ['a span in a cell counts', A, rows(cells('<text:span text:style-name="Red">a</text:span>')), 'change A1'],
    ['a line break is no second paragraph', rows(cells('a\nb')), rows(cells('a</text:p><text:p>b')), 'change A1'],
    [
      'a group holds only its own rows',
      `<table:table-row-group>${A}</table:table-row-group>${B}`,
      `<table:table-row-group>${A + B}</table:table-row-group>`,
      'change the format of row 2',
    ],
    [
      'an address follows its row',
      `<a table:target-range-address="S.A1"/>${A}`,
      `<a table:target-range-address="S.A2"/>${B + A}`,
      'add row 1',
    ],
  ])('%s', (_, a, b, expected) => expect(places(book(table(a)), book(table(b)))).toEqual(expected));

  test('sheets pair by name, and a renamed one with the one that is left', () => {
    expect(changesOf(book(table(A) + table(date(1), 'Old')), book(table(A) + table(date(2), "Ann's")))).toEqual([
      ['change', "'Ann''s'!A1", '2024-05-01 (1 May)', '2024-05-02 (2 May)'],
      ['change', 'content.xml', 'Old', "Ann's"],
    ]);
    expect(places(book(table(A)), book(table(B, 'Cover') + table(A)))).toMatch(/^add [^,]*$/);
  });

  test.each(['0', '1.5'])('a row cannot be repeated %s times', (count) => {
    expect(() => changesOf(book(''), book(table(filler(count))))).toThrow('number-rows-repeated is no count');
  });
});
