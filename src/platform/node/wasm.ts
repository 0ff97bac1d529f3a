// Loads the kernel as WebAssembly, which the build has made of src/kernel.
import { readFileSync } from 'node:fs';
import type { Host } from '../../kernel/host';
import type { Kernel } from '../types';
import { builtFile } from './built-file';
import { unexplainedFallback } from './fallback';

interface Memory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): number;
}

/** The part of WebAssembly that is used here. Node's types do not have it. */
declare const WebAssembly: {
  Module: { new (bytes: Uint8Array): object; imports(module: object): { name: string }[] };
  Instance: new (module: object, imports: object) => { exports: Kernel['loops'] & { memory: Memory } };
  RuntimeError: ErrorConstructor;
};

/** Its memory never shrinks. So once a huge value has made it this big, the next document gets a new one. */
const MOST_KEPT_BYTES = 16e6;

let compiled: object | undefined;
let loaded: (Kernel & { isSpent(): boolean }) | undefined;
let isRefused = false;

function instantiate(): typeof loaded {
  compiled ??= new WebAssembly.Module(readFileSync(builtFile('xmldiff-kernel.wasm')));
  let host: Record<string, (...args: number[]) => unknown>;
  const imports = WebAssembly.Module.imports(compiled).map(({ name }) => {
    const method = name.replace('host.', '');
    return [name, (a: number, b: number, c: number, d: number) => host[method](a, b, c, d)];
  });
  const { exports } = new WebAssembly.Instance(compiled, { host: Object.fromEntries(imports) });
  let { buffer } = exports.memory;
  // Memory that grows gets a new buffer, and leaves the old one empty.
  const memory = (): ArrayBuffer => (buffer.byteLength > 0 ? buffer : (buffer = exports.memory.buffer));
  // The kernel's few objects are not allocated as its arrays are. One of them fails only if no page is left.
  const isFull = (): boolean => {
    try {
      exports.memory.grow(1);
      return false;
    } catch {
      return true;
    }
  };
  return {
    loops: exports,
    open: (type, address, length) => new type(memory(), (address as unknown as number) >>> 0, length),
    setHost: (next: Host) => (host = next as unknown as typeof host),
    ranOutOfMemory: (error) => error instanceof WebAssembly.RuntimeError && (!!exports.isAllocating() || isFull()),
    isSpent: () => memory().byteLength > MOST_KEPT_BYTES,
  };
}

/**
 * Undefined where it cannot run: under `node --jitless`, on a processor without SIMD, under a limit on virtual memory,
 * or in a bundle that has left the file behind.
 */
export function loadKernel(): Kernel | undefined {
  if (isRefused || (loaded && !loaded.isSpent())) return loaded;
  try {
    return (loaded = instantiate());
  } catch (error) {
    // The tests run with SIMD and with the file in place, so there only the other two causes are believed.
    const isRefusedByNode = typeof WebAssembly === 'undefined' || (error as Error).name === 'RangeError';
    if (!isRefusedByNode) unexplainedFallback('The kernel did not load as WebAssembly', error);
    isRefused = true;
    return (loaded = undefined);
  }
}
