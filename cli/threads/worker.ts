// The entry of every worker thread.
import { createRequire } from 'node:module';
import { DIGEST, GUARD, SOURCE_HASH } from '../../src/patch/diffgram/digests';
import { serve } from '../../src/platform/node/thread';
import type { Job } from '../../src/util/job';
import { LOAD } from './jobs';
import type { JobRequest } from './runner';

const JOBS: readonly Job<never, unknown>[] = [LOAD, SOURCE_HASH, DIGEST, GUARD];

/** The job of `verify` needs twice the code of all others, so the build gives it a file of its own. */
const jobNamed = (name: string): Job<never, unknown> =>
  JOBS.find((job) => job.name === name) ?? createRequire(__filename)('./verify-job.js').CHECK_FILES;

serve(({ name, input }: JobRequest) => {
  try {
    return jobNamed(name).run(input as never);
  } catch (error) {
    // Without an answer, the main thread runs the job itself, and so gets the same error.
    if (error instanceof Error && error.name === 'XmlError') return undefined;
    throw error;
  }
});
