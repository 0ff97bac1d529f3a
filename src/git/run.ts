import type { SpawnSyncOptions } from 'node:child_process';
import { loadProcesses } from '../platform/node/lazy';
import { refusal } from '../util/error';

type Input = Pick<SpawnSyncOptions, 'input' | 'env'>;

/** Runs git. A status above `most` is an error. */
export function git(args: readonly string[], most = 0, input: Input = {}): { status: number; stdout: Buffer } {
  const options = { env: process.env, ...input, maxBuffer: Infinity };
  const { error, status, stdout, stderr } = loadProcesses().spawnSync('git', args, options);
  if (error) throw refusal('io', `cannot run git: ${error.message}. Install it, or put it on the PATH.`);
  if (status === null || status > most) {
    const command = args.find((word, at) => !word.startsWith('-') && !/^-[cC]$/.test(args[at - 1]));
    throw refusal('io', `git ${command} failed: ${stderr.toString().trim()}`);
  }
  return { status, stdout };
}

export const gitText = (args: readonly string[], most = 0, input?: Input): string =>
  git(args, most, input).stdout.toString().replace(/\n$/, '');

export function topFolder(): string {
  if (gitText(['rev-parse', '--is-inside-work-tree'], 128) !== 'true') {
    throw refusal('io', 'this is not a git working tree. Run the command inside the repository.');
  }
  return gitText(['rev-parse', '--show-toplevel']);
}
