/**
 * A recursive function that keeps its frames on the heap, so that no document is too deep for it. Write it as a
 * generator, and recurse with `yield* call(child)`, or with `yield child` if you need no result. This is the usual way
 * to walk down a tree. But a frame costs hundreds of bytes, so the passes that run in every diff keep a plain stack of
 * nodes instead.
 */
export type Task<T = void> = Generator<Task<unknown>, T, unknown>;

export function* call<T>(task: Task<T>): Task<T> {
  return (yield task) as T;
}

export function run<T>(task: Task<T>): T {
  const stack: Task<unknown>[] = [task];
  let result: unknown;
  while (stack.length > 0) {
    const step = stack[stack.length - 1].next(result);
    result = step.done ? step.value : undefined;
    if (step.done) stack.pop();
    else stack.push(step.value);
  }
  return result as T;
}
