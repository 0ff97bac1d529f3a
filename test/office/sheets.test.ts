import ExcelJS from 'exceljs';
import fc from 'fast-check';
import { diffXml, formatDiff } from '../../src';
import { textOfFormula, withRowsMoved } from '../../src/office/sheets/references';
import { seeded } from '../support/arbitraries';
import { changesOf, excelFile, OFFICE, openDocument, picture, SALES, sheetData } from '../support/office';
import { edited } from '../support/zips';

describe('workbooks by exceljs', () => {
  let base;
  beforeAll(async () => (base = await excelFile()));
  const withCell = (address, fields) => ({ edit: (sheet) => Object.assign(sheet.getCell(address), fields) });

  test('the same content twice is equal, whenever it was made and wherever its strings are', async () => {
    const later = (sheet) => Object.assign(sheet.workbook, { created: new Date(0), modified: new Date(0) });
    expect(changesOf(base, await excelFile({ edit: later }))).toEqual([]);
    expect(changesOf(base, await excelFile({ useSharedStrings: false } as never))).toEqual([]);
  });

  test.each([
    ['text, which renumbers the others', withCell('A2', { value: 'kiwi' }), ['change', 'Sales!A2', 'pear', 'kiwi']],
    ['number', withCell('B7', { value: 9 }), ['change', 'Sales!B7', '2', '9']],
    ['type', withCell('B7', { value: '2' }), ['change', 'Sales!B7', '2 (number)', '2 (text)']],
    ['empty cell', withCell('E3', { value: true }), ['add', 'Sales!E3', 'TRUE']],
    ['formula', withCell('D3', { value: { formula: 'B3+C3' } }), ['change', 'Sales!D3', '=B3*C3', '=B3+C3']],
    [
      'font, which renumbers the styles',
      withCell('A2', { font: { italic: true } }),
      ['change', 'the format of Sales!A2', 'default', 'applyFont=1 font(i)'],
    ],
    [
      'number format',
      withCell('D14', { numFmt: '0.0' }),
      ['change', 'the format of Sales!D14', expect.stringContaining('EUR'), expect.stringContaining('numFmt=0.0')],
    ],
    [
      'format within a cell',
      withCell('A2', { value: { richText: [{ text: 'pe' }, { text: 'ar', font: { bold: true } }] } }),
      ['change', 'Sales!A2', 'pear', 'pear {"pe" "ar"(b)}'],
    ],
    [
      'row height',
      { edit: (sheet) => (sheet.getRow(3).height = 40) },
      ['change', 'the format of row 3 of Sales', 'default', 'customHeight=1 ht=40'],
    ],
    ['note', withCell('D14', { note: 'With tax' }), ['change', 'xl/comments1.xml', 'Without tax', 'With tax']],
    ['image', { image: 'two' }, ['change', 'xl/media/image1.png', expect.any(String), expect.any(String)]],
    [
      'list, by a row',
      { rows: SALES.toSpliced(3, 0, ['kiwi', 9, 1]) },
      ['add', 'row 5 of Sales', 'A5: kiwi | B5: 9 | C5: 1 | D5: =B5*C5'],
    ],
    [
      'list, by a copy of a row',
      { rows: SALES.toSpliced(3, 0, SALES[7]) },
      ['add', 'row 5 of Sales', expect.stringContaining('apple')],
    ],
    ['list, by an empty row', { rows: SALES.toSpliced(3, 0, []) }, ['add', '1 empty row above row 6 of Sales', '']],
    [
      'list, by the loss of its first row',
      { rows: SALES.slice(1) },
      ['remove', 'row 2 of Sales', expect.stringContaining('pear')],
    ],
    [
      'list, by the loss of its last row',
      { rows: SALES.slice(0, -1) },
      ['remove', 'row 13 of Sales', expect.stringContaining('fig')],
    ],
  ])('one changed %s is exactly that change', async (_, options, change) => {
    expect(changesOf(base, await excelFile(options as never))).toEqual([change]);
  });

  test('an edit below an inserted row is named by its new address', async () => {
    const other = await excelFile({ rows: SALES.toSpliced(3, 1, ['kiwi', 9, 1], ['pear', 4, 3]) });
    expect(formatDiff(diffXml(base, other, OFFICE))).toBe(`--- a
+++ b
@@ xl/worksheets/sheet1.xml  row 5 of Sales  added
  + A5: kiwi | B5: 9 | C5: 1 | D5: =B5*C5
@@ xl/worksheets/sheet1.xml  Sales!C6  changed
  - 2.5
  + 3

2 changes (1 added, 1 changed)
`);
  });

  describe('with a row inserted above the third', () => {
    const changesWith = async (edit, options = {}) => {
      const [a, b] = await Promise.all(
        [SALES, SALES.toSpliced(1, 0, ['kiwi', 9, 1])].map((rows) => excelFile({ rows, edit })),
      );
      return changesOf(a, b, options).filter(([, label]) => label !== 'row 3 of Sales');
    };
    const formula = (text) => withCell('F1', { value: { formula: text } }).edit;
    const condition = (text) => (sheet) =>
      sheet.addConditionalFormatting({ ref: 'A2:A99', rules: [{ type: 'expression', formulae: [text] }] });

    test.each([
      ['a formula', formula('B5'), 'the rows that Sales!F1 refers to', '=B5', '=B6'],
      ['a sum', formula('SUM(B2:B13)'), 'the rows that Sales!F1 refers to', '=SUM(B2:B13)', '=SUM(B2:B14)'],
      [
        'a formula in another sheet',
        (sheet) => formula('Sales!B5')(sheet.workbook.getWorksheet('Year 1')),
        "the rows that 'Year 1'!F1 refers to",
        '=Sales!B5',
        '=Sales!B6',
      ],
      ['a filter', (sheet) => (sheet.autoFilter = 'A1:D13'), 'xl/worksheets/sheet1.xml', 'A1:D13', 'A1:D14'],
      ['a condition', condition('$B$5>1'), 'xl/worksheets/sheet1.xml', '$B$5>1', '$B$6>1'],
      [
        'a defined name',
        (sheet) => sheet.workbook.definedNames.add('Sales!$B$5', 'Rate'),
        'xl/workbook.xml',
        'Sales!$B$5',
        'Sales!$B$6',
      ],
    ])('%s that stays behind is a change', async (_, edit, label, text, moved) => {
      expect(await changesWith(edit)).toEqual([['change', label, `${text} (with its rows moved: ${moved})`, text]]);
    });

    test.each([
      ['a reference above it', formula('B2')],
      ['a range with room to spare', formula('SUM(B2:B1000,C:C,B500)')],
      ['a relative condition', condition('$B3>1')],
      ['the selection', (sheet) => (sheet.views = [{ state: 'frozen', ySplit: 2, activeCell: 'B5' }])],
    ])('%s may stay', async (_, edit) => expect(await changesWith(edit)).toEqual([]));

    test('a print area moves along', async () => {
      expect(await changesWith((sheet) => (sheet.pageSetup.printArea = `A1:D${sheet.rowCount}`))).toEqual([]);
    });

    test('a formula that is ignored may stay', async () => {
      expect(await changesWith(formula('B5'), { ignore: ['//f'] })).toEqual([]);
    });
  });

  test('the ids that Excel gives to each sheet do not count', () => {
    const uri = 'http://schemas.microsoft.com/office/spreadsheetml/2014/revision';
    const withId = (id) =>
      edited(base, {
        'xl/worksheets/sheet1.xml': (text) => text.replace('<worksheet', `$& xmlns:xr="${uri}" xr:uid="{${id}}"`),
      });
    expect(changesOf(withId(1), withId(2))).toEqual([]);
  });

  describe('whose parts are numbered otherwise', () => {
    /** Each sheet has its name in a cell, a note, a link and a picture. */
    const withSheets = async (names, edit = undefined) => {
      const book = new ExcelJS.Workbook();
      for (const name of names) {
        const sheet = book.addWorksheet(name, { pageSetup: { printArea: 'A1:B2' } });
        Object.assign(sheet.getCell('A1'), {
          value: { text: name, hyperlink: `https://example.com/${name}` },
          note: name,
        });
        sheet.addImage(book.addImage({ buffer: picture(name), extension: 'png' } as never), 'F1:G2');
      }
      edit?.(book.getWorksheet('Sales'));
      return Buffer.from(await book.xlsx.writeBuffer());
    };
    /** Leaves out the lists of sheets and parts, and the parts that came or went. */
    const inSheets = (a, b) =>
      diffXml(a, b, OFFICE)
        .changes.filter(({ kind, part }) => kind === 'change' && part !== 'docProps/app.xml')
        .map(({ label, part }) => [label, part]);

    test('a sheet pairs by its name, and what it links to with it', async () => {
      const [one, two, swapped] = await Promise.all(
        [['Sales'], ['Cover', 'Sales'], ['Sales', 'Cover']].map((names) => withSheets(names)),
      );
      expect([inSheets(one, two), inSheets(two, one), inSheets(two, swapped)]).toEqual([[], [], []]);
      expect(changesOf(two, one)).toContainEqual(['remove', 'xl/worksheets/sheet1.xml', expect.any(String)]);
      expect(changesOf(two, swapped).map(([kind, part]) => `${kind} ${part}`)).toContain('move xl/workbook.xml');
    });

    test('a change names the part as the second workbook does', async () => {
      const edit = (sheet) => Object.assign(sheet.getCell('A1'), { note: 'New', numFmt: '0' });
      expect(inSheets(await withSheets(['Sales']), await withSheets(['Cover', 'Sales'], edit))).toEqual([
        [undefined, 'xl/comments2.xml'],
        ['the format of Sales!A1', 'xl/worksheets/sheet2.xml'],
      ]);
    });

    test('two sheets that swap their names have swapped their cells', async () => {
      const swap = (text) =>
        text.replace(/name="(Sales|Year 1)"/g, (_, name) => `name="${name === 'Sales' ? 'Year 1' : 'Sales'}"`);
      const labels = changesOf(base, edited(base, { 'xl/workbook.xml': swap })).map(([, label]) => label);
      expect(labels).toEqual(expect.arrayContaining(['row 2 of Sales', "row 2 of 'Year 1'"]));
    });
  });

  test('a date is shown as one', async () => {
    const [a, b] = await Promise.all(
      [1, 2].map((day) => excelFile(withCell('E2', { value: new Date(`2024-03-0${day}`) }))),
    );
    expect(changesOf(a, b)).toEqual([['change', 'Sales!E2', '45352 (2024-03-01)', '45353 (2024-03-02)']]);
  });

  test('rules hold for cells', async () => {
    const other = await excelFile({ rows: SALES.with(0, ['pear 7', 1, 2.501]) });
    const left = (options) => changesOf(base, other, options).map(([, label]) => label);
    expect(left({ tolerance: 0.01 })).toEqual(['Sales!A2']);
    expect(left({ ignore: ["/worksheet[@name='Sales']//c[@r='A2']"] })).toEqual(['Sales!C2']);
    expect(left({ ignore: ["/worksheet[@name='Year 1']//c"] })).toEqual(['Sales!A2', 'Sales!C2']);
    expect(left({ only: ["//c[@r='C2']"] })).toEqual(['Sales!C2']);
    const pattern = await excelFile(withCell('B2', { value: '${xmlunit.isNumber}' }));
    expect(changesOf(pattern, base, { placeholders: true })).toEqual([]);
  });
});

describe('SpreadsheetML', () => {
  const cell = (content, attributes = '') => `<row><c${attributes}>${content}</c></row>`;

  test('a string is the same shared, inline, and in other runs', () => {
    const bold = (text) => `<r><rPr><b/></rPr><t>${text}</t></r>`;
    const shared = (item) => sheetData(cell('<v>1</v>', ' t="s"'), { strings: ['<t>unused</t>', item] });
    const inline = (item) => sheetData(cell(`<is>${item}</is>`, ' r="A1" t="inlineStr"'));
    expect(changesOf(shared('<t>ab</t>'), inline('<r><t>a</t></r><r><t>b</t></r>'))).toEqual([]);
    expect(changesOf(shared(bold('ab')), inline(bold('a') + bold('b')))).toEqual([]);
    expect(changesOf(shared(bold('ab')), inline('<t>ab</t>'))).toHaveLength(1);
    expect(changesOf(shared('<t>ab</t>'), shared('<t>ab</t><rPh sb="0" eb="1"><t>x</t></rPh>'))).toHaveLength(1);
  });

  test('a number is the same in any spelling, and a text is not', () => {
    const changes = (a, b, type = '') =>
      changesOf(...([a, b].map((v) => sheetData(cell(`<v>${v}</v>`, type))) as [Buffer, Buffer]));
    expect([changes('1.1', '1.1000000000000001'), changes('1', '1.0'), changes('1E-3', '0.001')].flat()).toEqual([]);
    expect(changes('0.3', '0.30000000000000004')).toEqual([['change', 'S!A1', '0.3', '0.30000000000000004']]);
    expect(changes('1', '1.0', ' t="str"')).toEqual([['change', 'S!A1', '1', '1.0']]);
  });

  test('a line break is the same escaped or not', () => {
    const inline = (item) => sheetData(cell(`<is>${item}</is>`, ' t="inlineStr"'));
    const plain = inline('<t>a\nb</t>');
    expect(changesOf(plain, inline('<t>a_x000A_b</t>'))).toEqual([]);
    expect(changesOf(plain, inline('<r><t>a_x000a_</t></r><r><t>b</t></r>'))).toEqual([]);
    expect(changesOf(plain, sheetData(cell('<v>a_x000A_b</v>', ' t="str"')))).toEqual([]);
    expect(changesOf(plain, inline('<t>a_x005F_x000A_b</t>'))).toHaveLength(1);
  });

  test('a style counts by what it says, the default one too', () => {
    const styled = (index, ...fonts) =>
      sheetData(cell('<v>1</v>', ` s="${index}"`), {
        styles: `<fonts>${fonts.map((font) => `<font><${font}/></font>`).join('')}</fonts><cellXfs>${fonts.map((_, at) => `<xf fontId="${at}"/>`).join('')}</cellXfs>`,
      });
    expect(changesOf(styled(1, 'u', 'b'), styled(2, 'u', 'i', 'b'))).toEqual([]);
    expect(changesOf(styled(1, 'u', 'b'), styled(1, 'u', 'i'))).toHaveLength(1);
    expect(changesOf(styled(0, 'u'), styled(0, 'i'))).not.toEqual([]);
  });

  test('a shared formula is the formula of each cell', () => {
    const column = (...formulas) => sheetData(formulas.map((formula) => cell(formula)).join(''));
    const shared = column('<f t="shared" ref="A1:A2" si="0">B1*$C$1</f>', '<f t="shared" si="0"/>');
    expect(changesOf(shared, column('<f>B1*$C$1</f>', '<f>B2*$C$1</f>'))).toEqual([]);
    expect(changesOf(shared, column('<f>B1*$C$1</f>', '<f>B1*$C$1</f>'))).toEqual([
      ['change', 'S!A2', '=B2*$C$1', '=B1*$C$1'],
    ]);
    expect(changesOf(column('<f>B1</f>'), column('<f t="array" ref="A1">B1</f>'))).toHaveLength(1);
  });

  test('the strings of a sheet that is not read as cells count all the same', () => {
    const withDoctype = (text) =>
      edited(sheetData(cell('<v>0</v>', ' t="s"'), { strings: [`<t>${text}</t>`] }), {
        'xl/sheet.xml': (markup) => `<!DOCTYPE worksheet>${markup}`,
      });
    expect(changesOf(withDoctype('a'), withDoctype('b'))).toEqual([['change', 'xl/strings.xml', 'a', 'b']]);
  });

  test('malformed shared strings are refused with their own place', () => {
    expect(() => changesOf(sheetData(''), sheetData('', { strings: ['<t>'] }))).toThrow('!xl/strings.xml:1:');
  });

  test('an empty row or cell counts only for its format', () => {
    const first = cell('<v>1</v>');
    const changes = (rows, options = {}) => changesOf(sheetData(first), sheetData(rows), options);
    const [hidden, styled] = [`${first}<row hidden="1"><c s="1"/></row>`, first.replace('</row>', '<c s="1"/><c/>$&')];
    expect(changes(`${first}<row/>`)).toEqual([]);
    expect(changes(hidden)).toEqual([['add', 'the empty row 2 of S', 'hidden=1 | A2: style 1']]);
    expect(changes(styled)).toHaveLength(2);
    for (const rows of [hidden, styled]) expect(changes(rows, { ignore: ['//format'] })).toEqual([]);
    expect(changes(`<row ht="9"/>${first}`, { ignore: ['//format'] })).toEqual([
      ['add', '1 empty row above row 2 of S', ''],
    ]);
  });

  test('the result of a formula counts', () => {
    const [a, b] = [1, 2].map((result) => sheetData(cell(`<f>B1</f><v>${result}</v>`)));
    expect(changesOf(a, b)).toEqual([['change', 'the result of S!A1', '1', '2']]);
  });

  test.each([
    [cell('<v>7</v>', ' t="s"'), 'the workbook has no shared string number 7'],
    [cell('<f t="shared" si="3"/>'), 'has the shared formula number 3'],
    ['<row r="2"/><row r="2"/>', 'this row cannot follow row 2'],
    ['<row><c r="B1"/><c r="A1"/></row>', 'out of place in row 1'],
    [cell('', ' r="A2"'), 'out of place in row 1'],
    [cell('', ' s="x"'), 'this style is no number'],
  ])('%s is refused with its place', (rows, cause) => {
    expect(() => changesOf(sheetData(''), sheetData(rows))).toThrow(new RegExp(`!xl/sheet.xml:1:\\d+: .*${cause}`));
  });

  /** Rows of digits, where a space is no cell and an empty row is left out. */
  const grid = (rows) =>
    sheetData(
      rows
        .map((row, at) => {
          const cells = [...row].map((value, column) =>
            value === ' ' ? '' : `<c r="${'ABC'[column]}${at + 1}"><v>${value}</v></c>`,
          );
          return row.trim() && `<row r="${at + 1}">${cells.join('')}</row>`;
        })
        .join(''),
    );
  const rows = fc.array(fc.constantFrom('11', '11', '12', '2 1', '', '3'), { maxLength: 14 });

  test('two sheets are equal exactly if each address has the same value', () => {
    fc.assert(
      fc.property(rows, fc.nat(14), fc.nat(2), rows, (a, at, count, put) => {
        const b = a.toSpliced(at, count, ...put.slice(0, 2));
        expect(changesOf(grid(a), grid(b)).length === 0).toBe(a.join('\n').trimEnd() === b.join('\n').trimEnd());
      }),
      seeded(400),
    );
  });

  test('among rows that repeat, an inserted or lost row is one change', () => {
    fc.assert(
      fc.property(rows, fc.nat(14), fc.constantFrom('11', '12', '45'), (a, at, row) => {
        const [short, long] = [grid([...a, '99']), grid([...a.toSpliced(at, 0, row), '99'])];
        expect([changesOf(short, long).length, changesOf(long, short).length]).toEqual([1, 1]);
      }),
      seeded(400),
    );
  });

  test('among rows that repeat, 100 edited cells are 100 changes', () => {
    for (const period of [1, 2, 7]) {
      const a = Array.from({ length: 3000 }, (_, at) => `1${at % period}1`);
      const b = a.map((row, at) =>
        (at * at) % 30 === 0 ? `1${(at + 1) % 3 === at % period ? 9 : (at + 1) % 3}1` : row,
      );
      const edits = b.flatMap((row, at) => (row === a[at] ? [] : `S!B${at + 1}`));
      expect([edits.length, changesOf(grid(a), grid(b)).map(([, label]) => label)]).toEqual([100, edits]);
    }
  });
});

test.each([
  ['=A1+$A1+A$1+$A$1', '=B3+$A3+B$1+$A$1'],
  ['=SUM(A:A,1:2)+LOG10(Z9)', '=SUM(B:B,3:4)+LOG10(AA11)'],
  [`="A1"&'A1 it''s'!A1&Q1!A1`, `="A1"&'A1 it''s'!B3&Q1!B3`],
  ['=T1[[#This Row],[Q1]]+my.A1+XYZ1+1E5+ÄA1', '=T1[[#This Row],[Q1]]+my.A1+XYZ1+1E5+ÄA1'],
])('shared two rows down and one to the right, %s is %s', (text, moved) => {
  expect(textOfFormula({ text, down: 2, right: 1 })).toBe(moved);
});

test('a reference follows the rows of the sheet that it names', () => {
  const move = (row, _, sheet) => row + (sheet === 'My 1' ? 10 : sheet ? 0 : 1);
  expect(withRowsMoved("=$A$1+'My 1'!A1:B2+B!A1", 'ooxml', move)).toBe("=$A$2+'My 1'!A11:B12+B!A1");
  expect(withRowsMoved("=[.A1]+[$'My 1'.A1:.B2]+[$B.A1]", 'odf', move)).toBe("=[.A2]+[$'My 1'.A11:.B12]+[$B.A1]");
});

describe('OpenDocument spreadsheets', () => {
  const number = (value, more = '') =>
    `<table:table-cell office:value-type="float" office:value="${value}"${more}><text:p>${value}</text:p></table:table-cell>`;
  const row = (cells, count = 1) => `<table:table-row table:number-rows-repeated="${count}">${cells}</table:table-row>`;
  const book = (...rows) =>
    openDocument(`<office:spreadsheet><table:table table:name="S">${rows.join('')}</table:table></office:spreadsheet>`);
  const blank = '<table:table-cell table:number-columns-repeated="1000"/>';

  test('a cell in a repetition is one change, at its address', () => {
    const three = number(1, ' table:number-columns-repeated="3"');
    expect(changesOf(book(row(three, 2)), book(row(three), row(number(1) + number(2) + number(1))))).toEqual([
      ['change', 'S!B2', '1', '2'],
    ]);
  });

  test('an inserted row is one change, with the formulas and the filler below it', () => {
    const double = (value, at) => row(number(value) + number(2 * value, ` table:formula="of:=[.A${at}]*2"`));
    const before = book(double(1, 1), double(2, 2), row(blank, 1_048_573), row(blank));
    const after = book(double(1, 1), double(5, 2), double(2, 3), row(blank, 1_048_572), row(blank));
    expect(changesOf(before, after)).toEqual([['add', 'row 2 of S', 'A2: 5 | B2: =[.A2]*2 → 10']]);
  });

  test('a formula that still names a lost row is a change', () => {
    const last = row(number(9, ' table:formula="of:=[.A1]"'));
    expect(changesOf(book(row(number(1)), row(number(2)), last), book(row(number(2)), last))).toEqual([
      ['remove', 'row 1 of S', 'A1: 1'],
      ['change', 'the rows that S!A2 refers to', '=[.A1] (before its rows were removed)', '=[.A1]'],
    ]);
  });

  test('a number is the same in any spelling', () => {
    expect(changesOf(book(row(number(1))), book(row(number(1).replace('"1"', '"1.0"'))))).toEqual([]);
  });

  test('what a cell shows counts, and so does its note', () => {
    const plain = book(row(number(1)));
    expect(changesOf(plain, book(row(number(1).replace('>1<', '>one<'))))).toEqual([
      ['change', 'S!A1', '1', '1 (one)'],
    ]);
    expect(changesOf(plain, book(row(number(1).replace('<text:p>', '<office:annotation/>$&'))))).toHaveLength(1);
  });
});
