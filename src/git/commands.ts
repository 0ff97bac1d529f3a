// The drivers' command lines. git hands them to a POSIX shell, on Windows too. Each works by lines if xmldiff cannot
// run, which only the shell can see to.

/** Single quotes keep every character, also the backslashes of a Windows path. */
export const quoted = (word: string): string => `'${word.replaceAll("'", "'\\''")}'`;

const warning = (action: string): string =>
  `echo "xmldiff: warning: the driver failed; ${action} by lines. If Node or xmldiff has moved, run xmldiff git install." >&2`;

/** Node exits with 1 for a missing script, as the driver does for a conflict. But only a conflict changes %A. */
export function mergeCommand(program: readonly string[]): string {
  const digest = '$(git hash-object --no-filters %A)';
  // git before 2.44 leaves these placeholders as they are. rerere gives empty labels.
  const setLabels = 'set -- %X %S %Y; test "$1" = %%X && set --; set -- "${1:-ours}" "${2:-base}" "${3:-theirs}"';
  const flags = '--marker-size %L --label="$1" --label="$2" --label="$3"';
  const driver = `${program.map(quoted).join(' ').replaceAll('%', '%%')} git merge-driver ${flags} -- %O %A %B %P`;
  const byLines = 'git merge-file --marker-size=%L -L "$1" -L "$2" -L "$3" %A %O %B';
  // A conflict in a package leaves %A as it is too. This fails on it, as on any binary file.
  const hasLines = 'git merge-file --stdout %A %A %A >/dev/null 2>&1';
  return `${setLabels}; ours=${digest}; ${driver} || { test "$ours" = "${digest}" && ${hasLines} && ${warning('merging')} && ${byLines}; } || exit 1`;
}

/** git appends the arguments, hence the function. Any status but 0 would stop `git diff`. */
export function diffCommand(program: readonly string[]): string {
  const driver = `${program.map(quoted).join(' ')} git diff-driver -- "$@"`;
  const byLines = 'test $# = 1 || git --no-pager diff --no-index --no-ext-diff -- "$2" "$5"';
  // git prefers a driver to this variable, by which git difftool starts the user's tool.
  const handOver = 'if test -n "$GIT_EXTERNAL_DIFF"; then eval "$GIT_EXTERNAL_DIFF" \'"$@"\'; return; fi';
  return `driver() { ${handOver}; ${driver} || { ${warning('comparing')}; ${byLines}; true; }; }; driver`;
}
