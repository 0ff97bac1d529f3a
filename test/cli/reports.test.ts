import { main, useFolder } from '../support/command';
import { mapInTurn } from '../support/in-process';
import { longTest } from '../support/long';

const { read, spawn, write, xmldiff, xmldiffProcess } = useFolder();
const withEnv = (more) => ({ env: { ...process.env, ...more } });

function pair(a, b, name = 'f.xml') {
  for (const [path, content] of Object.entries({ 'a.xml': a, 'b.xml': b, [`e/${name}`]: a, [`o/${name}`]: b }))
    write(path, content);
}
beforeEach(() => pair('<r n="1"><v>one\ntwo\nold</v></r>', '<r><v>one\ntwo\nnew</v></r>'));

test('-U sets the context of a pair, of the unified format and of verify', async () => {
  for (const args of ['a.xml b.xml', 'a.xml b.xml --format unified', 'e o'])
    expect([
      (await xmldiff(args)).stdout.includes('two'),
      (await xmldiff(`${args} -U0`)).stdout.includes('two'),
    ]).toEqual([true, false]);
  expect((await xmldiff('a.xml b.xml -U x')).stderr).toContain('-U takes a number of lines, not x');
});

test('--stat counts by path, and for verify by file', async () => {
  write('e/gone.xml', '<r/>');
  expect(await xmldiff('a.xml b.xml --stat')).toMatchObject({
    status: 1,
    stdout: '1 removed  /r/@n\n1 changed  /r/v/text()\n2 changes (1 removed, 1 changed)\n',
  });
  expect((await xmldiff('e o --stat')).stdout).toMatch(/^1 removed, 1 changed {2}f.xml\nmissing {15}gone.xml\n2 files/);
  expect((await xmldiff('a.xml b.xml --stat --format json')).stderr).toContain('Give one of the two');
});

test.each(['a.xml b.xml', 'e o'])('side by side, %s fits the terminal with wide characters, and loses none', (args) => {
  pair(`<r>${'漢字'.repeat(30)} e\u0301 old</r>`, `<r>${'漢字'.repeat(30)} e\u0301 new 😀</r>`);
  const { stdout } = xmldiffProcess(`${args} --format side-by-side`, withEnv({ COLUMNS: '50' }));
  const width = (text) => text.replace(/[漢字😀]/gu, '..').replaceAll('\u0301', '').length;
  const rows = stdout.split('\n').filter((line) => / │/.test(line));
  expect(new Set(rows.map((line) => width(line.slice(0, line.lastIndexOf('│'))))).size).toBe(1);
  expect(Math.max(...stdout.split('\n').map(width))).toBeLessThanOrEqual(50);
  expect(stdout.match(/[漢字]/g)).toHaveLength(120);
  expect(stdout).toMatch(/\[-old-\].*│.*\{\+new/);
});

describe('Markdown', () => {
  const HOSTILE = '\n````\n# @all ![x](y) <img src=x>\n';

  test.each(['a.xml b.xml', 'e o'])("of %s keeps a document's text inside one code block", async (args) => {
    pair(`<r><![CDATA[${HOSTILE}old]]></r>`, `<r><![CDATA[${HOSTILE}new]]></r>`, 'z`@x`.xml');
    const [head, code, tail] = (await xmldiff(`${args} --format markdown`)).stdout.split(/^`{5}(?:diff)?\n/m);
    expect(head.replace(/(`+)[^]*?\1/g, '')).not.toContain('@');
    expect([code, tail]).toEqual([expect.stringMatching(/@all.*\n- +4 +old\]\]><\/r>\n\+ +4 +new\]\]><\/r>\n$/), '']);
  });

  longTest('stays within the size of a comment, and says what it leaves out', async () => {
    const list = (word) =>
      `<r>${Array.from({ length: 900 }, (_, at) => `<v id="${at}">${word}${at}${'é'.repeat(60)}</v>`).join('')}</r>`;
    for (let at = 0; at < 40; at++) pair(list('old'), list('new'), `${at}.xml`);
    const [one, many] = await mapInTurn(
      ['a.xml b.xml', 'e o'],
      async (args) => (await xmldiff(`${args} --format markdown`)).stdout,
    );
    expect(Math.max(Buffer.byteLength(one), Buffer.byteLength(many))).toBeLessThanOrEqual(60_000);
    expect(one).toContain(`… and ${900 - one.match(/^\+ /gm).length} more. To see all of it, run xmldiff a.xml b.xml`);
    expect(many).toMatch(/… and \d+ more files/);
    // A hunk that is larger than a file's share is shown in part.
    expect(many).toMatch(/`0\.xml`: 900 changes \(900 changed\)\s+```diff\n@@ \/r\n/);
  });
});

test('verify says how much it cut, and gives the command that shows it all', async () => {
  pair('<r><z/></r>', `<r><z/><a>${'\n<b/>'.repeat(99)}</a></r>`, "it's $x.xml");
  const { stdout } = await xmldiff('e o');
  expect(stdout).toContain('⋮ 61 more lines\n');
  expect(stdout).toContain(
    `│\n│ To see all of it, run xmldiff 'e/it'\\''s $x.xml' 'o/it'\\''s $x.xml' with the same options.`,
  );
});

test.each([
  ['--color=always', true],
  ['--color', true],
  ['--color --color=never', false],
  ['--color --color=auto', false],
  ['--no-color', false],
])('%s before the files of a pipe gives colour: %s', async (flags, coloured) => {
  expect(await xmldiff(`${flags} a.xml b.xml`)).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(coloured ? /^.\[1m/ : /^--- a/),
  });
});

test('--color takes no other value', async () => {
  expect((await xmldiff('--color=yes a.xml b.xml')).stderr).toContain('always, never or auto');
});

test.each(['a.xml b.xml', 'e o'])('%s warns of plain text in a file that is named for another format', async (args) => {
  expect((await xmldiff(`${args} -o report.html`)).stderr).toMatch(/report.html gets plain text.*--format html/);
  expect(read('report.html')).toContain('changed');
  expect(
    await mapInTurn(['--format text -o r.html', '-o r.txt'], async (more) => (await xmldiff(`${args} ${more}`)).stderr),
  ).toEqual(['', '']);
});

describe('the pager', () => {
  /** Runs the command as if its output were a terminal. */
  function onTerminal(args, env) {
    write('terminal.cjs', 'process.stdout.isTTY = true;');
    write('pager.cjs', "console.log('paged', process.env.LESS, require('fs').readFileSync(0).includes('changed'));");
    const { PATH } = process.env;
    return spawn(process.execPath, ['-r', './terminal.cjs', main, ...args.split(' ')], {
      env: { PATH, NO_COLOR: '1', ...env },
    });
  }
  const PAGER = `"${process.execPath}" pager.cjs`;

  test.each([
    ['a.xml b.xml', { PAGER }, 'paged FRX true\n'],
    ['e o', { PAGER: 'false', XMLDIFF_PAGER: PAGER, LESS: 'S' }, 'paged S true\n'],
  ])('gets the report of %s, and the exit status stays', (args, env, stdout) => {
    expect(onTerminal(args, env)).toMatchObject({ status: 1, stdout });
  });

  test.each([
    ['--no-pager', { PAGER }],
    ['--format json', { PAGER }],
    ['-U1', { PAGER, XMLDIFF_PAGER: '' }],
    ['-U1', { PAGER: 'no-such-pager' }],
    ['-U1', { PATH: '' }],
  ])('is passed over with %s and %j', (flag, env) => {
    expect(onTerminal(`a.xml b.xml ${flag}`, env).stdout).toContain('/r');
  });

  test('is not for a pipe', () => {
    expect(xmldiffProcess('a.xml b.xml', withEnv({ PAGER })).stdout).toMatch(/^--- a/);
  });
});

test.each([
  ['a.xml b.xml -q --ignore-child-order', true],
  ['e o --unordered //dict', true],
  ['a.xml b.xml --unordered //array', false],
  ['a.xml b.xml --preset plist', false],
])('for a plist, %s warns that values may swap keys: %s', async (args, warns) => {
  const plist = (first, second) => `<plist><dict><key>a</key>${first}<key>b</key>${second}</dict></plist>`;
  pair(plist('<true/>', '<array/>'), plist('<array/>', '<true/>'));
  expect((await xmldiff(args)).stderr.includes('Use the plist preset')).toBe(warns);
});
