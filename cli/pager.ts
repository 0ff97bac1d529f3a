// Pages a report as git does: on a terminal only, and with git's defaults for less and lv.
import { loadProcesses } from '../src/platform/node/lazy';

/** What a shell exits with when it cannot find or run a command. */
const NOT_RUN = [126, 127];

/** Shows a report in the user's pager. Returns false if there is none, and the report is still to be written. */
export function page(report: readonly Uint8Array[]): boolean {
  const { XMLDIFF_PAGER, PAGER, TERM } = process.env;
  const chosen = XMLDIFF_PAGER ?? PAGER;
  if (!process.stdout.isTTY || TERM === 'dumb' || chosen === '' || chosen === 'cat' || report.length === 0)
    return false;
  // Ctrl-C is for the pager. If it ended this process, the shell and the pager would both read the keyboard.
  process.on('SIGINT', () => {});
  const { error, status } = loadProcesses().spawnSync(chosen ?? 'less', {
    shell: chosen !== undefined,
    input: Buffer.concat(report),
    stdio: ['pipe', 'inherit', 'inherit'],
    env: { LESS: 'FRX', LV: '-c', ...process.env },
  });
  return (error as NodeJS.ErrnoException)?.code !== 'ENOENT' && !NOT_RUN.includes(status!);
}
