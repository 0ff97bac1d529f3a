// Runs the kernel. It has memory of its own, so a document passes through it a window at a time.
import { wasmKernel } from '#platform';
import * as loops from '../kernel';
import { setHost, type Host } from '../kernel/host';
import type { Kernel } from '../platform/types';

/** Small enough to stay in the processor's cache, and for all distances in it to fit a tree's columns. */
export const WINDOW = 60 * 1024;

export const JAVASCRIPT_KERNEL: Kernel = {
  loops,
  open: (_, array, length) => array.subarray(0, length) as typeof array,
  setHost,
  ranOutOfMemory: () => false,
};

/**
 * Gives `work` the kernel in WebAssembly, or else in JavaScript. What `work` allocates there is gone once it returns, and
 * so it may start other work of the kernel only on its way to throwing.
 */
export function withKernel<Result>(
  work: (kernel: Kernel) => Result,
  kernel = wasmKernel() ?? JAVASCRIPT_KERNEL,
): Result {
  try {
    return work(kernel);
  } catch (error) {
    if (!kernel.ranOutOfMemory(error)) throw error;
  } finally {
    kernel.setHost(undefined as unknown as Host);
    kernel.loops.freeAll();
  }
  return withKernel(work, JAVASCRIPT_KERNEL);
}
