import type { Answer, Question } from '../messages';

/** The build puts the bundle of ../worker.ts here. */
declare const WORKER_SOURCE: string;

const source = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));
let worker: Worker | undefined;
let isBusy = false;

/** Cancels the question that the worker is busy with. Its promise never settles. */
export function cancel(): void {
  if (!isBusy) return;
  worker?.terminate();
  worker = undefined;
  isBusy = false;
}

export function ask(question: Question): Promise<Answer> {
  cancel();
  isBusy = true;
  const asked = (worker ??= new Worker(source));
  return new Promise((resolve) => {
    asked.onmessage = ({ data }: MessageEvent<Answer>): void => {
      if (asked !== worker) return;
      isBusy = false;
      resolve(data);
    };
    asked.onerror = ({ message }): void => {
      cancel();
      const cause = message ?? 'This browser did not let the page start a worker.';
      resolve({ kind: 'failed', failures: [{ message: `${cause}\nTry another browser, or the xmldiff command.` }] });
    };
    asked.postMessage(question);
  });
}
