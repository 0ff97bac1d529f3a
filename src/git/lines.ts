// git's own diff and merge by lines, for files that cannot be read as XML.
import * as fs from 'node:fs';
import { join } from 'node:path';
import { writeFile } from '../files/write';
import { LABELS, MARKER_SIZE, type Marking } from '../merge/markers';
import { loadOs } from '../platform/node/lazy';
import { printable } from '../util/text';
import { git } from './run';

/**
 * A version of a file from git. If the file is gzipped or in another encoding, `text` is the content to use instead.
 */
export interface Version {
  readonly file: string;
  readonly text?: string | Uint8Array;
}

function withTextFiles<Result>(versions: readonly Version[], use: (files: string[]) => Result): Result {
  if (versions.every(({ text }) => text === undefined)) return use(versions.map(({ file }) => file));
  const folder = fs.mkdtempSync(join(loadOs().tmpdir(), 'xmldiff-'));
  try {
    return use(
      versions.map(({ file, text }, at) => {
        if (text === undefined) return file;
        const copy = join(folder, String(at));
        fs.writeFileSync(copy, text);
        return copy;
      }),
    );
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

/** Merges the base, ours and theirs. The status is the number of conflicts, up to 127. Throws if it is above `most`. */
export function mergeFile(
  versions: readonly Version[],
  { markerSize = MARKER_SIZE, labels = LABELS, style = 'merge' }: Marking,
  most: number,
): { status: number; stdout: Buffer } {
  const names = [labels.ours, labels.base, labels.theirs].flatMap((label) => ['-L', label]);
  const flags = [`--marker-size=${markerSize}`, style === 'merge' ? '--no-diff3' : `--${style}`, ...names];
  return withTextFiles(versions, ([base, ours, theirs]) =>
    git(['merge-file', '--stdout', ...flags, '--', ours, base, theirs], most),
  );
}

/** Merges the base, ours and theirs into the file of ours, and returns the exit status. */
export function mergeByLines(versions: readonly Version[], marking: Marking, gzipped: boolean): number {
  const { status, stdout } = mergeFile(versions, marking, 127);
  writeFile(versions[1].file, stdout, { gzipped });
  return Math.min(1, status);
}

/** Returns git's line diff of two versions, with `names` in the header instead of the temporary files' names. */
export function diffByLines(versions: readonly Version[], names: readonly string[], color: boolean): Buffer {
  const { stdout } = withTextFiles(versions, (files) =>
    git(['diff', '--no-index', '--no-ext-diff', '--no-textconv', color ? '--color' : '--no-color', '--', ...files], 1),
  );
  const hunks = stdout.toString('latin1').search(/^.{0,9}@@ -/m);
  const header = `--- ${printable(names[0])}\n+++ ${printable(names[1])}\n`;
  return Buffer.concat([
    Buffer.from(header),
    hunks < 0 ? Buffer.from(stdout.includes('Binary files') ? 'Binary files differ\n' : '') : stdout.subarray(hunks),
  ]);
}
