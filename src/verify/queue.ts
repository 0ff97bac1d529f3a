// Threads take the files of a run off one queue: a shared counter, which holds the index of the next file.
import { loadOs } from '../platform/node/lazy';
import type { Job, JobRunner } from '../util/job';
import { checkFile, type FileResult, type VerifyRun } from './check';

/** After this many milliseconds of work, the main thread shows progress and listens for signals. */
const BATCH_TIME = 50;

/**
 * One thread is used for every this many milliseconds of estimated work left. Less work would not repay its startup.
 */
const WORK_PER_THREAD = 300;
const MOST_THREADS = 8;

type Batch = Map<number, FileResult>;

function checkUntil(time: number, run: VerifyRun, next: Int32Array): Batch {
  const batch: Batch = new Map();
  for (let index: number; Date.now() < time && (index = Atomics.add(next, 0, 1)) < run.entries.length;)
    batch.set(index, checkFile(run, index));
  return batch;
}

export const CHECK_FILES: Job<{ run: VerifyRun; next: Int32Array }, Batch> = {
  name: 'check files',
  run: ({ run, next }) => checkUntil(Infinity, run, next),
};

/**
 * Checks the files on as many threads as are worth starting. During an update, a signal lets each thread finish its
 * current file before the process exits.
 */
export async function checkAll(
  run: VerifyRun,
  startRunner: () => JobRunner,
  onProgress: (text: string) => void,
): Promise<FileResult[]> {
  const { availableParallelism, constants } = loadOs();
  const [total, started] = [run.entries.length, Date.now()];
  const next = new Int32Array(new SharedArrayBuffer(4));
  let signal: NodeJS.Signals | undefined;
  const stop = (received: NodeJS.Signals): void => {
    signal = received;
    Atomics.store(next, 0, total);
  };
  if (run.update) process.once('SIGINT', stop).once('SIGTERM', stop);
  const [batches, threads]: [Batch[], (() => Batch)[]] = [[], []];
  while (Atomics.load(next, 0) < total) {
    batches.push(checkUntil(Date.now() + BATCH_TIME, run, next));
    const taken = Atomics.load(next, 0);
    if (taken < total) onProgress(`${taken} of ${total} files`);
    const workLeft = ((Date.now() - started) * (total - taken)) / taken;
    const wanted = Math.min(workLeft / WORK_PER_THREAD, total - taken, availableParallelism(), MOST_THREADS);
    while (threads.length + 2 <= wanted) threads.push(startRunner()(CHECK_FILES, { run, next }));
    await new Promise(setImmediate);
  }
  const results = new Map([...batches, ...threads.map((finish) => finish())].flatMap((batch) => [...batch]));
  process.off('SIGINT', stop).off('SIGTERM', stop);
  // A thread that failed has taken files without returning their results, so check those files here.
  if (!signal) return run.entries.map((_, index) => results.get(index) ?? checkFile(run, index));
  onProgress('');
  process.stderr.write(
    `xmldiff: stopped after ${results.size} of ${total} files. Each fixture is either old or new.\n`,
  );
  process.exit(128 + constants.signals[signal]);
}
