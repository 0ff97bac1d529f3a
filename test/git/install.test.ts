import * as fs from 'node:fs';
import { testWithGit } from '../support/command';
import { useRepository } from '../support/repository';

const { at, git, read, write, xmldiff } = useRepository();
const drivers = (path) => git('check-attr', 'merge', 'diff', '--', path).stdout.match(/\S+$/gm).join(' ');
const block = (...lines) =>
  `# Begin of the lines from xmldiff git install\n${lines.join('\n')}\n# End of the lines from xmldiff git install\n`;
const OURS = '*.xml merge=xmldiff diff=xmldiff';

testWithGit.each([
  ['.gitattributes', 'a.xml merge=ours', 'ours xmldiff'],
  ['.gitattributes', 'a.xml binary', 'unset unset'],
  ['.gitattributes', 'a.xml -merge diff=other', 'unset other'],
  ['.gitattributes', 'a.xml -diff !merge', 'unspecified unset'],
  ['.gitattributes', 'a.* filter=lfs diff=lfs merge=lfs -text', 'lfs lfs'],
  ['.gitattributes', '[attr]generated -diff merge=ours\na.xml generated', 'ours unset'],
  ['sub/.gitattributes', 'a.xml binary', 'unset unset'],
  ['.git/info/attributes', 'a.xml merge=ours', 'ours xmldiff'],
])('in %s, %j wins', async (file, line, expected) => {
  write(file, line);
  await xmldiff('git install');
  expect([drivers('sub/a.xml'), drivers('sub/b.xml')]).toEqual([expected, 'xmldiff xmldiff']);
});

testWithGit('a pattern that would override global attributes is added only when it is named', async () => {
  write('.git/home/git/attributes', 'logo.svg binary\n');
  write('art/logo.svg', '<svg/>');
  expect((await xmldiff('git install')).stdout).toMatch(/Left out \*\.svg, .* art\/logo\.svg/);
  expect([drivers('art/logo.svg'), drivers('a.xml')]).toEqual(['unset unset', 'xmldiff xmldiff']);
  await xmldiff('git install *.svg');
  expect(drivers('art/logo.svg')).toBe('xmldiff xmldiff');
});

testWithGit("installing again moves a block above the user's lines, also those inside it", async () => {
  write('.gitattributes', `a.xml binary\n${block(OURS, 'b.xml -diff')}\nc.xml text\n${block(OURS)}`);
  expect((await xmldiff('git install')).stdout).toContain('Moved');
  expect(read('.gitattributes')).toBe(`${block(OURS)}a.xml binary\nb.xml -diff\n\nc.xml text\n`);
});

testWithGit.each(['\xef\xbb\xbfa.xml binary\r\n', 'a.xml binary', '# caf\xe9 $&\n\na.xml binary\r\n\n'])(
  'uninstall gives back %j',
  async (text) => {
    write('.gitattributes', Buffer.from(text, 'latin1'));
    await xmldiff('git install');
    expect([drivers('a.xml'), drivers('b.xml')]).toEqual(['unset unset', 'xmldiff xmldiff']);
    await xmldiff('git uninstall');
    expect(fs.readFileSync(at('.gitattributes'), 'latin1')).toBe(text);
  },
);

testWithGit('a .gitattributes in UTF-16 is refused', async () => {
  write('.gitattributes', Buffer.from('\ufeffa.xml binary\n', 'utf16le'));
  expect(await xmldiff('git install')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Save it as UTF-8'),
  });
});
