// One suite under every runner that the manual lists: it must compile, and one test must pass and one fail.
import * as fs from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { nodeRuntime, ours, tarball, useProject } from './project';

const TSC = 'npx tsc --strict --skipLibCheck --module nodenext --target es2022';
const REPORT = /@@ \/r {2}text: old → new\s+1 +- <r>old/;
const CHROMIUM = process.env.CHROMIUM ?? '/usr/bin/chromium';

const suite = (more = '') => `
test('passes', async () => {
  const reply = '<r id="N-7"><a>1.504</a><b>x</b></r>';
  expect(reply).toEqualXml(xml\`<r id="N-\${/^\\d$/}"><a>\${expect.closeTo(1.5)}</a><b>\${expect.any(String)}</b></r>\`);
  expect(reply).not.toContainXml(xml\`<b>\${expect.any(Number)}</b>\`);
  expect(reply).toHaveXPath('//a', expect.any(Number));
  expect(reply).toHaveXPath('sum(//a) > 1');
  setXmlDefaults({ $schema: '', ignoreComments: true });
  expect('<r><!--c--></r>').toEqualXml('<r/>');
  await expect(Promise.resolve(new TextEncoder().encode(reply).buffer)).resolves.toMatchXml('<r/>');
  // @ts-expect-error
  expect(() => expect(reply).toEqualXml(reply, { ignoreComents: true })).toThrow(/unknown option/);
  ${more}
});
test('fails', () => expect('<r>new</r>').toEqualXml('<r>old</r>'));
`;
const WITH_FILE = "expect('<r></r>').toMatchXmlFile('r.xml');";
const WITH_DOM = `const source = '<p:r xmlns:p="v" xmlns="u"><a/><?pi data?></p:r>';
  expect(new DOMParser().parseFromString(source, 'text/xml')).toEqualXml(source);`;

function useRunner(name, packages) {
  const project = useProject(name, [tarball, ours('typescript'), '@types/node@22', ...packages]);
  /** Compiles a test file, runs it, and gives what the runner printed. */
  function passesAndFails(file, source, types, command, counts) {
    project.write('r.xml', '<r/>');
    project.write(file, source);
    project.succeeds(`${TSC} --types ${types} ${file}`);
    const { status, output: printed } = project.run(command);
    // Vitest's browser mode knows no NO_COLOR.
    const output = stripVTControlCharacters(printed);
    expect(output).toMatch(counts);
    expect(output).toMatch(REPORT);
    expect(status).toBe(1);
    return output;
  }
  return { ...project, passesAndFails };
}

describe.each([29, 30])('Jest %i', (major) => {
  const { passesAndFails } = useRunner(`jest-${major}`, [`jest@${major}`, `@types/jest@${major}`]);

  test.each([
    ['globals', '', 'jest'],
    ['imports', "import { expect, test } from '@jest/globals';", 'node'],
  ])('with %s', (name, header, types) => {
    const source = `${header}\nimport { setXmlDefaults, xml } from 'xmldiff/jest';${suite(WITH_FILE)}`;
    passesAndFails(`${name}.test.ts`, source, types, `npx jest ${name}.test.js`, /1 failed, 1 passed/);
  });
});

const launch = JSON.stringify({ executablePath: CHROMIUM });
const PROVIDER = {
  3: { packages: ['@vitest/browser@3'], header: '', provider: "'playwright'", instance: `launch: ${launch}` },
  later: (major) => ({
    packages: [`@vitest/browser-playwright@${major}`],
    header: "import { playwright } from '@vitest/browser-playwright';",
    provider: `playwright({ launchOptions: ${launch} })`,
    instance: '',
  }),
};

describe.each([3, 4, 5])('Vitest %i', (major) => {
  const { packages, header, provider, instance } = PROVIDER[major] ?? PROVIDER.later(major);
  const playwright = ours('playwright-core').replace('-core', '');
  // Vitest 5 needs Node 22.
  const all = [`vitest@${major}`, ours('happy-dom'), playwright, nodeRuntime(22), ...packages];
  const { passesAndFails, write } = useRunner(`vitest-${major}`, all);
  const inBrowser = `${WITH_DOM}\nexpect(() => { ${WITH_FILE} }).toThrow(/a browser has none/);`;
  const browser = `{ enabled: true, headless: true, provider: ${provider}, instances: [{ browser: 'chromium', ${instance} }] }`;

  test.each([
    ['node', '', WITH_FILE],
    ['happy-dom', "environment: 'happy-dom'", WITH_DOM + WITH_FILE],
    ['browser', `browser: ${browser}`, inBrowser],
  ])('in %s', (name, setting, more) => {
    write('vitest.config.mjs', `${header}\nexport default { test: { ${setting} } };`);
    const imports = "import { expect, test } from 'vitest';\nimport { setXmlDefaults, xml } from 'xmldiff/vitest';";
    const command = `node_modules/runtime/bin/node node_modules/vitest/vitest.mjs run ${name}.test.mjs`;
    const output = passesAndFails(`${name}.test.mts`, imports + suite(more), 'node', command, /1 failed \| 1 passed/);
    expect(output).toMatch(/- <r>old<\/r>\s+\+ <r>new<\/r>/);
  });
});

describe('Playwright', () => {
  const { passesAndFails } = useRunner('playwright', [ours('playwright-core').replace(/^.*core/, '@playwright/test')]);

  test('with xmlMatchers', () => {
    const header = `import { expect as base, test } from '@playwright/test';
      import { setXmlDefaults, xml, xmlMatchers } from 'xmldiff/matchers';
      const expect = base.extend(xmlMatchers);`;
    const source = header + suite("expect('<r></r>').toMatchXmlFile(new URL('r.xml', import.meta.url));");
    passesAndFails('a.test.mts', source, 'node', 'npx playwright test a.test.mjs', /1 failed[^]*1 passed/);
  });
});

describe('Bun', () => {
  const binary = `@oven/bun-${process.platform}-${process.arch.replace('arm64', 'aarch64')}`;
  const { folder, passesAndFails, run, succeeds, write } = useRunner('bun', [`${binary}@1.5`, '@types/bun@1']);
  const bun = `node_modules/${binary}/bin/bun test`;
  const header = "import { expect, test } from 'bun:test';\nimport { setXmlDefaults, xml } from 'xmldiff/jest';";

  test('with xmldiff/jest', () => {
    passesAndFails('a.test.mts', header + suite(WITH_FILE), 'bun', `${bun} ./a.test.mts`, /1 pass\s+1 fail/);
  });

  test('a file is written only under XMLDIFF_UPDATE', () => {
    write('file.test.ts', `import 'xmldiff/jest';\ntest('file', () => expect('<r/>').toMatchXmlFile('new.xml'));`);
    expect(run(`${bun} ./file.test.ts`).output).toContain('Run the test with XMLDIFF_UPDATE=1');
    succeeds(`${bun} ./file.test.ts`, folder, { XMLDIFF_UPDATE: '1' });
    expect(fs.readFileSync(join(folder, 'new.xml'), 'utf8')).toBe('<r/>');
  });
});

describe('without expect.extend', () => {
  const { passesAndFails } = useRunner('mocha', ['mocha@11', 'chai@6', '@types/mocha@10', '@types/chai@5']);

  test('Mocha with chai', () => {
    const source = `import { expect, use } from 'chai';
      import { xml, xmlChai } from 'xmldiff/chai';
      use(xmlChai);
      it('passes', () => {
        expect('<r><a>1</a></r>').to.equalXml(xml\`<r><a>\${/1/}</a></r>\`).and.not.containXml('<b/>');
        // @ts-expect-error
        expect(() => expect('<r/>').to.equalXml('<r/>', { ignoreComents: true })).to.throw(/unknown option/);
      });
      it('fails', () => void expect('<r>new</r>').to.equalXml('<r>old</r>'));`;
    const output = passesAndFails('a.test.mts', source, 'mocha', 'npx mocha a.test.mjs', /1 passing[^]*1 failing/);
    // The report is not followed by Mocha's own diff, whose signs run the other way.
    expect(output).not.toContain('+ expected');
  });

  test('node:test', () => {
    const source = `import { test } from 'node:test';
      import { assertXmlEqual, xml } from 'xmldiff';
      test('passes', () => assertXmlEqual('<r>1</r>', xml\`<r>\${(value) => value.length === 1}</r>\`));
      test('fails', () => assertXmlEqual('<r>new</r>', '<r>old</r>'));`;
    passesAndFails('b.test.mts', source, 'node', 'node --test --test-reporter spec b.test.mjs', /pass 1\s.*fail 1/);
  });
});
