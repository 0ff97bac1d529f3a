// The drivers' command lines. git runs them in a POSIX shell, on Windows too. If xmldiff cannot run, each falls back to
// git's own diff or merge by lines. That fallback has to be in the shell command, since xmldiff is not there to do it.

/** Single quotes keep every character, also the backslashes of a Windows path. */
export const quoted = (word: string): string => `'${word.replaceAll("'", "'\\''")}'`;

const warning = (action: string): string =>
  `echo "xmldiff: warning: the driver failed; ${action} by lines. If Node or xmldiff has moved, run xmldiff git install." >&2`;

/**
 * The merge driver's command. Status 1 can mean a conflict, or that Node did not find the script. Only a conflict
 * changes %A, so the command compares its hash before and after.
 */
export function mergeCommand(program: readonly string[]): string {
  const digest = '$(git hash-object --no-filters %A)';
  // git before 2.44 leaves these placeholders as they are. rerere gives empty labels.
  const setLabels = 'set -- %X %S %Y; test "$1" = %%X && set --; set -- "${1:-ours}" "${2:-base}" "${3:-theirs}"';
  const flags = '--marker-size %L --label="$1" --label="$2" --label="$3"';
  const driver = `${program.map(quoted).join(' ').replaceAll('%', '%%')} git merge-driver ${flags} -- %O %A %B %P`;
  const byLines = 'git merge-file --marker-size=%L -L "$1" -L "$2" -L "$3" %A %O %B';
  // A conflict in a package also leaves %A unchanged. This test fails for any binary file, which rules out the
  // fallback.
  const hasLines = 'git merge-file --stdout %A %A %A >/dev/null 2>&1';
  return `${setLabels}; ours=${digest}; ${driver} || { test "$ours" = "${digest}" && ${hasLines} && ${warning('merging')} && ${byLines}; } || exit 1`;
}

/**
 * The diff driver's command. It is a shell function because git appends the arguments. A failure of xmldiff is turned
 * into status 0, since any other status would stop `git diff`.
 */
export function diffCommand(program: readonly string[]): string {
  const driver = `${program.map(quoted).join(' ')} git diff-driver -- "$@"`;
  const byLines = 'test $# = 1 || git --no-pager diff --no-index --no-ext-diff -- "$2" "$5"';
  // git difftool starts the user's tool through GIT_EXTERNAL_DIFF. A driver would override that, so hand over to it.
  const handOver = 'if test -n "$GIT_EXTERNAL_DIFF"; then eval "$GIT_EXTERNAL_DIFF" \'"$@"\'; return; fi';
  return `driver() { ${handOver}; ${driver} || { ${warning('comparing')}; ${byLines}; true; }; }; driver`;
}
