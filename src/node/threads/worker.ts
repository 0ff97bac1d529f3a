// The entry of every worker thread.
import { createRequire } from 'node:module';
import { parentPort } from 'node:worker_threads';
import { DIGEST, GUARD, SOURCE_HASH } from '../../patch/diffgram/digests';
import type { Job } from '../../util/job';
import { LOAD } from './jobs';
import { Claim, type Offer } from './runner';

const JOBS: readonly Job<never, unknown>[] = [LOAD, SOURCE_HASH, DIGEST, GUARD];

/** The job of `verify` needs twice the code of all others, so the build gives it a file of its own. */
const jobNamed = (name: string): Job<never, unknown> =>
  JOBS.find((job) => job.name === name) ?? createRequire(__filename)('./verify-job.js').CHECK_FILES;

parentPort!.on('message', ({ name, input, claim, reply }: Offer) => {
  if (Atomics.compareExchange(claim, 0, Claim.Open, Claim.Taken) !== Claim.Open) return;
  let outcome = Claim.Done;
  try {
    reply.postMessage(jobNamed(name).run(input as never));
  } catch (error) {
    // Without an answer, the main thread runs the job itself.
    if (!(error instanceof Error && error.name === 'XmlError')) outcome = Claim.Crashed;
  }
  Atomics.store(claim, 0, outcome);
  Atomics.notify(claim, 0);
});
