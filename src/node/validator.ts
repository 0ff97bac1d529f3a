// libxml2-wasm is an ES module that loads with an await, and a matcher must answer at once. So it runs on a thread of
// its own, for which this one waits.
import type { MessagePort } from 'node:worker_threads';
import { refusal } from '../util/error';
import type { Validator, Verdict } from '../util/platform';
import { builtFile } from './built-file';
import { loadThreads } from './lazy';
import { mayStart } from './permission';

export interface Request {
  readonly id: number;
  /** The schema's files, the first time that the thread hears of it. */
  readonly files?: readonly (readonly [name: string, text: string])[];
  readonly document?: Uint8Array;
}

export interface Line {
  readonly port: MessagePort;
  /** The thread adds one to this when it has started, and after each answer. */
  readonly signal: Int32Array;
}

/** A thread that fails to start cannot say so while this one waits. */
const LONGEST_START = 60_000;

let thread: (Line & { readonly known: Set<number> }) | undefined;
let schemas = 0;

function start(): NonNullable<typeof thread> {
  if (!mayStart('worker')) throw refusal('io', 'the validator runs on a thread of its own. Give Node --allow-worker.');
  const { MessageChannel, Worker } = loadThreads();
  const { port1, port2: port } = new MessageChannel();
  const signal = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(builtFile('node/validator-thread.mjs'), {
    workerData: { port, signal } satisfies Line,
    transferList: [port],
    execArgv: [],
  });
  worker.on('error', () => {}).unref();
  if (Atomics.wait(signal, 0, 0, LONGEST_START) === 'timed-out')
    throw refusal('io', 'the validator did not start. Install xmldiff again, and keep it out of any bundle.');
  return { port: port1, signal, known: new Set() };
}

export function validatorFor(files: NonNullable<Request['files']>): Validator {
  const id = schemas++;
  return (document) => {
    const { port, signal, known } = (thread ??= start());
    const answers = Atomics.load(signal, 0);
    port.postMessage({ id, files: known.has(id) ? undefined : files, document } satisfies Request);
    known.add(id);
    Atomics.wait(signal, 0, answers);
    return loadThreads().receiveMessageOnPort(port)!.message as Verdict;
  };
}
