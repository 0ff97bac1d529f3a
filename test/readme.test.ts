// Runs what the README shows, in a folder of its own.
import * as fs from 'node:fs';
import { join } from 'node:path';
import { xmlMatchers } from '../src/matchers';
import { main, root, useFolder } from './support/command';
import { brokenLinks, pagesIn } from './support/pages';

const { at, spawn, write } = useFolder();
const readme = fs.readFileSync(join(root, 'README.md'), 'utf8');
const blocks = (language, page = readme) =>
  [...page.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm'))].map(([, block]) => block);

const shell = (script, options = {}) =>
  spawn('sh', ['-c', script.replaceAll('npx --no-install xmldiff', `'${process.execPath}' '${main}'`)], options);

beforeEach(() => {
  fs.cpSync(join(root, 'examples'), at('examples'), { recursive: true, filter: (path) => !path.endsWith('jest') });
  write('package.json', '{}');
});

/** A copy, because Jest would take seconds to transform the files behind a link. */
function install() {
  for (const name of ['package.json', 'dist'])
    fs.cpSync(join(root, name), at(`node_modules/xmldiff/${name}`), { recursive: true });
  fs.symlinkSync(join(root, 'node_modules'), at('node_modules/xmldiff/node_modules'));
}

test.each(blocks('console').map((block) => [block.split('\n')[0], block]))('%s prints what is shown', (_, block) => {
  const commands = block.match(/(?<=^\$ ).*/gm).join('\n');
  expect(shell(commands)).toMatchObject({ stdout: block.replace(/^\$ .*\n/gm, ''), stderr: '' });
});

test('the library snippet prints what its comments say', () => {
  install();
  const [, snippet] = blocks('js');
  write('snippet.mjs', snippet);
  expect(spawn(process.execPath, ['snippet.mjs']).stdout).toBe(`${snippet.match(/(?<=\); \/\/ ).*/g).join('\n')}\n`);
});

test('the test snippet passes in a stock Jest', () => {
  install();
  write('snippet.test.js', blocks('js')[0]);
  expect(spawn(process.execPath, [require.resolve('jest/bin/jest')])).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('1 passed'),
  });
});

test('the manual has an example of each matcher, and they pass', () => {
  const examples = blocks('js', fs.readFileSync(join(root, 'docs/matchers.md'), 'utf8'));
  for (const name of Object.keys(xmlMatchers)) expect(examples.join('')).toContain(`expect(reply).${name}(`);
  install();
  write('manual.test.js', examples.join('').replace(/^import (.*) from ('.*?')/, 'const $1 = require($2)'));
  expect(spawn(process.execPath, [require.resolve('jest/bin/jest'), '--ci=false'])).toMatchObject({
    status: 0,
    stderr: expect.stringContaining(`${examples.length - 1} passed`),
  });
});

test('the recipes for a job summary and for pre-commit work', () => {
  const [step, wellFormed, fixtures] = fs.readFileSync(join(root, 'docs/ci.md'), 'utf8').match(/(?<=(run|entry): ).*/g);
  write('fixtures/a.xml', '<r>old</r>');
  write('out/a.xml', '<r>old</r>');
  write('-broken.xml', '<r>');
  const statuses = [fixtures, `${wellFormed} out/a.xml`, `${wellFormed} out/a.xml -broken.xml`].map(
    (line) => shell(line).status,
  );
  expect(statuses).toEqual([0, 0, 2]);
  write('out/a.xml', '<r>new</r>');
  expect(shell(fixtures).status).toBe(1);
  expect(shell(`GITHUB_STEP_SUMMARY=summary.md; ${step}`)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('::error'),
  });
  expect(fs.readFileSync(at('summary.md'), 'utf8')).toContain('<r>new</r>');
});

test('no page or example lets a package manager fetch the name from the registry', () => {
  const fetching = /\b(npx( -y| --yes)?|bunx|dlx|npm (exec|x|i|install)( -\S+)*|add( -\S+)*) xmldiff\b/;
  const files = [...pagesIn(root), 'examples/ci/.github/workflows/fixtures.yml'];
  expect(files.filter((name) => fetching.test(fs.readFileSync(join(root, name), 'utf8')))).toEqual([]);
});

test('every link between the pages leads to a file and a heading', () => expect(brokenLinks(root)).toEqual([]));
