import type { MessagePort } from 'node:worker_threads';
import { ON_THIS_THREAD, type Job, type JobRunner } from '../../util/job';
import { builtFile } from '../built-file';
import { unexplainedFallback } from '../fallback';
import { isBigFile } from '../files';
import { loadOs, loadThreads } from '../lazy';
import { mayStart } from '../permission';

/** The state of a job, in memory that both threads see. Whichever is free first takes an open one. */
export const enum Claim {
  Open,
  Taken,
  Done,
  /** The job threw something other than a refusal of its input. */
  Crashed,
}

export interface Offer {
  readonly name: string;
  readonly input: unknown;
  readonly claim: Int32Array;
  readonly reply: MessagePort;
}

/** A thread that has died cannot say so while this one waits. After this many times its own age, this one gives up. */
const PATIENCE = 20;

/** A second thread, if one of the files is big enough to pay for it. */
export const runnerFor = (...paths: readonly string[]): JobRunner =>
  paths.some(isBigFile) && loadOs().availableParallelism() > 1 ? startThread() : ON_THIS_THREAD;

/** A job that fails on the new thread is run again on this one, which so gets the error whole. */
export function startThread(): JobRunner {
  if (!mayStart('worker')) return ON_THIS_THREAD;
  const { MessageChannel, receiveMessageOnPort, Worker } = loadThreads();
  const worker = new Worker(builtFile('cli/worker.js')).on('error', () => {});
  worker.unref();
  return <Input, Output>(job: Job<Input, Output>, input: Input) => {
    const { port1: answers, port2: reply } = new MessageChannel();
    const claim = new Int32Array(new SharedArrayBuffer(4));
    worker.postMessage({ name: job.name, input, claim, reply } satisfies Offer, [reply]);
    return () => {
      if (Atomics.compareExchange(claim, 0, Claim.Open, Claim.Done) !== Claim.Open) {
        Atomics.wait(claim, 0, Claim.Taken, PATIENCE * 1000 * (1 + process.uptime()));
      }
      const answer = receiveMessageOnPort(answers);
      answers.close();
      if (Atomics.load(claim, 0) === Claim.Crashed) unexplainedFallback(`The job "${job.name}" failed on its thread`);
      return answer ? (answer.message as Output) : job.run(input);
    };
  };
}
