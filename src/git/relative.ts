// `git diff --relative` cuts a folder off the paths that it gives a driver, and does not say that it did.
import { isAbsolute } from 'node:path';
import { gitText } from './run';

/** The paths that git lists. Under `git diff --no-index` it may refuse, and then there are none. */
const listed = (args: readonly string[], paths: readonly string[]): string[] =>
  gitText(['--literal-pathspecs', ...args, '-z', '--', ...paths], 128).split('\0');

/**
 * The folder that was cut off `path`, with its trailing slash, or ''. `file` and `blob` are git's arguments for the
 * path.
 */
export function cutFolder(path: string, file: string, blob: string): string {
  // git passes a file of the working tree by its full path in the repository. Any other file is a temporary copy.
  if (!isAbsolute(file) && `/${file}`.endsWith(`/${path}`)) return file.slice(0, -path.length);
  // GIT_PREFIX is the folder that the user ran git in. It is set with or without --relative.
  const folder = process.env.GIT_PREFIX;
  if (!folder) return '';
  const candidates = [path, folder + path];
  const entries = listed(['ls-files', '--stage'], candidates).map((entry) => /^\d+ (\w+) \d\t([^]*)/.exec(entry) ?? []);
  const tracked = candidates.filter((each) => entries.some(([, , name]) => name === each));
  // Both paths may be tracked, such as pom.xml and core/pom.xml. If so, pick the one that has this content, or once had
  // it.
  let holders = tracked.length === 1 ? tracked : entries.filter(([, id]) => id === blob).map(([, , name]) => name);
  if (holders.length === 0) {
    const search = ['log', '-1', '--all', '-m', '--full-history', '--no-show-signature', `--find-object=${blob}`];
    holders = listed([...search, '--format=', '--name-only', '--no-renames'], candidates);
  }
  if (!holders.includes(folder + path)) return '';
  return !holders.includes(path) || gitText(['config', '--type=bool', 'diff.relative'], 1) === 'true' ? folder : '';
}
