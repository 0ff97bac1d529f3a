// When its heap is full, Node aborts, and no code in the process can prevent that. So a run that could fill the heap
// is done in a second process, and this one turns such an end into a message and a status. A worker thread would not
// do: where one allocation goes far past its limit, Node still aborts the whole process.
import { dirname } from 'node:path';
import { statOf } from '../src/files/read';
import { descriptorOf, removeUnfinished, writeParts } from '../src/files/write';
import { loadProcesses, loadStreams, loadThreads, loadTty } from '../src/platform/node/lazy';
import { mayStart } from '../src/platform/node/permission';
import { refusal } from '../src/util/error';
import { mayFillHeap } from './heap';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/**
 * This environment variable gives the second process two numbers: the id of the first process, and the descriptor that
 * leads to the user's standard error. The second process's own standard error is piped to the first, which looks there
 * for Node's crash message.
 */
const SUPERVISOR = 'XMLDIFF_SUPERVISOR';

/** How often the second process looks whether the first is still there, in milliseconds. */
const WATCH_INTERVAL = 20;

export const OUT_OF_MEMORY =
  'out of memory: the documents or their differences are too big to hold. -q and --format json need the least. ' +
  'To give Node more, set NODE_OPTIONS=--max-old-space-size=MEGABYTES.';

/**
 * The descriptors behind names such as /dev/fd/3, which a second process gets only on request. Any argument may be such
 * a name, or end in one, as `--report=junit=/dev/fd/3` does.
 */
function descriptorsIn(args: readonly string[]): number[] {
  const paths = args.flatMap((arg) => [
    arg,
    arg.replace(/^-\w/, ''),
    ...Array.from(arg.matchAll(/=/g), ({ index }) => arg.slice(index + 1)),
  ]);
  return paths.flatMap((path) => (statOf(path) && descriptorOf(path)) || []).filter((descriptor) => descriptor > 2);
}

/**
 * Makes the second process end when the first is gone, since the first cannot pass on a SIGKILL. A separate thread
 * checks for that, because the main thread may be busy for minutes.
 */
function endWith(supervisor: number): void {
  if (!mayStart('worker')) return;
  const watch = `setInterval(() => process.ppid === ${supervisor} || process.kill(process.pid, 'SIGKILL'), ${WATCH_INTERVAL});`;
  const options = { eval: true, execArgv: [], env: {}, resourceLimits: { codeRangeSizeMb: 4 } };
  new (loadThreads().Worker)(watch, options).on('error', () => {}).unref();
}

function useAsStandardError(descriptor: number): void {
  const open = (): NodeJS.WritableStream =>
    loadTty().isatty(descriptor)
      ? new (loadTty().WriteStream)(descriptor)
      : new (loadStreams().Writable)({
          write(bytes: Buffer, _encoding, done): void {
            try {
              writeParts(descriptor, bytes);
              done();
            } catch (error) {
              done(error as Error);
            }
          },
        });
  let stream: NodeJS.WritableStream | undefined;
  Object.defineProperty(process, 'stderr', { get: () => (stream ??= open()) });
}

export type Supervisor = typeof supervise;

/** Returns the exit status of the second process, or undefined if there is none and the work is still to do. */
export async function supervise(
  inputs: readonly string[],
  output?: string,
  hasOtherInputs = false,
): Promise<number | undefined> {
  const { [SUPERVISOR]: given, GLIBC_TUNABLES } = process.env;
  delete process.env[SUPERVISOR];
  if (given) {
    const [supervisor, messages] = given.split(' ').map(Number);
    useAsStandardError(messages);
    return void endWith(supervisor);
  }
  if (!mayStart('child') || (!hasOtherInputs && !mayFillHeap(inputs))) return undefined;

  const passed = descriptorsIn(process.argv.slice(2));
  const messages = Math.max(2, ...passed) + 1;
  const others = Array.from({ length: messages - 3 }, (_, at) => (passed.includes(at + 3) ? at + 3 : 'ignore'));
  const child = loadProcesses().spawn(process.execPath, [...process.execArgv, ...process.argv.slice(1)], {
    stdio: ['inherit', 'inherit', 'pipe', ...others, 2],
    env: {
      ...process.env,
      [SUPERVISOR]: `${process.pid} ${messages}`,
      // Page faults take much of a big run, and glibc asks for huge pages only if told so as a process starts.
      GLIBC_TUNABLES: GLIBC_TUNABLES ?? 'glibc.malloc.hugetlb=1',
      // Extra certificates are read at every start, and nothing here opens a connection.
      NODE_EXTRA_CA_CERTS: undefined,
    },
  });
  const lastWords: Buffer[] = [];
  child.stderr?.on('data', (bytes: Buffer) => lastWords.push(bytes));
  let received: NodeJS.Signals | undefined;
  const forward = (signal: NodeJS.Signals): boolean => child.kill((received = signal));
  for (const signal of SIGNALS) process.on(signal, forward);
  const [status, signal] = await new Promise<[number | null | undefined, NodeJS.Signals?]>((done) => {
    child.on('error', () => done([undefined])).on('close', (code, cause) => done([code, cause ?? undefined]));
  });
  for (const each of SIGNALS) process.off(each, forward);

  const hasCrashed = status === null || (status ?? 0) > 2;
  if (hasCrashed && output && statOf(dirname(output))) removeUnfinished(output, child.pid!);
  const said = Buffer.concat(lastWords);
  // A SIGKILL counts as out of memory too, since Linux kills the biggest process when the whole system runs out.
  if (
    hasCrashed &&
    !received &&
    (signal === 'SIGKILL' || /out of memory|bad_alloc|invalid (array|table) /i.test(`${said}`))
  )
    throw refusal('limit', OUT_OF_MEMORY);
  if (said.length > 0) process.stderr.write(said);
  if (signal) process.kill(process.pid, signal);
  return status === null ? 2 : status;
}
