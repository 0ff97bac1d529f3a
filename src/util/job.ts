/** Work that another thread can do. Its input and output are plain data, with big arrays in shared memory. */
export interface Job<Input, Output> {
  readonly name: string;
  run(input: Input): Output;
}

/**
 * Starts a job, and returns a function that gets its result. That function waits for the thread that took the job, or
 * runs the job itself if no thread did.
 */
export type JobRunner = <Input, Output>(job: Job<Input, Output>, input: Input) => () => Output;

export const ON_THIS_THREAD: JobRunner = (job, input) => () => job.run(input);
