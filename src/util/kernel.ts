// Runs the kernel. It has memory of its own, so a document passes through it a window at a time.
import { wasmKernel } from '#platform';
import * as loops from '../kernel';
import { setHost, type Host } from '../kernel/host';
import type { Kernel } from '../platform/types';

/** The bytes in a window: few enough to stay in the CPU's cache, and for any distance within it to fit in 16 bits. */
export const WINDOW = 60 * 1024;

export const JAVASCRIPT_KERNEL: Kernel = {
  loops,
  open: (_, array, length) => array.subarray(0, length) as typeof array,
  setHost,
  ranOutOfMemory: () => false,
};

/**
 * Calls `work` with the WebAssembly kernel, or with the JavaScript one if WebAssembly is unavailable or runs out of
 * memory. All kernel memory is freed afterwards. So `work` must not make a nested call of `withKernel`, unless it is
 * about to throw, as when it looks up the line number for an error.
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
