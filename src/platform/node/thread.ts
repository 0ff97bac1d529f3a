// Requests and answers between two threads. One thread sends a request, and later blocks until the answer comes,
// without returning to the event loop, because a test matcher must be synchronous. The other thread serves the
// requests. The state of each request is kept in shared memory.
import type { MessagePort } from 'node:worker_threads';
import { builtFile } from './built-file';
import { unexplainedFallback } from './fallback';
import { loadThreads } from './lazy';

const enum State {
  Open,
  /** The serving thread is working on it. */
  Taken,
  /** It has been answered, or withdrawn before the serving thread took it. */
  Closed,
  Crashed,
}

interface Offer {
  readonly request: unknown;
  readonly state: Int32Array;
  readonly reply: MessagePort;
}

/** Timeouts in milliseconds for a thread to take a request, and then to answer it, in case the thread has died. */
export interface Patience {
  readonly toTake: number;
  readonly toAnswer: number;
}

/** Sends a request to a thread. Returns a function that waits for the answer, and returns undefined if none comes. */
export type Thread<Request, Answer> = (request: Request) => (patience: Patience) => Answer | undefined;

/** Starts a thread on a file in `dist`, which must call `serve`. The thread does not keep the process alive. */
export function startThread<Request, Answer>(file: string, execArgv?: string[]): Thread<Request, Answer> {
  const { MessageChannel, receiveMessageOnPort, Worker } = loadThreads();
  const worker = new Worker(builtFile(file), { execArgv }).on('error', () => {});
  worker.unref();
  return (request) => {
    const { port1: answers, port2: reply } = new MessageChannel();
    const state = new Int32Array(new SharedArrayBuffer(4));
    worker.postMessage({ request, state, reply } satisfies Offer, [reply]);
    return ({ toTake, toAnswer }) => {
      Atomics.wait(state, 0, State.Open, toTake);
      const isWithdrawn = Atomics.compareExchange(state, 0, State.Open, State.Closed) === State.Open;
      if (!isWithdrawn) Atomics.wait(state, 0, State.Taken, toAnswer);
      const answer = receiveMessageOnPort(answers);
      answers.close();
      if (Atomics.load(state, 0) === State.Crashed) unexplainedFallback(`A request failed on the thread of ${file}`);
      return answer?.message;
    };
  };
}

/** Answers the requests of the thread that started this one. */
export function serve<Request, Answer>(answer: (request: Request) => Answer | Promise<Answer>): void {
  loadThreads().parentPort!.on('message', async ({ request, state, reply }: Offer) => {
    if (Atomics.compareExchange(state, 0, State.Open, State.Taken) !== State.Open) return;
    Atomics.notify(state, 0);
    try {
      reply.postMessage(await answer(request as Request));
      Atomics.store(state, 0, State.Closed);
    } catch {
      Atomics.store(state, 0, State.Crashed);
    }
    Atomics.notify(state, 0);
  });
}
