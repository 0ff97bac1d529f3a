import * as fs from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { encode } from 'iconv-lite';
import { testWithGit } from '../support/command';
import { firstRows } from '../support/long';
import { useRepository } from '../support/repository';

const { at, commit, git, merge, read, write, xmldiff } = useRepository();
const bytesOf = (name) => fs.readFileSync(at(name));
const unmerged = () => git('diff', '--name-only', '--diff-filter=U').stdout;
const said = (status, text) => ({ status, stdout: expect.stringContaining(text) });

const ON_ONE_LINE = ['<r a="1" b="1"/>\n', '<r a="2" b="1"/>\n', '<r a="1" b="2"/>\n'];
const MERGED = '<r a="2" b="2"/>\n';
const CONFLICTING = ['<r a="1" b="1"/>\n', '<r a="2" b="1"/>\n', '<r a="3" b="2"/>\n'];

/** Merges a branch into main, after a step that makes the base, one for ours and one for theirs. */
function mergeSteps(base, ours, theirs) {
  const step = (action) => (action(), commit('steps.txt', ''));
  step(base);
  git('checkout', '-b', 'other');
  step(theirs);
  git('checkout', 'main');
  step(ours);
  git('merge', 'other');
}
const mergeFiles = (files) =>
  mergeSteps(
    ...[0, 1, 2].map((side) => () => Object.entries(files).forEach(([name, sides]) => write(name, sides[side]))),
  );

describe.each(
  firstRows(1, [
    ['merge', () => git('merge', 'other')],
    ['a merge by the recursive strategy', () => git('merge', '-s', 'recursive', 'other')],
    ['a merge in zdiff3', () => git('-c', 'merge.conflictStyle=zdiff3', 'merge', '-s', 'recursive', 'other')],
    ['rebase', () => git('rebase', 'other')],
    ['rebase --apply', () => git('rebase', '--apply', 'other')],
    ['cherry-pick', () => git('cherry-pick', 'other')],
    ['checkout --conflict', () => (git('merge', 'other'), git('checkout', '--conflict=diff3', 'a.xml'))],
    [
      'stash pop',
      () => (
        git('checkout', 'HEAD~'),
        write('a.xml', ON_ONE_LINE[2]),
        git('stash'),
        git('checkout', 'main'),
        git('stash', 'pop')
      ),
    ],
  ]),
)('after %s', (_, stop) => {
  beforeEach(() => {
    merge('a.xml', ON_ONE_LINE);
    git('merge', '--abort');
    stop();
  });

  testWithGit('a clean result is written and staged', async () => {
    expect(await xmldiff('resolve')).toMatchObject({ status: 0, stdout: 'a.xml: resolved and staged.\n', stderr: '' });
    expect([read('a.xml'), git('show', ':a.xml').stdout]).toEqual([MERGED, MERGED]);
  });

  testWithGit('an edit is kept, and the way out works', async () => {
    const edited = read('a.xml').replace('a="2"', 'a="9"');
    write('a.xml', edited);
    expect(await xmldiff('resolve --ours')).toMatchObject(said(1, "git checkout --merge -- 'a.xml'"));
    expect(read('a.xml')).toBe(edited);
    git('checkout', '--merge', '--', 'a.xml');
    expect([(await xmldiff('resolve')).status, read('a.xml')]).toEqual([0, MERGED]);
  });
});

testWithGit.each([
  ['taking a side', () => git('checkout', '--ours', 'a.xml')],
  ['a change to the base section', () => write('a.xml', read('a.xml').replace('a="1" b="1"', 'note'))],
  ['a line at the end', () => write('a.xml', `${read('a.xml')}\n`)],
  ['deleting the file', () => fs.rmSync(at('a.xml'))],
])('%s counts as an edit', async (_, edit) => {
  git('config', 'merge.conflictStyle', 'diff3');
  merge('a.xml', ON_ONE_LINE);
  edit();
  expect([await xmldiff('resolve'), unmerged()]).toMatchObject([said(1, 'has changed since git stopped'), 'a.xml\n']);
});

testWithGit('conflicts that git merge-file would join are no edit', async () => {
  const sides = ON_ONE_LINE.map((side) => `<list>\n${side}\n\n\n\n\n${side.replace('<r', '<s')}</list>\n`);
  merge('a.xml', sides);
  git('update-ref', '-d', 'AUTO_MERGE');
  expect((await xmldiff('resolve')).status).toBe(0);
});

testWithGit("a conflict keeps git's labels, size and style, and a second run can settle it", async () => {
  write('.gitattributes', '*.xml conflict-marker-size=3\n');
  git('config', 'merge.conflictStyle', 'diff3');
  merge('a.xml', CONFLICTING);
  expect(await xmldiff('resolve')).toMatchObject({
    ...said(1, 'conflicts remain'),
    stderr: expect.stringContaining('/r/@a'),
  });
  expect([read('a.xml').replace(/(?<=\| )[\da-f]+/, 'id'), unmerged()]).toEqual([
    `<<< HEAD\n${MERGED}||| id\n${CONFLICTING[0]}===\n${CONFLICTING[2]}>>> other\n`,
    'a.xml\n',
  ]);
  expect([(await xmldiff('resolve --ours')).status, read('a.xml'), unmerged()]).toEqual([0, MERGED, '']);
});

testWithGit("git checkout --merge brings git's conflict back", async () => {
  merge('a.xml', ON_ONE_LINE);
  await xmldiff('resolve');
  git('checkout', '--merge', 'a.xml');
  expect([read('a.xml'), unmerged()]).toEqual([expect.stringContaining('<<<<<<<'), 'a.xml\n']);
});

testWithGit('from a subfolder, it takes the named files, and else all', async () => {
  mergeFiles({ 'a.xml': ON_ONE_LINE, "sub/[b] it's.xml": ON_ONE_LINE, "sub/b it's.xml": ON_ONE_LINE });
  expect((await xmldiff(['resolve', "[b] it's.xml"], { cwd: at('sub') })).stdout).toBe(
    "[b] it's.xml: resolved and staged.\n",
  );
  expect((await xmldiff('resolve', { cwd: at('sub') })).stdout).toBe(
    "../a.xml: resolved and staged.\nb it's.xml: resolved and staged.\n",
  );
  expect(await xmldiff('resolve')).toMatchObject(said(0, 'No file is conflicted'));
});

testWithGit('the rules come from the config nearest to the file, and from flags', async () => {
  const sides = ['<r><a/></r>\n', '<r><a/><o/></r>\n', '<r><a/><t/></r>\n'];
  write('sub/xmldiff.config.json', '{ "unordered": ["/r"] }');
  mergeFiles({ 'a.xml': sides, 'sub/b.xml': sides });
  expect([(await xmldiff('resolve sub')).status, (await xmldiff('resolve a.xml --unordered /r')).status]).toEqual([
    0, 0,
  ]);
  expect([read('a.xml'), read('sub/b.xml')]).toEqual(Array(2).fill('<r><a/><o/><t/></r>\n'));
});

const declared = (text) => `<?xml version="1.0" encoding="UTF-16"?>\n<!--é-->\n${text}`;
const utf16 = (text) => encode(declared(text), 'utf-16le', { addBOM: true });
const ROT13 = 'tr a-zA-Z n-za-mN-ZA-M';
describe.each(
  firstRows(1, [
    ['autocrlf', '', { 'core.autocrlf': 'true' }, (text) => text.replaceAll('\n', '\r\n')],
    ['eol=crlf', 'eol=crlf', {}, (text) => text.replaceAll('\n', '\r\n')],
    ['CRLF in the repository', '', {}, (text) => text.replaceAll('\n', '\r\n')],
    ['a byte order mark', '', {}, (text) => `\ufeff${text}`],
    ['UTF-16', '', {}, utf16],
    ['working-tree-encoding', 'working-tree-encoding=UTF-16LE-BOM', {}, utf16],
    ['gzip', '', {}, (text) => gzipSync(text)],
    ['a filter that keeps XML', 'filter=f', { 'filter.f.clean': ROT13, 'filter.f.smudge': ROT13 }, (text) => text],
    [
      'a filter that hides XML',
      'filter=f',
      { 'filter.f.clean': "tr '<' '{'", 'filter.f.smudge': "tr '{' '<'" },
      (text) => text,
    ],
  ]),
)('under %s', (_, attributes, config, stored) => {
  testWithGit.each(['ort', 'recursive'])(
    'the file keeps its form through two runs, after the strategy %s',
    async (strategy) => {
      write('.gitattributes', `sub/a.xml ${attributes}\n`);
      for (const entry of Object.entries({ ...config, 'pull.twohead': strategy })) git('config', ...entry);
      merge('sub/a.xml', CONFLICTING.map(stored));
      expect(await xmldiff('resolve', { cwd: at('sub') })).toMatchObject(said(1, 'conflicts remain'));
      expect(await xmldiff('resolve --ours', { cwd: at('sub') })).toMatchObject(said(0, 'staged'));
      expect([bytesOf('sub/a.xml'), git('diff', '--quiet').status]).toEqual([Buffer.from(stored(MERGED)), 0]);
    },
  );
});

testWithGit.each([
  ['ours', '<r a="2" b="2"/>\n'],
  ['theirs', '<r a="3" b="2"/>\n'],
])("it stands in for -X %s after the driver's conflict", async (side, merged) => {
  await xmldiff('git install');
  expect(merge('a.xml', CONFLICTING).status).toBe(1);
  expect([(await xmldiff(`resolve --${side}`)).status, git('commit', '--no-edit').status]).toEqual([0, 0]);
  expect(git('show', 'HEAD:a.xml').stdout).toBe(merged);
});

testWithGit.each([
  ['all three have it', '+++', '100755'],
  ['only theirs has set it', '--+', '100755'],
  ['ours has cleared it', '+-+', '100644'],
])('under core.fileMode=false, the executable bit is merged where %s', async (_, bits, mode) => {
  git('config', 'core.fileMode', 'false');
  const step = (side) => () => (write('a.xml', ON_ONE_LINE[side]), git('add', `--chmod=${bits[side]}x`, 'a.xml'));
  mergeSteps(step(0), step(1), step(2));
  expect((await xmldiff('resolve')).status).toBe(0);
  expect(git('ls-files', '--stage', 'a.xml').stdout.slice(0, 6)).toBe(mode);
});

testWithGit('an expanded $Id$ does not conflict', async () => {
  write('.gitattributes', '*.xml ident\n');
  merge(
    'a.xml',
    ON_ONE_LINE.map((side) => `<!-- $Id$ -->\n${side}`),
  );
  expect([(await xmldiff('resolve')).status, git('show', ':a.xml').stdout]).toEqual([0, `<!-- $Id$ -->\n${MERGED}`]);
});

testWithGit('a gzipped file is found by its name', async () => {
  merge(
    'a.xml.gz',
    ON_ONE_LINE.map((side) => gzipSync(side)),
  );
  expect([(await xmldiff('resolve')).status, gunzipSync(bytesOf('a.xml.gz')).toString()]).toEqual([0, MERGED]);
});

describe('it leaves alone', () => {
  const put = (name, text) => () => write(name, text);
  const padded = (first, last) => `<r>\n<a>${first}</a>\n${'<pad>some text</pad>\n'.repeat(9)}<b>${last}</b>\n</r>\n`;

  testWithGit.each([
    ['both sides added it', [() => {}, put('a.xml', '<o/>'), put('a.xml', '<t/>')]],
    ['theirs deleted it', [put('a.xml', '<r/>'), put('a.xml', '<o/>'), () => git('rm', 'a.xml')]],
    ['ours deleted it', [put('a.xml', '<r/>'), () => git('rm', 'a.xml'), put('a.xml', '<t/>')]],
    [
      'disagree on its path',
      [put('b.xml', '<r/>'), () => git('mv', 'b.xml', 'a.xml'), () => git('mv', 'b.xml', 'c.xml')],
    ],
    ['a link', ['1', '2', '3'].map((target) => () => (git('rm', 'a.xml'), fs.symlinkSync(target, at('a.xml'))))],
    [
      'merged already',
      [
        () => (write('old/keep.txt', 'kept'), write('a.xml', padded(1, 1))),
        () => (git('mv', 'old', 'new'), write('a.xml', padded(2, 1))),
        () => (git('mv', 'a.xml', 'old'), write('old/a.xml', padded(1, 2))),
      ],
    ],
  ])('a file of which it says "%s"', async (reason, steps) => {
    mergeSteps(...steps);
    const state = () => [git('ls-files', '--stage').stdout, git('diff').stdout];
    const before = state();
    expect([await xmldiff('resolve --ours'), state()]).toMatchObject([said(1, reason), before]);
  });

  testWithGit.each([
    ['a.txt', '', 'does not look like XML'],
    ['a.xml', 'binary', 'attributes forbid'],
  ])('%s with the attributes %j, unless it is named', async (name, attributes, reason) => {
    write('.gitattributes', `${name} ${attributes}\n`);
    merge(name, ON_ONE_LINE);
    expect(await xmldiff('resolve')).toMatchObject(said(1, reason));
    expect([(await xmldiff(['resolve', name])).status, read(name)]).toEqual([0, MERGED]);
  });

  testWithGit('a file with a malformed side, and goes on to the next', async () => {
    mergeFiles({ 'a.xml': ['<r/>', '<o/>', '<t>'], 'b.xml': ON_ONE_LINE });
    const before = read('a.xml');
    expect(await xmldiff('resolve')).toMatchObject({ status: 2, stderr: expect.stringContaining('a.xml (theirs):1:') });
    expect([read('a.xml'), read('b.xml')]).toEqual([before, MERGED]);
  });
});

testWithGit('a file without a conflict, and a folder outside a repository, are trouble', async () => {
  const refused = (text) => ({ status: 2, stderr: expect.stringContaining(text) });
  expect(await xmldiff('resolve a.xml')).toMatchObject(refused('no conflict in a.xml'));
  fs.rmSync(at('.git'), { recursive: true });
  expect(await xmldiff('resolve')).toMatchObject(refused('not a git working tree'));
});
