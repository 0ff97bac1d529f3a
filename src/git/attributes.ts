import { gitText } from './run';

/** The values of some attributes for each path, as `git check-attr` words them. Paths start from `folder`. */
export function attributesOf(
  names: readonly string[],
  paths: readonly string[],
  { folder = '.', personal = true } = {},
): string[][] {
  const config = personal ? [] : ['-c', 'core.attributesFile=/dev/null'];
  const fields = gitText(['-C', folder, ...config, 'check-attr', '-z', '--stdin', ...names], 0, {
    input: paths.map((path) => `${path}\0`).join(''),
    env: personal ? process.env : { ...process.env, GIT_ATTR_NOSYSTEM: '1' },
  }).split('\0');
  // Each answer is a path, a name and a value.
  return paths.map((_, path) => names.map((_, name) => fields[3 * (path * names.length + name) + 2]));
}

/** The encoding that git gives a file on checkout. If there is one, the repository holds the file as UTF-8. */
export function workingTreeEncoding(path: string): string | undefined {
  // `git diff --no-index` also runs the driver, on paths that no repository holds.
  const value = gitText(['check-attr', '-z', 'working-tree-encoding', '--', path], 128).split('\0')[2] ?? '';
  return /^(unspecified|unset|set|utf-?8|)$/i.test(value) ? undefined : value;
}
