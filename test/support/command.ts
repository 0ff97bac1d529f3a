import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { bin } from '../../package.json';
import { runInProcess } from './in-process';

export const root = resolve(__dirname, '../..');
export const main = join(root, bin.xmldiff);

export const testWithGit = spawnSync('git', ['--version']).error ? test.skip : test;

/** A string is split at its spaces. */
const commandLine = (args) => [main, ...(args.split?.(' ') ?? args)];

/** An empty folder for each test, in which to run the command. `env` gives the environment of all that runs there. */
export function useFolder(env = () => process.env) {
  let folder;
  beforeEach(() => (folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'xmldiff-')))));
  afterEach(() => fs.rmSync(folder, { recursive: true }));
  const at = (name = '') => join(folder, name);
  const spawn = (program, args, options = {}) =>
    spawnSync(program, args, { cwd: folder, env: env(), encoding: 'utf8', maxBuffer: 2 ** 28, ...options });
  return {
    at,
    spawn,
    xmldiff: (args, options = {}) =>
      runInProcess([process.execPath, ...commandLine(args)], { cwd: folder, env: env(), ...options }),
    /** The built command in a process of its own. Jest cannot load the ES modules that completion and wide text need. */
    xmldiffProcess: (args, options = {}) => spawn(process.execPath, commandLine(args), options),
    read: (name) => fs.readFileSync(at(name), 'utf8'),
    write(name, content) {
      fs.mkdirSync(dirname(at(name)), { recursive: true });
      fs.writeFileSync(at(name), content);
    },
  };
}
