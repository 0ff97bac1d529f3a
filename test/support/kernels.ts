import { wasmKernel } from '#platform';
import { JAVASCRIPT_KERNEL } from '../../src/util/kernel';

/** The kernel on both of its machines. That in WebAssembly is the one of the last build. */
export const KERNELS = Object.entries({ JavaScript: JAVASCRIPT_KERNEL, WebAssembly: wasmKernel() });
