import * as fs from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import '../../src/jest';
import { root, testWithGit, useFolder } from '../support/command';
import { mapInTurn } from '../support/in-process';

const { at, read, spawn, write, xmldiff } = useFolder();
const files = (contents) => Object.entries(contents).forEach(([name, content]) => write(name, content));
const statuses = async (flags = '') => {
  const { files } = JSON.parse((await xmldiff(`verify e a --format json${flags}`)).stdout);
  return files.map(({ path, status }) => `${status} ${path}`);
};

describe('a mixed pair of trees', () => {
  beforeEach(() =>
    files({
      'e/same.xml': '<r k="1"/>',
      'a/same.xml': "<r k='1'></r>",
      'e/sub/diff.SVG': '<r>\n<v>1</v></r>',
      'a/sub/diff.SVG': '<r><v>2%</v><new/></r>',
      'e/gone.resx': '<r/>',
      'a/new.xlf': '<r/>',
      'a/notes.txt': 'not XML',
    }),
  );

  test('is summed up, by verify and by a plain diff alike', async () => {
    const result = await xmldiff('verify e a');
    expect(result).toMatchObject({
      status: 1,
      stderr: '',
      stdout: expect.stringContaining('different sub/diff.SVG\n│ --- e/sub/diff.SVG\n│ +++ a/sub/diff.SVG\n│ @@ /r  '),
    });
    expect(result.stdout).toMatch(/\n4 files: 1 equal, 1 different, 1 missing, 1 unexpected; 1 skipped \(\.txt\)\n$/);
    expect((await xmldiff('e a')).stdout).toBe(result.stdout);
  });

  test('a malformed file is trouble, even where both sides have it, and the rest still run', async () => {
    files({ 'e/bad.xml': '<r>', 'a/bad.xml': '<r>' });
    expect(await statuses()).toEqual([
      'error bad.xml',
      'missing gone.resx',
      'unexpected new.xlf',
      'equal same.xml',
      'different sub/diff.SVG',
    ]);
    expect(await xmldiff('verify e a -q')).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining('e/bad.xml:1:4'),
    });
  });

  test('globs choose the files, and shards split them', async () => {
    expect(await statuses(' --include sub/** --include *.txt')).toEqual([
      'unexpected notes.txt',
      'different sub/diff.SVG',
    ]);
    expect(await statuses(' --exclude sub --exclude *.{resx,xlf}')).toEqual(['equal same.xml']);
    expect((await mapInTurn([1, 2, 3], (part) => statuses(` --shard ${part}/3`))).flat().sort()).toEqual(
      (await statuses()).sort(),
    );
  });

  test('several reports come from one run, and keep names and values as text', async () => {
    write('a/x,&<\n\x01.xml', '<r/>');
    const { stdout } = await xmldiff('verify e a --report github --report junit=out/j.xml --report json=j.json', {
      env: {},
    });
    expect(
      stdout
        .split('\n')
        .filter((line) => line.startsWith('::'))
        .map((line) => line.split('::')[1]),
    ).toEqual([
      'error file=e/gone.resx,title=xmldiff%3A missing',
      'error file=a/new.xlf,title=xmldiff%3A unexpected',
      'error file=e/sub/diff.SVG,line=2,col=4,title=xmldiff%3A different',
      'error file=a/x%2C&<%0A%01.xml,title=xmldiff%3A unexpected',
    ]);
    expect(stdout).toContain('%0A   2      - <v>1</v>%0A       1  +   <v>2%25</v>%0A');
    expect(read('out/j.xml')).toMatchXml(
      '<testsuites tests="5" failures="4" errors="0"><testsuite><testcase name="same.xml"/></testsuite></testsuites>',
    );
    expect(JSON.parse(read('j.json'))).toMatchObject({
      equal: false,
      summary: { equal: 1, unexpected: 2, error: 0, skipped: 1 },
    });
  });

  test('--update adds and patches, and deletes only with --prune', async () => {
    expect(await statuses(' --update')).toEqual([
      'missing gone.resx',
      'added new.xlf',
      'equal same.xml',
      'updated sub/diff.SVG',
    ]);
    expect(await statuses(' --update --prune')).toContain('pruned gone.resx');
    expect(await xmldiff('verify e a')).toMatchObject({ status: 0, stdout: '3 files: 3 equal; 1 skipped (.txt)\n' });
  });
});

test.each([
  ['verify e a', 'no XML files in e or a (1 file skipped)'],
  ['verify f a --update --prune', '--prune would delete every fixture'],
  ['verify nowhere a', 'nowhere is not a directory'],
  ['verify f a --prune', 'needs --update'],
  ['verify f a --shard 5/4', '--shard takes'],
  ['verify f a --report junti', 'Did you mean junit?'],
])('xmldiff %s is trouble', async (line, message) => {
  files({ 'e/notes.txt': '', 'a/notes.txt': '', 'f/one.xml': '<r/>' });
  expect(await xmldiff(line)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(read('f/one.xml')).toBe('<r/>');
});

describe('files with other names', () => {
  const both = (contents) =>
    ['e', 'a'].forEach((top) =>
      Object.entries(contents).forEach(([name, content]) => write(`${top}/${name}`, content)),
    );
  beforeEach(() =>
    both({
      'Main.storyboard': '<r/>',
      'View.xib': '<r/>',
      '_rels/.rels': '\ufeff<?xml version="1.0"?><r/>',
      bare: '\n<!-- no declaration --><r/>',
      'wide.le': Buffer.from('\ufeff<r/>', 'utf16le'),
      'wide.be': Buffer.from('<r/>', 'utf16le').swap16(),
      'logo.svgz': gzipSync(`<r>${Array.from({ length: 9000 }, (_, n) => n * n)}</r>`),
      'page.html': '<!DOCTYPE html><html><br></html>',
      'README.md': '<p align="center">Title</p>\n\nText',
      'notes.<i>.gz': gzipSync('text'),
      LICENSE: '',
    }),
  );

  test('are taken by their content under a glob that ends in *', async () => {
    files({
      'a/_rels/.rels': '<r k="1"/>',
      'a/cut.off': '<?xml version="1.0"?><r>',
      'e/cut.off': '<',
      'a/bare': '<r>',
    });
    expect(await statuses(' --include **')).toEqual([
      'equal Main.storyboard',
      'equal View.xib',
      'different _rels/.rels',
      'error bare',
      'error cut.off',
      'equal logo.svgz',
      'equal wide.be',
      'equal wide.le',
    ]);
  });

  test('have their extensions named when they are skipped', async () => {
    expect(await xmldiff('verify e a --report json=j --report html=h')).toMatchObject({
      status: 0,
      stdout: '2 files: 2 equal; 9 skipped (no extension, .<i>.gz, .be, .html, .le, .md, .rels, .svgz)\n',
    });
    expect(JSON.parse(read('j')).skippedExtensions).toEqual([
      '',
      '.<i>.gz',
      '.be',
      '.html',
      '.le',
      '.md',
      '.rels',
      '.svgz',
    ]);
    expect(read('h')).not.toContain('.<i>');
  });
});

test('the ten annotations that GitHub shows are spread over the files, and say that there are more', async () => {
  const list = (value) =>
    `<r>${Array.from({ length: 12 }, (_, at) => `<v>${value}.${at}</v>`).join('\n'.repeat(9))}</r>`;
  for (const name of 'xyz') files({ [`e/${name}.xml`]: list(1), [`a/${name}.xml`]: list(2) });
  const lines = (await xmldiff('verify e a --format github', { env: {} })).stdout.trimEnd().split('\n');
  expect(lines.map((line) => /file=e\/(.)/.exec(line)[1]).join('')).toBe('xyz'.repeat(12));
  expect(lines[9]).toContain('26 more annotations');
});

test('a rule is warned of once, and only if it selects nothing in any file', async () => {
  files({ 'e/1.xml': '<r><a/></r>', 'a/1.xml': '<r/>', 'e/2.xml': '<r/>', 'a/2.xml': '<r/>' });
  expect((await xmldiff('verify e a --ignore //a --ignore //b')).stderr).toMatch(
    /^[^\n]*\/\/b selects nothing[^\n]*\n$/,
  );
});

testWithGit('after --update, git sees only the changed value', async () => {
  const fixture = "<r at='1'>\r\n\t<!-- why -->\r\n\t<id>${xmlunit.ignore}</id>\r\n\t<v>old</v>\r\n</r>\r\n";
  files({ 'e/f.xml': fixture, 'a/f.xml': '<r at="2"><id>7</id><v>new</v></r>' });
  write(
    'xmldiff.config.json',
    '{ "overrides": [{ "files": "e/*.xml", "placeholders": true, "ignoreComments": true, "ignore": ["//@at"] }] }',
  );
  for (const args of [['init'], ['-c', 'core.autocrlf=false', 'add', 'e']]) spawn('git', args);
  expect([(await xmldiff('verify e a --update')).status, (await xmldiff('verify e a')).status]).toEqual([0, 0]);
  expect(spawn('git', ['diff', '-U0']).stdout.match(/^[-+]\t.*/gm)).toEqual(['-\t<v>old</v>', '+\t<v>new</v>']);
});

test("the example's workflow passes, and fails once a fixture is wrong", async () => {
  fs.cpSync(join(root, 'examples/ci'), at(), { recursive: true });
  const [build, verify] = [
    ...read('.github/workflows/fixtures.yml').matchAll(/run: (?:node|npx --no-install xmldiff) (.*)/g),
  ].map(([, line]) => line);
  spawn(process.execPath, [build]);
  expect(await xmldiff(verify)).toMatchObject({ status: 0, stderr: '' });
  write('fixtures/site.xml', read('fixtures/site.xml').replace('/shop/seeds', '/seeds'));
  expect(await xmldiff(verify, { env: {} })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('::error file=fixtures/site.xml,line=4'),
  });
  expect(read('junit.xml')).toHaveXPath('//failure');
});
