import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { devDependencies, version } from '../../package.json';
import browserSuite from '../browser/package.json';

export const top = process.env.XMLDIFF_PACKED;
export const tarball = join(top, `xmldiff-${version}.tgz`);
const INSTALL = 'npm install --prefer-offline --no-audit --no-fund';

const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(JEST_|CI$|npm_(package|lifecycle|config_local_prefix))/.test(name),
  ),
);

/** What only this suite needs. It installs these in its own projects. */
const TOOLS = {
  '@arethetypeswrong/cli': '^0.18.5',
  '@types/jest': '^30.0.0',
  'jest-environment-jsdom': '^30.5.2',
  publint: '^0.3.25',
  vitest: '^3.2.7',
};
const VERSIONS = { ...devDependencies, ...browserSuite.devDependencies, ...TOOLS };

/** A package in the version that this project develops with. */
export const ours = (name) => `${name}@${VERSIONS[name]}`;

/** Node as a package. The `node` package only fetches one of these, from an install script, which npm may not run. */
export function nodeRuntime(release) {
  const platform = `${process.platform.replace('win32', 'win')}-${process.arch}`;
  return `runtime@npm:node-${platform === 'darwin-arm64' ? 'bin-' : ''}${platform}@${release}`;
}

/** An empty project, in which these packages are installed before the tests. */
export function useProject(name, packages) {
  const folder = join(top, name);
  function run(line, cwd = folder, more = {}) {
    const options = { cwd, shell: true, encoding: 'utf8', env: { ...env, NO_COLOR: '1', ...more } };
    const { status, stdout, stderr } = spawnSync(line, options);
    return { status, output: stdout + stderr };
  }
  function succeeds(...args) {
    const { status, output } = run(...args);
    expect(status === 0 ? '' : `status ${status}: ${output}`).toBe('');
  }
  const write = (file, content) => fs.writeFileSync(join(folder, file), content);
  beforeAll(() => {
    fs.mkdirSync(folder);
    write('package.json', '{ "private": true }');
    const install = `${INSTALL} ${packages.map((each) => `"${each}"`).join(' ')}`;
    // A second try, for a connection that breaks.
    succeeds(`${install} || ${install}`);
  });
  return { folder, run, succeeds, write };
}
