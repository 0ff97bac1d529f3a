// git's own options and tools, once the drivers are installed.
import { diffCommand, mergeCommand } from '../../src/git/commands';
import { main, testWithGit } from '../support/command';
import { firstRows } from '../support/long';
import { useRepository } from '../support/repository';

const { at, commit, env, git, merge, read, spawn, write, xmldiff } = useRepository();
const CONFLICTING = ['<r>1</r>\n', '<r>2</r>\n', '<r>3</r>\n'];
const WITH_BASE = /^<{7} .+\n<r>2<\/r>\n\|{7} .+\n<r>1<\/r>\n={7}\n<r>3<\/r>\n>{7} .+\n$/;

beforeEach(() => xmldiff('git install'));

describe.each(
  firstRows(1, [
    ['xmldiff runs', () => [process.execPath, main], 'changed in two ways'],
    ['xmldiff fails', () => [process.execPath, '-r', './.git/fault.js', main], 'boom'],
    ['xmldiff is gone', () => [at('gone')], 'the driver failed'],
  ]),
)('when %s', (_, program, message) => {
  beforeEach(() => write('.git/fault.js', 'Buffer.prototype.equals = () => { throw new TypeError("boom"); };'));

  testWithGit('merge.conflictStyle holds', () => {
    git('config', 'merge.xmldiff.driver', mergeCommand(program()));
    git('config', 'merge.conflictStyle', 'diff3');
    expect(merge('a.xml', CONFLICTING).stderr).toContain(message);
    expect(read('a.xml')).toMatch(WITH_BASE);
  });

  // The placeholders are filled in as git 2.44 does it, so that the test runs on any git.
  testWithGit.each([
    [{ X: "'HEAD'", S: "'-x'", Y: "'it'\\''s $(exit) \"%A\"'" }, ['HEAD', '-x', 'it\'s $(exit) "%A"']],
    [{ X: "''", S: "''", Y: "''" }, ['ours', 'base', 'theirs']],
    [{}, ['ours', 'base', 'theirs']],
  ])('the placeholders %j give the labels %j', (given, labels) => {
    git('config', 'merge.conflictStyle', 'diff3');
    CONFLICTING.forEach((side, index) => write('OAB'[index], side));
    const values = { O: 'O', A: 'A', B: 'B', L: 7, P: 'a.xml', '%': '%', ...given };
    const command = mergeCommand(program()).replace(/%(.)/g, (whole, name) => values[name] ?? whole);
    expect(spawn('sh', ['-c', command], { env: env() }).stderr).toContain(message);
    expect(read('A').match(/(?<=^[<|>]{7} ).*/gm)).toEqual(labels);
  });

  testWithGit("git difftool runs the user's tool, and heeds its status", () => {
    git('config', 'diff.xmldiff.command', diffCommand(program()));
    commit("it's $a.xml", CONFLICTING[0]);
    write("it's $a.xml", CONFLICTING[1]);
    expect(git('difftool', '-y', '-x', 'cat')).toMatchObject({ status: 0, stdout: '<r>1</r>\n<r>2</r>\n', stderr: '' });
    git('config', 'difftool.mine.cmd', 'false');
    expect(git('difftool', '-y', '-t', 'mine', '--trust-exit-code').status).not.toBe(0);
  });
});

testWithGit('GIT_EXTERNAL_DIFF gets the arguments that git would give it', () => {
  commit('my $a.xml', CONFLICTING[0]);
  write('my $a.xml', CONFLICTING[1]);
  const { stdout } = spawn('git', ['diff'], { env: { ...env(), GIT_EXTERNAL_DIFF: 'f() { echo "$# $1"; }; f' } });
  expect(stdout).toBe('7 my $a.xml\n');
});

testWithGit('rerere replays a resolution', () => {
  git('config', 'rerere.enabled', 'true');
  merge('a.xml', CONFLICTING);
  commit('a.xml', '<r>5</r>\n');
  git('reset', '--hard', 'HEAD~');
  git('merge', 'other');
  expect(read('a.xml')).toBe('<r>5</r>\n');
});

describe('from a subfolder, git diff finds the config of each file', () => {
  const version = (folder, value) => `<r in="${folder}" top="${value}" sub="${value}"/>\n`;
  const edit = (value) => ['.', 'sub'].forEach((folder) => write(`${folder}/a.xml`, version(folder, value)));
  const changed = (...args) => git(...args).stdout.match(/\w+(?=="\{\+)/g);
  beforeEach(() => {
    write('xmldiff.config.json', '{ "ignore": ["//@sub"] }');
    write('sub/xmldiff.config.json', '{ "ignore": ["//@top"] }');
    for (const value of [1, 2, 3]) {
      edit(value);
      commit('note.txt', '');
    }
    edit(4);
  });

  testWithGit.each(firstRows(1, [[[]], [['-R']], [['HEAD~', 'HEAD']], [['HEAD~2', 'HEAD~']]]))('given %j', (args) => {
    expect(changed('-C', 'sub', 'diff', '--relative', ...args)).toEqual(['sub']);
    expect(changed('-C', 'sub', '-c', 'diff.relative=true', 'diff', ...args)).toEqual(['sub']);
    expect(changed('-C', 'sub', 'diff', ...args)).toEqual(['top', 'sub']);
  });

  testWithGit('for a name that only the subfolder has', () => {
    commit('sub/b.xml', version('b', 1));
    commit('sub/b.xml', version('b', 2));
    expect(changed('-C', 'sub', 'diff', '--relative', 'HEAD~', 'HEAD')).toEqual(['sub']);
  });

  testWithGit('for the working tree under --relative=DIR', () => {
    expect(changed('diff', '--relative=sub')).toEqual(['sub']);
  });
});

describe('the way round', () => {
  testWithGit('-X ours in a script is to replace the driver', () => {
    merge('a.xml', CONFLICTING);
    git('merge', '--abort');
    const config = ['-c', 'merge.xmldiff.driver=git merge-file --ours %A %O %B', '-c', 'merge.xmldiff.recursive=text'];
    expect([git(...config, 'merge', '-X', 'ours', 'other').status, read('a.xml')]).toEqual([0, CONFLICTING[1]]);
  });

  testWithGit('-X ignore-space-change is an attribute of this clone', () => {
    merge('a.xml', ['<r>a b</r>\n', '<r>a  b</r>\n', '<r>a c</r>\n']);
    git('merge', '--abort');
    write('.git/info/attributes', '*.xml merge=text\n');
    expect([git('merge', '-X', 'ignore-space-change', 'other').status, read('a.xml')]).toEqual([0, '<r>a c</r>\n']);
  });

  testWithGit('checkout --conflict is merge.conflictStyle', () => {
    merge('a.xml', CONFLICTING);
    git('-c', 'merge.conflictStyle=diff3', 'checkout', '--merge', 'a.xml');
    expect(read('a.xml')).toMatch(WITH_BASE);
  });

  testWithGit("git diff's own options is --no-ext-diff", () => {
    commit('a.xml', '<r> one </r>\n');
    write('a.xml', '<r> two </r>\n');
    expect(git('diff', '--no-ext-diff', '--word-diff').stdout).toContain('[-one-]{+two+}');
  });
});
