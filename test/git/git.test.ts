import * as fs from 'node:fs';
import { testWithGit } from '../support/command';
import { useRepository } from '../support/repository';

const { at, git, read, write, xmldiff, ...repository } = useRepository();
const FILE = "my files/it's $a.xml";
const commit = (content, name = FILE) => repository.commit(name, content);
const merge = (...sides) => repository.merge(FILE, sides);

beforeEach(async () => {
  write('.gitattributes', '*.xml conflict-marker-size=9\r\n');
  write('app.resx', '<root/>');
  await xmldiff('git install');
});

testWithGit('install is safe to repeat, and uninstall leaves what was there before', async () => {
  const installed = read('.gitattributes');
  expect(installed).toContain('\r\n*.resx merge=xmldiff diff=xmldiff\r\n*.xml merge=xmldiff diff=xmldiff\r\n');
  expect([(await xmldiff('git install')).stdout, read('.gitattributes')]).toEqual([
    expect.stringContaining('Nothing was changed'),
    installed,
  ]);
  expect((await xmldiff(['git', 'install', 'my files/*.ts'])).stdout).toContain(
    'Added to .gitattributes: "my files/*.ts"',
  );
  expect(git('check-attr', 'merge', 'my files/de.ts').stdout).toContain('merge: xmldiff');
  expect((await xmldiff('git uninstall')).status).toBe(0);
  expect([read('.gitattributes'), read('.git/config').includes('xmldiff')]).toEqual([
    '*.xml conflict-marker-size=9\r\n',
    false,
  ]);
});

testWithGit('outside a repository, install says so', async () => {
  fs.rmSync(at('.git'), { recursive: true });
  expect(await xmldiff('git install')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('not a git working tree'),
  });
});

testWithGit('git merge takes changes on one line, under the rules for the real path', () => {
  write('xmldiff.config.json', '{ "overrides": [{ "files": "my files/*.xml", "unordered": ["/r"] }] }');
  expect(merge('<r><a>1</a></r>\n', '<r><a>2</a><o/></r>\n', '<r><a>1</a><t/></r>\n').status).toBe(0);
  expect(read(FILE)).toBe('<r><a>2</a><o/><t/></r>\n');
});

testWithGit("a conflict stops git, with markers of git's size", () => {
  expect(merge('<r>1</r>\n', '<r>2</r>\n', '<r>3</r>\n')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('conflict at /r/text(): changed in two ways'),
  });
  expect(read(FILE)).toBe('<<<<<<<<< ours\n<r>2</r>\n=========\n<r>3</r>\n>>>>>>>>> theirs\n');
  expect(git('diff', '--cached').status).toBe(0);
});

testWithGit('a side that is not well formed is merged and compared by lines, with a warning', () => {
  const result = merge('<r>\n1\n-\n2\n</r>\n', '<r>\n& 1\n-\n2\n</r>\n', '<r>\n1\n-\n3\n</r>\n');
  expect(result).toMatchObject({ status: 0, stderr: expect.stringContaining('by lines') });
  expect(read(FILE)).toBe('<r>\n& 1\n-\n3\n</r>\n');
  expect(git('diff', 'other', 'main')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('\n-1\n+& 1\n'),
    stderr: expect.stringContaining('by lines'),
  });
});

testWithGit('git diff shows changed, added, deleted and renamed files', () => {
  const list = (value) => `<r>\n${'<pad>some text</pad>\n'.repeat(9)}<v>${value}</v>\n</r>\n`;
  commit('<gone/>\n', 'gone.xml');
  commit(list(1));
  git('mv', FILE, 'moved.xml');
  git('rm', 'gone.xml');
  write('-new.xml', '<added>and other</added>\n');
  commit(list(2), 'moved.xml');
  const { status, stdout, stderr } = git('diff', '-M', 'HEAD~');
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toContain('new file mode 100644\n--- /dev/null\n+++ b/-new.xml\n@@ -0,0 +1 @@\n+<added>');
  expect(stdout).toContain('deleted file mode 100644\n--- a/gone.xml\n+++ /dev/null\n@@ -1 +0,0 @@\n-<gone/>');
  expect(stdout).toContain(`--- a/${FILE}\n+++ b/moved.xml\n@@ /r  v: 1 → 2\n`);
  expect(stdout).toMatch(/^ +11 +- .*<v>1<\/v>.*\n +11 +\+ .*<v>2<\/v>/m);
});

test('xmldiff merge exits 1 on a conflict, unless a side settles it', async () => {
  ['base', 'ours', 'theirs'].forEach((name) => write(name, `<r>${name}</r>`));
  expect((await xmldiff('merge base ours theirs -o out')).status).toBe(1);
  expect(await xmldiff('merge base ours theirs --theirs')).toMatchObject({ status: 0, stdout: '<r>theirs</r>' });
});
