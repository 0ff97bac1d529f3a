import * as fs from 'node:fs';
import { join } from 'node:path';
import { FLAGS } from '../../cli/flags';
import { flagTables, manPage } from '../../cli/help/pages';
import { GROUPS } from '../../cli/help/sections';
import { equalXml } from '../../src';
import { root, useFolder } from '../support/command';

const { xmldiff, write } = useFolder();

test('-h fits one screen, with the examples first and then ten flags', async () => {
  const { stdout } = await xmldiff('-h');
  const lines = stdout.trimEnd().split('\n');
  expect([lines.length <= 24, lines.filter((line) => line.length > 80)]).toEqual([true, []]);
  expect(stdout).toMatch(/Examples:[^]*Main flags:/);
  expect(stdout.match(/^ {2}-/gm)).toHaveLength(10);
});

test('every flag stands in one group', () => {
  expect(Object.values(GROUPS).flat().sort()).toEqual(Object.keys(FLAGS).sort());
});

test('--help lists the commands, and the flags of this one in their groups', async () => {
  const { stdout } = await xmldiff('--help');
  expect(stdout).toMatch(/Examples:[^]*patch SOURCE PATCH[^]*\nOrder:\n {2}--ignore-child-order [^]*Presets +auto, /);
  expect(stdout).not.toContain('--prune');
});

test.each(['', 'verify', 'git'])('xmldiff help %s is the same as --help', async (command) => {
  expect(await xmldiff(`help ${command}`.trim())).toEqual(await xmldiff(`${command} --help`.trim()));
});

test('help names the command that was meant, and compares a file that is called help', async () => {
  expect(await xmldiff('help verfy')).toMatchObject({ status: 2, stderr: expect.stringContaining('mean verify?') });
  write('help', '<a/>');
  write('b.xml', '<b/>');
  expect((await xmldiff('help b.xml')).status).toBe(1);
});

test.each([
  ['--ignore-order', '--ignore-child-order for all lists'],
  ['--ignore-attribute-order', 'order of attributes never counts'],
  ['-w', '--ignore-whitespace'],
  ['-y', '--format side-by-side'],
  ['--side-by-side', '--format side-by-side'],
  ['--html', '--format html'],
  ['-u', '--format unified'],
  ['verify -u', 'verify --update'],
  ['--brief', 'Use -q'],
  ['patch -i', '--in-place'],
  ['patch --dry-run', '--check'],
])('%s is answered with our flag', async (flag, answer) => {
  expect(await xmldiff(`${flag} a b`)).toMatchObject({ status: 2, stderr: expect.stringContaining(answer) });
});

test('an option for the order of attributes is not taken for that of children', () => {
  expect(() => equalXml('<r/>', '<r/>', { ignoreAttributeOrder: true } as never)).toThrow(/attributes never counts/);
});

test('a file that is named as HTML is not called an error page', async () => {
  for (const name of ['page.html', 'reply.xml']) write(name, '<!DOCTYPE html><html><br></html>');
  expect((await xmldiff('page.html page.html')).stderr).toMatch(/\nTo compare HTML, convert it first/);
  expect((await xmldiff('reply.xml reply.xml')).stderr).toContain('may be its error page');
});

test('a report that is given as a patch leads to the format of patches', async () => {
  write('a.xml', '<r/>');
  write('plain.patch', '--- a.xml\n+++ b.xml\n');
  expect((await xmldiff('patch a.xml plain.patch')).stderr).toContain('pass --format diffgram');
});

test('the man page has each flag as it is typed', () => {
  expect(manPage('1')).toContain('.TP\n\\fB\\&\\-o, \\-\\-output FILE\\fR\n\\&Write to this file\n');
});

test("the manual's list of flags is what `npm run generate` writes", () => {
  expect(fs.readFileSync(join(root, 'docs/reference/command.md'), 'utf8')).toContain(flagTables());
});
