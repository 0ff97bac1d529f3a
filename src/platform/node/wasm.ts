// Loads the WebAssembly module that the build compiles from src/kernel.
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

/** WebAssembly memory never shrinks, so once it has grown past this size, the next document gets a new instance. */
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
  // Tests whether memory is exhausted. `isAllocating` reveals only a failure to allocate an array. The kernel also
  // allocates a few small objects, and that fails only if memory cannot grow.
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
 * Returns the WebAssembly kernel, or undefined where it cannot run: under `node --jitless`, on a processor without
 * SIMD, under a limit on virtual memory, or in a bundle that lacks the .wasm file.
 */
export function loadKernel(): Kernel | undefined {
  if (isRefused || (loaded && !loaded.isSpent())) return loaded;
  try {
    return (loaded = instantiate());
  } catch (error) {
    // The tests always have SIMD and the .wasm file, so they accept only `--jitless` or a memory limit as the cause.
    const isRefusedByNode = typeof WebAssembly === 'undefined' || (error as Error).name === 'RangeError';
    if (!isRefusedByNode) unexplainedFallback('The kernel did not load as WebAssembly', error);
    isRefused = true;
    return (loaded = undefined);
  }
}
