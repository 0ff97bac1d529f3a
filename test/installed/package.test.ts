// The package as users get it: packed, and installed in an empty project outside the checkout.
import * as fs from 'node:fs';
import { basename, delimiter, join } from 'node:path';
import { engines, version } from '../../package.json';
import { root } from '../support/command';
import { brokenLinks } from '../support/pages';
import { nodeRuntime, ours, tarball, top, useProject } from './project';

const tools = ['jest', 'jest-environment-jsdom', '@jest/globals', '@types/jest', 'vitest', 'typescript'];
const { folder: project, run, succeeds, write } = useProject('project', [tarball, ...tools.map(ours)]);

test('the command runs', () => {
  write('a.xml', '<r>1</r>');
  write('b.xml', '<r>2</r>');
  expect(run('npx --no-install xmldiff a.xml b.xml --ignore "//x[following::x]" --color')).toMatchObject({
    status: 1,
    output: expect.stringContaining('1 change'),
  });
});

const lowestNode = `${engines.node.replace('>=', '')}.0`;

describe.each([lowestNode, '22', '24'])('on Node %s', (release) => {
  const { folder } = useProject(`node-${release}`, [nodeRuntime(release)]);
  const node = `"${join(folder, 'node_modules/runtime/bin/node')}"`;
  const xmldiff = (args, flags = '') => run(`${node} ${flags} node_modules/xmldiff/dist/cli/main.js ${args}`);

  beforeAll(() => expect(run(`${node} --version`).output).toContain(`v${release}`));

  test('the command gives its version, its help and a diff', () => {
    write('a.xml', '<r>1</r>');
    write('b.xml', '<r>2</r>');
    const report =
      '--- a.xml\n+++ b.xml\n@@ /r  text: 1 → 2\n   1      - <r>1</r>\n       1  + <r>2</r>\n\n1 change (1 changed)\n';
    expect(xmldiff('--version')).toEqual({ status: 0, output: `${version}\n` });
    expect(xmldiff('--help')).toEqual({ status: 0, output: expect.stringMatching(/^Usage: xmldiff/) });
    expect(xmldiff('a.xml b.xml')).toEqual({ status: 1, output: report });
    expect(xmldiff('a.xml b.xml --color')).toEqual({ status: 1, output: expect.stringContaining('\x1b[31m') });
  });

  test('under the permission model, it reads standard input and a big file without a second process or thread', () => {
    write('big.xml', `<r>${'<pad>text</pad>'.repeat(3e5)}</r>`);
    const flags = `--no-warnings --${release === lowestNode ? 'experimental-' : ''}permission '--allow-fs-read=*'`;
    expect(xmldiff('- big.xml <big.xml', flags)).toEqual({ status: 0, output: '' });
  });

  test('the validator loads', () => {
    write('s.xsd', '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="r" type="int"/></schema>');
    write('a.xml', '<r>x</r>');
    expect(xmldiff('validate --schema s.xsd a.xml')).toEqual({
      status: 1,
      output: expect.stringMatching(/^a.xml:1: /),
    });
  });

  test('a full heap is trouble with a message, and JSON needs little', () => {
    const list = (value) => Array.from({ length: 1e5 }, (_, n) => `<i id="k${n}" v="${value}"/>`).join('\n');
    for (const value of ['old', 'new']) write(`${value}.xml`, `<r>${list(value)}</r>`);
    const writes = (names, flags = '') => xmldiff(`${names} ${flags} -o out`, '--max-old-space-size=40');
    expect(writes('old.xml new.xml', '--format json')).toEqual({ status: 1, output: '' });
    for (const stem of 'xy')
      write(`${stem}.xml`, `<r>${Array.from({ length: 1e6 }, (_, n) => stem + n).join(' ')}</r>`);
    expect(writes('x.xml y.xml')).toEqual({ status: 2, output: expect.stringMatching(/^xmldiff: out of memory/) });
  });

  test('the kernel runs as WebAssembly, and as JavaScript where that is off', () => {
    write('a.xml', '<r>1</r>');
    write(
      'tell.js',
      `const { Instance } = WebAssembly;
      WebAssembly.Instance = function (...args) {
        const instance = new Instance(...args);
        console.log('instantiated');
        return instance;
      };`,
    );
    expect(xmldiff('a.xml a.xml', '-r ./tell.js')).toEqual({ status: 0, output: 'instantiated\n' });
    expect(xmldiff('a.xml a.xml', '--jitless').status).toBe(0);
  });

  test("Node's compile cache is used where there is one, and a damaged one does no harm", () => {
    write('a.xml', '<r>1</r>');
    const withCache = () =>
      run(`mkdir -p own && TMPDIR=$PWD/own ${node} node_modules/xmldiff/dist/cli/main.js a.xml a.xml`);
    expect(withCache()).toEqual({ status: 0, output: '' });
    const cached = run('find own -type f').output.split('\n').filter(Boolean);
    expect(cached.length > 0).toBe(!`${release}`.startsWith('20'));
    for (const file of cached) run(`printf 'damaged damaged' | dd of=${file} bs=1 seek=1000 conv=notrunc`);
    expect(withCache()).toEqual({ status: 0, output: '' });
  });

  test('a worker thread reads a big file', () => {
    for (const value of [1, 2]) write(`big${value}.xml`, `<r>${'<pad>text</pad>'.repeat(3e5)}<v>${value}</v></r>`);
    // The main thread would quietly do the job of a slow or dead worker. So it is made to wait, and to tell.
    write(
      'watch.js',
      `const threads = require('node:worker_threads');
      require('node:os').availableParallelism = () => 2;
      const { postMessage } = threads.Worker.prototype;
      threads.Worker.prototype.postMessage = function (offer, ports) {
        postMessage.call(this, offer, ports);
        Atomics.wait(offer.state, 0, 0, 60_000);
      };
      const { receiveMessageOnPort } = threads;
      threads.receiveMessageOnPort = (port) => {
        const answer = receiveMessageOnPort(port);
        if (answer) console.error('the worker answered');
        return answer;
      };`,
    );
    expect(xmldiff('big1.xml big2.xml', '-r ./watch.js')).toEqual({
      status: 1,
      output: expect.stringMatching(/^@@ \/r {2}v: 1 → 2[^]*the worker answered/m),
    });
  });

  test.each([
    ['use.cjs', "const { diffXml, formatDiff, patchXml } = require('xmldiff');"],
    ['use.mjs', "import { diffXml, formatDiff, patchXml } from 'xmldiff';"],
  ])('the library works in %s', (name, header) => {
    write(
      name,
      `${header}\nconsole.log(patchXml('<r>1</r>', formatDiff(diffXml('<r>1</r>', '<r>2</r>'), 'diffgram')));`,
    );
    expect(run(`${node} ${name}`)).toEqual({ status: 0, output: '<r>2</r>\n' });
  });
});

const suite = (name) => `
test('passes', async () => {
  expect('<r><a/><b/></r>').toEqualXml('<r><b/><a/></r>', { ignoreChildOrder: true });
  expect({ body: '<r k="1"/>' }).toEqual({ body: expect.toMatchXml('<r/>') });
  await expect(Promise.resolve('<r>é</r>')).resolves.not.toEqualXml('<r/>');
  expect(Uint8Array.of(255, 254, 60, 0, 114, 0, 47, 0, 62, 0)).toHaveXPath('count(/r)', 1);
  if (typeof DOMParser !== 'undefined') expect(new DOMParser().parseFromString('<r>1</r>', 'text/xml')).toEqualXml('<r>1</r>');
  expect('<r>1</r>').toBeValidXml('<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="r" type="int"/></schema>');
  expect('<r>' + process.env.VALUE + '</r>').toMatchXmlFile('${name}.xml');
});
test('differs', () => expect('<r>new words here</r>').toEqualXml('<r>old words there</r>'));
test('malformed', () => expect('<r>').not.toEqualXml('<r/>'));
`;

test.each([
  ['common.test.js', "require('xmldiff/jest');", 'npx jest', ' --ci'],
  [
    'module.test.mjs',
    "import 'xmldiff/jest';",
    "node --experimental-vm-modules node_modules/jest/bin/jest.js --testMatch '**/*.test.mjs' --runTestsByPath",
    ' --ci',
  ],
  ['jsdom.test.js', "/** @jest-environment jsdom */\nrequire('xmldiff/jest');", 'npx jest', ' --ci'],
  ['vitest.test.mjs', "import { expect, test } from 'vitest';\nimport 'xmldiff/vitest';", 'npx vitest run', ''],
])('the matchers pass and fail in %s', (name, header, runner, ciFlag) => {
  write(name, header + suite(name));
  const fixture = join(project, `${name}.xml`);
  expect(run(`${runner} ${name}${ciFlag}`, project, { CI: ciFlag ? undefined : 'true' }).output).toContain(
    'was not written',
  );
  const { status, output } = run(`${runner} ${name}`, project, { VALUE: '1' });
  expect({ status, output }).toMatchObject({ status: 1, output: expect.stringMatching(/2 failed(, | \| )1 passed/) });
  expect(output).toContain('@@ /r  text: old words there → new words here');
  expect(output).toContain('received:1:4: the document ends too early');
  expect(fs.readFileSync(fixture, 'utf8')).toBe('<r>1</r>');
  succeeds(`${runner} ${name} -t passes -u`, project, { VALUE: '2' });
  expect(fs.readFileSync(fixture, 'utf8')).toBe('<r>2</r>');
});

test.each([
  ['failing.test.js', "require('xmldiff/jest');", 'npx jest', 'test.failing'],
  [
    'fails.test.mjs',
    "import { describe, expect, test } from 'vitest';\nimport 'xmldiff/vitest';",
    'npx vitest run',
    'test.fails',
  ],
])('under -u, a test in %s that is meant to fail writes no file', (name, header, runner, failing) => {
  for (const fixture of ['right.xml', 'stale.xml']) write(fixture, '<r>old</r>');
  write(
    name,
    `${header}
    describe('a suite', () => {
      ${failing}('differs', () => expect('<r>new</r>').toMatchXmlFile('right.xml'));
      ${failing}('has no file', () => expect('<r>new</r>').toMatchXmlFile('absent.xml'));
      test('updates', () => expect('<r>new</r>').toMatchXmlFile('stale.xml'));
    });`,
  );
  succeeds(`${runner} ${name} -u`);
  const contents = ['right.xml', 'stale.xml'].map((fixture) => fs.readFileSync(join(project, fixture), 'utf8'));
  expect([...contents, fs.existsSync(join(project, 'absent.xml'))]).toEqual(['<r>old</r>', '<r>new</r>', false]);
});

test.each([
  ['globals.ts', "import 'xmldiff/jest';", 'jest'],
  ['imported.mts', "import { expect } from '@jest/globals';\nimport 'xmldiff/jest';", 'node'],
  ['vitest-globals.mts', "import 'xmldiff/vitest';", 'vitest/globals'],
  ['vitest.mts', "import { expect } from 'vitest';\nimport 'xmldiff/vitest';", 'node'],
])('the types in %s accept what is right and refuse what is wrong', (name, header, types) => {
  write(
    name,
    `${header}
    import { diffXml, type Change } from 'xmldiff';
    export const changes: readonly Change[] = diffXml('', '', { as: { '//a': 'number' } }).changes;
    expect('').not.toEqualXml('', { ignore: ['//a'] });
    expect({ a: '' }).toEqual({ a: expect.toEqualXml('') });
    void expect(Promise.resolve('')).resolves.toMatchXmlFile('f.xml');
    // @ts-expect-error
    expect('').toEqualXml('', { ignoreComents: true });`,
  );
  succeeds(`npx tsc --noEmit --strict --skipLibCheck --module node16 --target es2022 --types ${types} ${name}`);
});

test("the library's types need no others", () => {
  write('alone.ts', "export * from 'xmldiff';");
  write(
    'tsconfig.json',
    JSON.stringify({
      files: ['alone.ts'],
      compilerOptions: { strict: true, noEmit: true, module: 'node16', types: [], lib: ['es2022'] },
    }),
  );
  succeeds('npx tsc');
});

test('the Jest example passes', () => {
  fs.cpSync(join(root, 'examples/jest'), join(project, 'example'), {
    recursive: true,
    filter: (path) => !path.endsWith('node_modules'),
  });
  expect(run('npm test -- --ci', join(project, 'example'))).toMatchObject({
    status: 0,
    output: expect.stringContaining('3 passed'),
  });
});

describe('the linters of packages', () => {
  const linters = useProject('linters', ['publint', '@arethetypeswrong/cli'].map(ours));

  test('publint and attw find nothing', () => {
    linters.succeeds(`npx --no-install publint run "${tarball}" --strict`);
    linters.succeeds(`npx --no-install attw "${tarball}"`);
  });
});

test('the links of the manual work in the installed package', () => {
  expect(brokenLinks(join(project, 'node_modules/xmldiff'))).toEqual([]);
});

test('the command writes the page', () => {
  succeeds('npx --no-install xmldiff page -o xmldiff.html');
  expect(fs.readFileSync(join(project, 'xmldiff.html'), 'utf8')).toMatch(/^<!doctype html>[^]*new Worker/);
});

describe("the README's commands", () => {
  const copy = join(top, 'copy');
  const { folder } = useProject('pnpm', ['pnpm@10']);
  const commands = fs.readFileSync(join(root, 'README.md'), 'utf8').match(/(?<=\| `)p?npm (install|add) .*(?=` \|$)/gm);

  beforeAll(() => {
    for (const name of run('git ls-files -co --exclude-standard', root).output.trim().split('\n')) {
      if (fs.existsSync(join(root, name))) fs.cpSync(join(root, name), join(copy, name));
    }
    succeeds('git init -q && git add . && git -c user.name=test -c user.email=test@example.org commit -qm copy', copy);
  });

  test.each(commands)('%s installs it', (command) => {
    const empty = fs.mkdtempSync(join(top, 'empty-'));
    if (command.endsWith('.tgz')) fs.copyFileSync(tarball, join(empty, basename(tarball)));
    const PATH = join(folder, 'node_modules/.bin') + delimiter + process.env.PATH;
    const env = {
      URL: `file://${copy}`,
      PATH,
      npm_config_prefer_offline: 'true',
      npm_config_prefix: join(empty, 'global'),
    };
    succeeds(`npm init -y && ${command}`, empty, env);
    const program = command.includes('--global') ? 'global/bin/xmldiff' : 'npx --no-install xmldiff';
    expect(run(`${program} --version`, empty).output).toBe(`${version}\n`);
  });
});
