// Runs jobs on a second thread. If that thread has not begun a job by the time its result is needed, the main thread
// does the job itself, so it never waits for the thread to start up.
import { isBigFile } from '../../src/files/read';
import { loadOs } from '../../src/platform/node/lazy';
import { mayStart } from '../../src/platform/node/permission';
import { startThread } from '../../src/platform/node/thread';
import { ON_THIS_THREAD, type Job, type JobRunner } from '../../src/util/job';

export interface JobRequest {
  readonly name: string;
  readonly input: unknown;
}

/** A job may take this many times as long as the process has run so far. After that, its thread is taken to be dead. */
const MOST_SLOWDOWN = 20;

/** A second thread, if one of the files is big enough to pay for it. */
export const runnerFor = (...paths: readonly string[]): JobRunner =>
  paths.some(isBigFile) && loadOs().availableParallelism() > 1 ? startRunner() : ON_THIS_THREAD;

/** A job that fails on the new thread is run again on this one, because an error loses its class between threads. */
export function startRunner(): JobRunner {
  if (!mayStart('worker')) return ON_THIS_THREAD;
  const offer = startThread<JobRequest, unknown>('cli/worker.js');
  return <Input, Output>(job: Job<Input, Output>, input: Input) => {
    const answer = offer({ name: job.name, input });
    return () =>
      (answer({ toTake: 0, toAnswer: MOST_SLOWDOWN * 1000 * (1 + process.uptime()) }) as Output | undefined) ??
      job.run(input);
  };
}
