import { spawnSync } from 'node:child_process';
import { main, useFolder } from '../support/command';

const { spawn, write, xmldiffProcess } = useFolder();
const inBash = { env: { ...process.env, SHELL: 'bash' } };
const offered = (...words) =>
  xmldiffProcess(['--get-yargs-completions', 'xmldiff', ...words], inBash).stdout.split('\n');

test('offers commands, the flags of each, and their choices, and leaves files to the shell', () => {
  expect(offered('ve')).toContain('verify');
  expect([offered('verify', '--up').includes('--update'), offered('--up').includes('--update')]).toEqual([true, false]);
  expect(offered('a.xml', '--format', '')).toContain('side-by-side');
  expect([offered('a.xml', ''), offered('a.')]).toEqual([[''], ['']]);
});

(spawnSync('bash', ['-c', 'type mapfile']).status === 0 ? test : test.skip)('has a script that bash runs', () => {
  write('script', xmldiffProcess('completion', inBash).stdout);
  const typed =
    'COMP_WORDS=(xmldiff "\\$(touch hit)" --sta); COMP_CWORD=2; _xmldiff_yargs_completions; echo "${COMPREPLY[@]}"; ls hit';
  expect(
    spawn('bash', ['-c', `xmldiff() { SHELL=bash '${process.execPath}' '${main}' "$@"; }; . ./script; ${typed}`])
      .stdout,
  ).toBe('--stat\n');
});

test('a file may still be called completion', () => {
  for (const name of ['completion', 'b.xml']) write(name, '<r/>');
  expect(xmldiffProcess('completion b.xml')).toMatchObject({ status: 0, stdout: '' });
});
