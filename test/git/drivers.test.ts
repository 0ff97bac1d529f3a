import * as fs from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { encode } from 'iconv-lite';
import { diffCommand, mergeCommand } from '../../src/git/commands';
import { main, testWithGit } from '../support/command';
import { firstRows } from '../support/long';
import { useRepository } from '../support/repository';

const { at, commit, git, merge, read, write, xmldiff } = useRepository();
const bytesOf = (name) => fs.readFileSync(at(name));
const unzipped = (name) => gunzipSync(bytesOf(name)).toString();

const ON_ONE_LINE = ['<r a="1" b="1"/>\n', '<r a="2" b="1"/>\n', '<r a="1" b="2"/>\n'];
const CONFLICTING = ['<r>1</r>\n', '<r>2</r>\n', '<r>3</r>\n'];
const MARKED = '<<<<<<< ours\n<r>2</r>\n=======\n<r>3</r>\n>>>>>>> theirs\n';
const zipped = (texts) => texts.map((text) => gzipSync(text));

describe('a gzipped file', () => {
  testWithGit.each([
    ['a clean merge', ON_ONE_LINE, 0, '<r a="2" b="2"/>\n'],
    ['a conflict', CONFLICTING, 1, MARKED],
    ['a merge by lines', ['1\n-\n1\n', '2\n-\n1\n', '1\n-\n2\n'], 0, '2\n-\n2\n'],
    ['a conflict by lines', ['', ...CONFLICTING.slice(1)], 1, MARKED],
  ])('stays gzipped in %s', async (_, sides, status, merged) => {
    await xmldiff('git install *.xml.gz');
    expect([merge('a.xml.gz', zipped(sides)).status, unzipped('a.xml.gz')]).toEqual([status, merged]);
  });

  testWithGit('that is new is shown by its lines', async () => {
    await xmldiff('git install *.xml.gz');
    commit('a.xml.gz', gzipSync('<r/>\n'));
    expect(git('show', '--ext-diff').stdout).toContain('+++ b/a.xml.gz\n@@ -0,0 +1 @@\n+<r/>\n');
  });

  test.each(['out.xml.gz', '1.svgz'])('comes of xmldiff merge -o %s', async (output) => {
    zipped(ON_ONE_LINE).forEach((side, index) => write(`${index}.svgz`, side));
    await xmldiff(`merge 0.svgz 1.svgz 2.svgz -o ${output}`);
    expect(unzipped(output)).toBe('<r a="2" b="2"/>\n');
  });
});

describe.each(
  firstRows(1, [
    ['ISO-8859-1', 'ISO-8859-1', (text) => encode(text, 'latin1')],
    ['ISO-8859-1', undefined, (text) => encode(text, 'latin1')],
    ['windows-1252', 'windows-1252', (text) => encode(text, 'windows-1252')],
    ['UTF-16LE-BOM', 'UTF-16', (text) => encode(text, 'utf-16le', { addBOM: true })],
    ['UTF-16BE', 'UTF-16BE', (text) => encode(text, 'utf-16be')],
  ]),
)('under working-tree-encoding=%s, with %s declared', (encoding, declared, stored) => {
  const file = (attributes) =>
    stored(`${declared ? `<?xml version="1.0" encoding="${declared}"?>` : ''}<r ${attributes}>Á</r>\n`);
  beforeEach(async () => {
    write('.gitattributes', `*.xml working-tree-encoding=${encoding}\n`);
    await xmldiff('git install');
  });

  testWithGit('a merge keeps every character, and the references that the encoding needs', () => {
    const sides = ['a="1" b="1"', 'a="ü" b="1"', 'a="1" b="é&#xFC;&#x3A9;"'].map(file);
    expect(merge('a.xml', sides)).toMatchObject({ status: 0, stderr: '' });
    expect(bytesOf('a.xml')).toEqual(file('a="ü" b="é&#xFC;&#x3A9;"'));
  });

  testWithGit('a diff shows the characters', () => {
    commit('a.xml', file('a="ü"'));
    write('a.xml', file('a="é"'));
    expect(git('diff')).toMatchObject({ stdout: expect.stringContaining('@a: ü → é'), stderr: '' });
    expect(git('show', '--ext-diff').stdout).toContain('<r a="ü">Á</r>');
  });
});

async function installAs(program) {
  await xmldiff('git install');
  git('config', 'merge.xmldiff.driver', mergeCommand(program));
  git('config', 'diff.xmldiff.command', diffCommand(program));
}

describe.each(
  firstRows(1, [
    ['Node is gone', () => [at('gone'), main]],
    ['xmldiff is gone', () => [process.execPath, at('gone.js')]],
    ['the process is killed', () => [process.execPath, '-e', 'process.kill(process.pid, "SIGKILL")']],
  ]),
)('when %s', (_, program) => {
  beforeEach(() => installAs(program()));

  testWithGit('a conflict gets markers', () => {
    expect(merge('a.xml', CONFLICTING)).toMatchObject({ status: 1, stderr: expect.stringContaining('git install') });
    expect([read('a.xml'), git('diff', '--cached').status]).toEqual([MARKED, 0]);
  });

  testWithGit('changes to different lines are merged and shown', () => {
    const { status } = merge('a.xml', ['<r>\n-\n</r>\n', '<r>a\n-\n</r>\n', '<r>\n-\nb</r>\n']);
    expect([status, read('a.xml')]).toEqual([0, '<r>a\n-\nb</r>\n']);
    expect(git('diff', 'other')).toMatchObject({ status: 0, stdout: expect.stringContaining('\n-<r>\n+<r>a\n') });
  });

  testWithGit('a gzipped file conflicts as any binary one does', () => {
    write('.gitattributes', '*.gz merge=xmldiff\n');
    expect([merge('a.xml.gz', zipped(CONFLICTING)).status, unzipped('a.xml.gz')]).toEqual([1, CONFLICTING[1]]);
  });
});

testWithGit("the program's path may hold backslashes, quotes and placeholders", async () => {
  const link = at(".git/C:\\new\\it's $x %A `y`.js");
  fs.symlinkSync(main, link);
  await installAs([process.execPath, link]);
  expect(merge('a.xml', ON_ONE_LINE)).toMatchObject({ status: 0, stderr: '' });
  expect(git('diff', 'other').stdout).toContain('@@ /r  @a: 1 → 2\n');
});

testWithGit('the plain command line of an earlier install works, and falls back on a fault of ours', () => {
  const install = (flags) =>
    git(
      'config',
      'merge.xmldiff.driver',
      `'${process.execPath}' ${flags} '${main}' git merge-driver --marker-size %L -- %O %A %B %P`,
    );
  write('.gitattributes', '*.xml merge=xmldiff\n');
  install('');
  expect(merge('a.xml', CONFLICTING).stderr).toContain('conflict at /r/text()');
  git('merge', '--abort');
  write('.git/fault.js', 'Buffer.prototype.equals = () => { throw new TypeError("boom"); };');
  install('-r ./.git/fault.js');
  expect([git('merge', 'other').stderr, read('a.xml')]).toEqual([expect.stringContaining('boom; merging'), MARKED]);
});

testWithGit('a chapter needs no declarations for the entities and prefixes of its book', async () => {
  await xmldiff('git install');
  const chapter = (a, b) => `<chapter xlink:title="${a}">&product; ${b}</chapter>\n`;
  expect(merge('a.xml', [chapter(1, 1), chapter(2, 1), chapter(1, 2)])).toMatchObject({ status: 0, stderr: '' });
  expect(git('diff', 'other')).toMatchObject({ stdout: expect.stringContaining('@xlink:title: 1 → 2'), stderr: '' });
});
