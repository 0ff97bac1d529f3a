// Lists the conflicts in git's index, and converts blobs to their form in the working tree.
import { relative } from 'node:path';
import { withSlashes } from '../files/read';
import { git, gitText } from './run';

export interface Unmerged {
  /** The top of the working tree. */
  readonly top: string;
  /** The file's path relative to `top`. */
  readonly path: string;
  /** The file's path relative to the current folder. */
  readonly file: string;
  /** The base, ours and theirs. A version that lacks the file has no entry. */
  readonly stages: ({ readonly mode: string; readonly blob: string } | undefined)[];
}

/** The conflicts at or under `place`, a path that is never read as a glob. */
export function unmergedAt(place: string, top: string): Unmerged[] {
  const listing = gitText(['--literal-pathspecs', 'ls-files', '--unmerged', '--full-name', '-z', '--', place]);
  const found = new Map<string, Unmerged>();
  for (const [, mode, blob, stage, path] of listing.matchAll(/(\d+) (\w+) (\d)\t([^\0]*)\0/g)) {
    if (!found.has(path))
      found.set(path, { top, path, file: withSlashes(relative('.', `${top}/${path}`)), stages: [] });
    found.get(path)!.stages[Number(stage) - 1] = { mode, blob };
  }
  return [...found.values()];
}

export const readBlob = (blob: string): Buffer => git(['cat-file', 'blob', blob]).stdout;

/**
 * Stores `content` as a blob and returns its id, because git applies checkout conversions only to stored blobs. git
 * prunes unreferenced blobs by itself.
 */
export const writeBlob = (content: Uint8Array): string =>
  gitText(['hash-object', '-w', '--no-filters', '--stdin'], 0, { input: content });

/** A blob as a checkout would write it: with the line ends, the encoding and the filters of the path. */
export const checkedOut = ({ top, path }: Unmerged, blob: string): Buffer =>
  git(['-C', top, 'cat-file', '--filters', `--path=${path}`, blob]).stdout;

/** Stages a file whose conflict has all three stages. */
export function stage({ top, path, stages }: Unmerged): void {
  const [base, ours, theirs] = stages.map((each) => each!.mode);
  // Under core.fileMode=false, git does not look at the file's mode, and would stage any file as not executable.
  const trustsModes = gitText(['config', '--type=bool', '--default=true', 'core.fileMode']) === 'true';
  const isExecutable = (ours === base ? theirs : ours) === '100755';
  git(['-C', top, 'update-index', ...(trustsModes ? [] : [`--chmod=${isExecutable ? '+' : '-'}x`]), '--', path]);
}
