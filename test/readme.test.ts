// Runs what the README and the guide show, in a folder of their own.
import * as fs from 'node:fs';
import { join } from 'node:path';
import { main, root, testWithGit, useFolder } from './support/command';
import { brokenLinks, pagesIn } from './support/pages';

const { at, spawn, write } = useFolder();
const pageOf = (name) => fs.readFileSync(join(root, name), 'utf8');
const blocks = (language, name) =>
  [...pageOf(name).matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm'))].map(([, block]) => block);

const SET_UP = `xmldiff() { '${process.execPath}' '${main}' "$@"; }
export GIT_CONFIG_GLOBAL=/dev/null GIT_AUTHOR_NAME=test GIT_AUTHOR_EMAIL=test@example.org
export GIT_COMMITTER_NAME=test GIT_COMMITTER_EMAIL=test@example.org
`;
const shell = (script) => spawn('sh', ['-c', SET_UP + script.replaceAll('npx --no-install ', '')]);

function expectTranscript(name) {
  const transcript = blocks('console', name).join('');
  const commands = transcript.match(/(?<=^\$ ).*/gm).join('\n');
  expect(shell(commands)).toMatchObject({ stdout: transcript.replace(/^\$ .*\n/gm, ''), stderr: '' });
}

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

test.each(['README.md', 'docs/guide/compare.md', 'docs/guide/ci.md', 'docs/guide/patch.md'])(
  'the commands in %s print what is shown',
  expectTranscript,
);

testWithGit('the commands in docs/guide/git.md print what is shown', () => expectTranscript('docs/guide/git.md'));

test('the library example prints what its comments say', () => {
  install();
  const [example] = blocks('js', 'docs/guide/patch.md');
  write('example.mjs', example);
  expect(spawn(process.execPath, ['example.mjs']).stdout).toBe(`${example.match(/(?<=\); \/\/ ).*/g).join('\n')}\n`);
});

test('the examples of matchers pass in a stock Jest', () => {
  install();
  const examples = blocks('js', 'docs/guide/test.md');
  write('guide.test.js', examples.join(''));
  expect(spawn(process.execPath, [require.resolve('jest/bin/jest'), '--ci=false'])).toMatchObject({
    status: 0,
    stderr: expect.stringContaining(`${examples.length} passed`),
  });
});

test('the step for GitHub Actions annotates a change and writes it into the summary', () => {
  const [step] = blocks('yaml', 'docs/guide/ci.md')[0].match(/(?<=run: ).*/);
  write('fixtures/a.xml', '<r>old</r>');
  write('out/a.xml', '<r>new</r>');
  expect(shell(`GITHUB_STEP_SUMMARY=summary.md; ${step}`)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('::error'),
  });
  expect(fs.readFileSync(at('summary.md'), 'utf8')).toContain('<r>new</r>');
});

test('the hook for pre-commit refuses a file that is not well formed', () => {
  const [entry] = pageOf('docs/reference/verify.md').match(/(?<=entry: ).*/);
  write('a.xml', '<r/>');
  write('-broken.xml', '<r>');
  expect([`${entry} a.xml`, `${entry} a.xml -broken.xml`].map((line) => shell(line).status)).toEqual([0, 2]);
});

test('the tests above run every kind of example that the guide has', () => {
  const kinds = fs.readdirSync(join(root, 'docs/guide')).map((name) => {
    const languages = new Set(pageOf(`docs/guide/${name}`).match(/(?<=^```)\w+/gm));
    return `${name} ${[...languages].join(' ')}`;
  });
  expect(kinds).toEqual([
    'ci.md console yaml',
    'compare.md console',
    'git.md console',
    'patch.md console js',
    'test.md js',
  ]);
});

test('no page or example lets a package manager fetch the name from the registry', () => {
  const fetching = /\b(npx( -y| --yes)?|bunx|dlx|npm (exec|x|i|install)( -\S+)*|add( -\S+)*) xmldiff\b/;
  const files = [...pagesIn(root), 'examples/ci/.github/workflows/fixtures.yml'];
  expect(files.filter((name) => fetching.test(fs.readFileSync(join(root, name), 'utf8')))).toEqual([]);
});

test('every link between the pages leads to a file and a heading', () => expect(brokenLinks(root)).toEqual([]));
