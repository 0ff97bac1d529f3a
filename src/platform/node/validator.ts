// libxml2-wasm is an ES module that loads asynchronously, but a test matcher must be synchronous. So libxml2 runs on a
// thread of its own, and the calling thread blocks until it answers.
import type { Validator, Verdict } from '../types';
import { mayStart } from './permission';
import { startThread, type Patience, type Thread } from './thread';

export interface Request {
  /** The number of the schema. */
  readonly id: number;
  /** The schema's files. They are sent only with the first request for that schema. */
  readonly files?: readonly (readonly [name: string, text: string])[];
  readonly document?: Uint8Array;
}

const PATIENCE: Patience = { toTake: 60_000, toAnswer: Infinity };

let thread: Thread<Request, Verdict> | undefined;
let schemas = 0;

export function validatorFor(files: NonNullable<Request['files']>): Validator | undefined {
  const id = schemas++;
  let isSent = false;
  return (document) => {
    if (!mayStart('worker'))
      return { unavailable: 'the validator runs on a thread of its own. Give Node --allow-worker.' };
    thread ??= startThread('platform/node/validator-thread.mjs', []);
    const verdict = thread({ id, files: isSent ? undefined : files, document })(PATIENCE);
    isSent ||= verdict !== undefined;
    return (
      verdict ?? { unavailable: 'the validator did not start. Install xmldiff again, and keep it out of any bundle.' }
    );
  };
}
