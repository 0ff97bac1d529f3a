// What the merge driver and `xmldiff resolve` share: how to read and mark a file's base, ours and theirs.
import type { Stored } from '../files/read';
import { CONFLICT_STYLES, type ConflictStyle } from '../merge/markers';
import { named } from '../xml/read/content';
import type { NamedInput } from '../xml/read/input';
import { workingTreeEncoding } from './attributes';
import { decoded } from './encoding';
import { gitText } from './run';

export const SIDE_NAMES = ['base', 'ours', 'theirs'];

/**
 * The inputs for a merge. `sides` must be as the repository stores them, which under working-tree-encoding is UTF-8.
 */
export function inputsOf(path: string, sides: readonly Stored[]): NamedInput[] {
  const encoding = workingTreeEncoding(path) && 'utf-8';
  return sides.map(({ content }, at) => named(`${path} (${SIDE_NAMES[at]})`, decoded(content, encoding)));
}

/**
 * Whether to gzip the merged file. If one side has compressed or decompressed the file, the result follows that side.
 */
export const staysGzipped = ([base, ours, theirs]: readonly Stored[]): boolean =>
  (base.gzipped === ours.gzipped ? theirs : ours).gzipped;

export function conflictStyle(): ConflictStyle | undefined {
  const value = gitText(['config', '--get', 'merge.conflictStyle'], 1);
  return CONFLICT_STYLES.find((style) => style === value);
}

/** A file in a repository is often one part of a document, such as a chapter whose entities the book declares. */
export const IN_GIT = { allowUndeclared: true };
