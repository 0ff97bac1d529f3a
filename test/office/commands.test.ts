// Packages in the command, in git and in the matchers.
import * as fs from 'node:fs';
import { assertXmlEqual, canonicalizeXml } from '../../src';
import { xmlMatchers } from '../../src/matchers';
import { main, testWithGit, useFolder } from '../support/command';
import { mapInTurn } from '../support/in-process';
import { excelFile, OFFICE, SALES, sheetData } from '../support/office';
import { zip } from '../support/zips';

const { at, read, spawn, write, xmldiff, xmldiffProcess } = useFolder();
const bytes = (name) => fs.readFileSync(at(name));
const CHANGE = '@@ xl/worksheets/sheet1.xml  Sales!A2  changed\n  - pear\n  + kiwi\n';
let old, resaved, fresh;

beforeAll(async () => {
  old = await excelFile();
  resaved = await excelFile({ edit: (sheet) => (sheet.workbook.created = new Date(0)) });
  fresh = await excelFile({ rows: SALES.with(0, ['kiwi', 1, 2.5]) });
});

describe('xmldiff A B', () => {
  beforeEach(() => Object.entries({ a: old, b: fresh, c: resaved }).forEach(([name, content]) => write(name, content)));

  test('knows a package by its content, in a file or on standard input, and extracts nothing', async () => {
    const expected = { status: 1, stdout: expect.stringContaining(`${CHANGE}\n1 change (1 changed)\n`), stderr: '' };
    expect(await xmldiff('a b --preset office', { env: { ...process.env, TMPDIR: at() } })).toMatchObject(expected);
    expect(await xmldiff('a - --preset office', { input: fresh })).toMatchObject(expected);
    expect(await xmldiff('a c --preset office')).toMatchObject({ status: 0, stdout: '' });
    expect(await xmldiff('a c -q')).toMatchObject({ status: 1, stdout: '' });
    expect(fs.readdirSync(at())).toEqual(['a', 'b', 'c']);
  });

  test('names the part and the cell in JSON', async () => {
    const place = (value) => ({
      path: "/worksheet/sheetData/row[@r='2']/c[@r='A2']",
      line: 2,
      column: expect.any(Number),
      value,
    });
    expect(JSON.parse((await xmldiff('a b --preset office --format json')).stdout).changes).toStrictEqual([
      {
        part: 'xl/worksheets/sheet1.xml',
        kind: 'change',
        node: 'element',
        label: 'Sales!A2',
        before: place('pear'),
        after: place('kiwi'),
      },
    ]);
  });

  test.each([
    ['stat', '1 changed  xl/worksheets/sheet1.xml\n'],
    ['unified', '+++ b!xl/worksheets/sheet1.xml\n@@ changed Sales!A2 @@\n-pear\n+kiwi\n'],
    ['side-by-side', /- pear +│ \+ kiwi/],
    ['markdown', /Sales!A2 {2}changed\n- +pear\n\+ +kiwi/],
    ['html', /Sales!A2[^]*pear[^]*kiwi/],
  ])('has the format %s', (format, report) => {
    expect(xmldiffProcess(`a b --preset office --format ${format}`).stdout).toMatch(report);
  });

  test.each(['patch a b', 'merge a b c -o out', 'a b --format diffgram -o out', 'a b --format rfc5261'])(
    'xmldiff %s is refused',
    async (args) => {
      expect(await xmldiff(args)).toMatchObject({
        status: 2,
        stdout: '',
        stderr: expect.stringMatching(/^xmldiff: a: .*zip/),
      });
      expect(fs.existsSync(at('out'))).toBe(false);
    },
  );

  test('warns of a part that is not well formed, but the same in both', async () => {
    write('d', zip({ 'bad.xml': '<r>' }));
    expect(await xmldiff('d d')).toMatchObject({ status: 0, stderr: expect.stringMatching(/warning: d!bad.xml:1:4/) });
  });
});

describe('verify', () => {
  beforeEach(() => {
    for (const top of ['fixtures', 'out']) write(`${top}/a.xml`, '<r/>');
    write('fixtures/b.xlsx', old);
    write('out/b.xlsx', fresh);
  });

  test.each(['', ' --include *', ' --preset auto'])(
    'skips packages and says how to take them, given%s',
    async (flags) => {
      expect(await xmldiff(`verify fixtures out${flags}`)).toMatchObject({
        status: 0,
        stdout: '1 file: 1 equal; 1 skipped (.xlsx)\n',
        stderr: expect.stringContaining(
          "skipped the package b.xlsx. To compare packages, pass --preset office or --include '*.xlsx'",
        ),
      });
    },
  );

  test('takes them under --include, under the preset, and under the preset of an override', async () => {
    expect((await xmldiff('verify fixtures out --include *.xlsx')).stdout).toContain('1 file: 1 different');
    write('out/no-extension', old);
    write('out/~$b.xlsx', 'a lock');
    expect((await xmldiff('verify fixtures out --preset office')).stdout).toMatch(
      /│ @@ \S+ {2}Sales!A2 {2}changed.*1 different, 1 unexpected; 1 skipped/s,
    );
    write('xmldiff.config.json', '{ "overrides": [{ "files": "*.xlsx", "preset": "office" }] }');
    expect((await xmldiff('verify fixtures out')).stdout).toContain('2 files: 1 equal, 1 different');
    expect(await xmldiff('verify fixtures out --no-config --exclude *.xlsx')).toMatchObject({ status: 0, stderr: '' });
  });

  test('--update replaces a package that differs whole, adds a new one, and leaves an equal one', async () => {
    write('out/new.xlsx', old);
    write('fixtures/same.xlsx', old);
    write('out/same.xlsx', resaved);
    expect((await xmldiff('verify fixtures out --preset office --update')).status).toBe(0);
    expect(['b', 'new', 'same'].map((name) => bytes(`fixtures/${name}.xlsx`))).toEqual([fresh, old, old]);
  });

  test('a truncated package is an error in its own file, and never becomes a fixture', async () => {
    for (const name of ['b', 'new']) write(`out/${name}.xlsx`, fresh.subarray(0, 999));
    const { status, stdout } = await xmldiff('verify fixtures out --preset office --update --format github');
    expect([status, stdout]).toEqual([2, expect.stringMatching(/^::error file=out\/b.xlsx,title=.*truncated/)]);
    expect([bytes('fixtures/b.xlsx'), fs.existsSync(at('fixtures/new.xlsx'))]).toEqual([old, false]);
  });

  test('the names of parts and the text of cells stay text in every report', async () => {
    const hostile = '<script>`\n::error::\x1b[2J';
    const cell = (text) => sheetData(`<row><c t="str"><v>${text}</v></c></row>`);
    write('fixtures/c.xlsx', zip({ [`${hostile}.xml`]: '<r>1</r>', [hostile]: '1', 'in.xlsx': cell('a') }));
    write('out/c.xlsx', zip({ [`${hostile}.xml`]: '<r>2</r>', 'in.xlsx': cell('&lt;script>```\n::error::') }));
    const formats = ['text', 'stat', 'markdown', 'json', 'junit', 'github', 'html'];
    await xmldiff([
      'verify',
      'fixtures',
      'out',
      '--preset',
      'office',
      ...formats.map((name) => `--report=${name}=${name}`),
    ]);
    const pair = await mapInTurn(
      ['text', 'stat', 'unified'],
      async (name) => (await xmldiff(`fixtures/c.xlsx out/c.xlsx --preset office --format ${name}`)).stdout,
    );
    for (const report of [...formats.map(read), ...pair]) {
      expect(report).not.toContain('\x1b');
      expect(report).not.toMatch(/^::error::/m);
    }
    expect(read('html').match(/<script>/g)).toHaveLength(1);
    expect(read('markdown')).toContain('````diff');
    expect(canonicalizeXml(read('junit'))).toContain('&lt;script&gt;');
    expect(read('github')).not.toContain('line=');
  });
});

testWithGit('git diff shows the cells, and git merge leaves a conflict with our side in place', () => {
  const git = (...args) => spawn('git', ['-c', 'user.name=A', '-c', 'user.email=a@example.com', ...args]);
  const commit = (content) => (write('b.xlsx', content), git('add', '.'), git('commit', '-m', 'Save'));
  git('init', '-b', 'main');
  spawn(process.execPath, [main, 'git', 'install', '*.xlsx']);
  write('xmldiff.config.json', JSON.stringify(OFFICE));
  commit(old);
  git('checkout', '-b', 'other');
  commit(resaved);
  expect(git('diff', 'main').stdout).toContain('The bytes differ, but only in what does not count.\n');
  git('checkout', 'main');
  commit(fresh);
  expect(git('diff', 'HEAD~').stdout).toContain(CHANGE);
  const { status, stderr } = git('merge', 'other');
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^xmldiff: warning: b.xlsx is a zip package.*\n$/)]);
  expect([git('status', '--short').stdout, bytes('b.xlsx')]).toEqual(['UU b.xlsx\n', fresh]);
});

describe('matchers', () => {
  const matchFile = (received, mode) =>
    xmlMatchers.toMatchXmlFile.call(
      { snapshotState: { _updateSnapshot: mode, added: 0, updated: 0 } } as never,
      received,
      at('f.xlsx'),
      OFFICE,
    );

  test('toEqualXml and assertXmlEqual take packages', () => {
    expect(xmlMatchers.toEqualXml.call({}, resaved, old, OFFICE).pass).toBe(true);
    const failed = xmlMatchers.toEqualXml.call({}, fresh, old, OFFICE);
    expect([failed.pass, failed.message()]).toEqual([false, expect.stringContaining(CHANGE)]);
    expect(xmlMatchers.toEqualXml.call({}, resaved, old).message()).toMatch(
      /nothing differs\..* pass \{ preset: 'office' \}/,
    );
    expect(() => assertXmlEqual(fresh, old, OFFICE)).toThrow(CHANGE);
  });

  test('toMatchXml allows more rows, and not fewer', async () => {
    const longer = await excelFile({ rows: SALES.toSpliced(3, 0, ['kiwi', 9, 1]) });
    expect(xmlMatchers.toMatchXml.call({}, longer, old, OFFICE).pass).toBe(true);
    expect(xmlMatchers.toMatchXml.call({}, old, longer, OFFICE).pass).toBe(false);
  });

  test('toMatchXmlFile writes a package, and replaces it whole only if it differs', () => {
    expect(() => matchFile(old.subarray(0, 999), 'new')).toThrow('truncated');
    expect([matchFile(old, 'new').pass, matchFile(resaved, 'all').pass, bytes('f.xlsx')]).toEqual([true, true, old]);
    expect(matchFile(fresh, 'new').message()).toContain(CHANGE);
    expect(() => matchFile('<r/>', 'all')).toThrow('no zip archive');
    expect([matchFile(fresh, 'all').pass, bytes('f.xlsx')]).toEqual([true, fresh]);
  });
});
