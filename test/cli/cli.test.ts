import * as fs from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { version } from '../../package.json';
import { main, root, useFolder } from '../support/command';

const { at, read, spawn, write, xmldiff, xmldiffProcess } = useFolder();

const SOURCE = "<r>\r\n\t<a  k='1'>&#65;</a>\r\n\t<b>old</b>\r\n</r>\r\n";

beforeEach(() => {
  write('a.xml', SOURCE);
  write('b.xml', '<r><a k="1">A</a><b>new</b></r>');
});

describe('diff', () => {
  test('equal documents print nothing and exit 0', () => {
    expect(xmldiffProcess('a.xml -', { input: SOURCE })).toMatchObject({ status: 0, stdout: '', stderr: '' });
  });

  test('a change shows its path, its lines and both values', async () => {
    const stdout = `--- a.xml
+++ b.xml
@@ /r  b: old → new
   1   1    <r>
   2   1      <a k="1">A</a>
   3      -   <b>old</b>
       1  +   <b>new</b>
   4   1    </r>

1 change (1 changed)
`;
    expect(await xmldiff('a.xml b.xml')).toMatchObject({ status: 1, stdout });
    expect((await xmldiff('a.xml b.xml --color')).stdout).toContain('\x1b[31m-   <b>\x1b[7mold');
    expect(await xmldiff('-q a.xml b.xml')).toMatchObject({ status: 1, stdout: '' });
  });

  test('-o refuses to replace an input', async () => {
    expect([(await xmldiff('a.xml b.xml -o ./a.xml')).status, read('a.xml')]).toEqual([2, SOURCE]);
  });

  test('--no-… turns an option off', async () => {
    write('c.xml', `<?xml version="1.0"?>${SOURCE}`);
    expect([(await xmldiff('a.xml c.xml')).status, (await xmldiff('a.xml c.xml --no-ignore-xml-decl')).status]).toEqual(
      [0, 1],
    );
  });

  test('long output arrives whole, and a closed pipe is quiet', () => {
    const list = (value) => `<r>${Array.from({ length: 3000 }, (_, i) => `<v id="${i}">${value}</v>`).join('')}</r>`;
    write('a.xml', list(1));
    write('b.xml', list(2));
    expect(JSON.parse(xmldiffProcess('a.xml b.xml --format json').stdout).changes).toHaveLength(3000);
    expect(spawn('sh', ['-c', '"$0" "$1" a.xml b.xml | head -c 7', process.execPath, main])).toMatchObject({
      stdout: '--- a.x',
      stderr: '',
    });
  });

  test('a mislabelled file is read with a warning', async () => {
    write('c.xml', `<?xml version="1.0" encoding="utf-16"?>${SOURCE}`);
    expect(await xmldiff('a.xml c.xml')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('warning: c.xml: the declaration says utf-16'),
    });
  });
});

test.each([
  ['a.xml missing.xml', 'cannot read missing.xml: no such file'],
  ['a.xml .', 'it is a directory'],
  ['a.xml', 'the usage is xmldiff [options] A B'],
  ['- -', 'only once'],
  ['a.xml b.xml --ignore-coments', 'Did you mean --ignore-comments?'],
  ['a.xml b.xml --no-colour', 'Did you mean --no-color?'],
  ['a.xml b.xml --format jsno', 'unknown format jsno'],
  ['a.xml b.xml -o', '-o needs a value'],
  ['a.xml b.xml -o no/such/file', 'cannot write no/such/file'],
  ['a.xml b.xml --in-place', 'does not apply'],
  ['a.xml b.xml --max-depth 1', 'a.xml:2:2: elements are nested deeper than the limit of 1'],
  ['patch a.xml b.xml', 'neither a diffgram nor an RFC 5261 patch'],
])('xmldiff %s is trouble', async (line, message) => {
  expect(await xmldiff(line)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});

test('an unexpected failure exits 2, never 1', () => {
  write('sabotage.js', 'JSON.stringify = () => { throw new TypeError("boom"); };');
  const { status, stderr } = spawn(process.execPath, [
    '-r',
    './sabotage.js',
    main,
    'a.xml',
    'b.xml',
    '--format',
    'json',
  ]);
  expect([status, stderr]).toEqual([2, expect.stringContaining('unexpected failure: TypeError: boom')]);
});

describe('patch', () => {
  beforeEach(() => xmldiff('a.xml b.xml --format diffgram -o ab.xdl'));

  test('changes only the value, through a link, and keeps the mode', async () => {
    fs.chmodSync(at('a.xml'), 0o640);
    fs.symlinkSync('a.xml', at('link.xml'));
    expect((await xmldiff('patch link.xml ab.xdl --in-place')).status).toBe(0);
    expect(read('a.xml')).toBe(SOURCE.replace('old', 'new'));
    expect(fs.statSync(at('a.xml')).mode & 0o777).toBe(0o640);
    expect(fs.readdirSync(at()).sort()).toEqual(['a.xml', 'ab.xdl', 'b.xml', 'link.xml']);
  });

  test('--check and a mismatch write nothing', async () => {
    expect(await xmldiff('patch a.xml ab.xdl --check --in-place')).toMatchObject({ status: 0, stdout: '' });
    expect(await xmldiff('patch b.xml ab.xdl -o a.xml')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('already applied'),
    });
    expect(read('a.xml')).toBe(SOURCE);
  });

  test('a gzipped source stays gzipped', async () => {
    write('a.xml.gz', gzipSync(SOURCE));
    await xmldiff('patch a.xml.gz ab.xdl --in-place');
    expect(gunzipSync(fs.readFileSync(at('a.xml.gz'))).toString()).toBe(SOURCE.replace('old', 'new'));
  });
});

test('canon and hash', async () => {
  expect((await xmldiff('canon a.xml')).stdout).toBe('<r>\n  <a k="1">A</a>\n  <b>old</b>\n</r>\n');
  expect((await xmldiff('canon --c14n a.xml')).stdout).toBe('<r>\n\t<a k="1">A</a>\n\t<b>old</b>\n</r>');
  expect(await xmldiff('hash a.xml gone.xml b.xml')).toMatchObject({
    status: 2,
    stdout: expect.stringMatching(/^[0-9a-f]{64} {2}a\.xml\n[0-9a-f]{64} {2}b\.xml\n$/),
  });
});

test('--version prints the version', () => {
  expect(xmldiffProcess('--version').stdout).toBe(`${version}\n`);
});

test('the demo runs', () => {
  expect(spawn(process.execPath, [join(root, 'examples/demo.mjs')]).status).toBe(0);
});

test('import and require give one XmlError class', () => {
  const script =
    "import('xmldiff').then((esm) => console.log(esm.XmlError.name, esm.XmlError === require('xmldiff').XmlError))";
  expect(spawn(process.execPath, ['-e', script], { cwd: root }).stdout).toBe('XmlError true\n');
});
