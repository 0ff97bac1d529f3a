// The platform functions for Node. They use Buffer's native code, and load packages on first use.
/* eslint-disable @typescript-eslint/no-require-imports */
import { Buffer, isUtf8 as isValidUtf8 } from 'node:buffer';
import type { Charset, Extras, Hasher } from '../types';
import { unexplainedFallback as refuseUnderTest } from './fallback';
import { loadZlib } from './lazy';
import { validatorFor as startValidator } from './validator';
import { loadKernel } from './wasm';

// These are re-exported as constants. In CommonJS, `export … from` makes getters, which would slow down every call into
// this file.
export const isUtf8 = isValidUtf8;
export const validatorFor = startValidator;
export const wasmKernel = loadKernel;
export const unexplainedFallback = refuseUnderTest;

/** Wraps bytes in a Buffer without copying them. The functions in this file are fastest on Buffers. */
export const adopt = (bytes: Uint8Array): Buffer =>
  bytes instanceof Buffer ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);

export const allocate = (length: number): Uint8Array => Buffer.allocUnsafe(length);
export const concat = (parts: readonly Uint8Array[]): Uint8Array => Buffer.concat(parts);
/**
 * Copies `from` into `to`. Both arrays must have the same length, and must not be empty. This uses `fill`, because
 * `set` and `copy` copy shared memory one byte at a time.
 */
export const copyBytes = (from: Uint8Array, to: Uint8Array): void => void adopt(to).fill(from);
export const equalBytes = (a: Uint8Array, b: Uint8Array): boolean => adopt(a).equals(b);
export const find = (bytes: Uint8Array, text: string, from = 0): number => adopt(bytes).indexOf(text, from);
export const textOf = (bytes: Uint8Array, start?: number, end?: number): string =>
  adopt(bytes).toString(undefined, start, end);
export const utf8Of = (text: string): Uint8Array => Buffer.from(text);
export const utf8Length = (text: string): number => Buffer.byteLength(text);
export const writeUtf8 = (text: string, bytes: Uint8Array, at: number): number =>
  adopt(bytes).write(text, at, Math.min(bytes.length - at, 0x7fffffff));

export const sha256 = (): Hasher => require('node:crypto').createHash('sha256');
export const diffArrays = ((...args: unknown[]) =>
  require('diff/lib/diff/array.js').diffArrays(...args)) as typeof import('diff').diffArrays;

export function charset(label: string): Charset | undefined {
  const iconv: typeof import('iconv-lite') = require('iconv-lite');
  if (!iconv.encodingExists(label)) return undefined;
  return {
    decoder: () => iconv.getDecoder(label, { stripBOM: false }),
    encode: (text) => iconv.encode(text, label, { addBOM: false }),
  };
}

const EXTRAS: { [Name in keyof Extras]: () => Extras[Name] } = {
  chalk: () => require('chalk'),
  entities: () => require('entities/decode'),
  xmldom: () => require('@xmldom/xmldom'),
  xpath: () => require('xpath'),
};
export const extra = <Name extends keyof Extras>(name: Name): Extras[Name] | undefined => EXTRAS[name]();

/** The bytes of a regular file, or undefined if the path is not one or cannot be read. */
export function localFile(path: string): Uint8Array | undefined {
  const fs: typeof import('node:fs') = require('node:fs');
  try {
    return fs.statSync(path).isFile() ? fs.readFileSync(path) : undefined;
  } catch {
    return undefined;
  }
}

const piped = new Map<string, Uint8Array>();

/**
 * Returns the bytes of a pipe, such as the shell's `<(…)`, or undefined if the path is not a pipe. The bytes are
 * cached, because a pipe can be read only once.
 */
export function pipedFile(path: string): Uint8Array | undefined {
  const fs: typeof import('node:fs') = require('node:fs');
  try {
    const stats = fs.statSync(path);
    // A program that starts this one may give it a socket as standard input, and a socket cannot be opened by name.
    if (!piped.has(path) && (stats.isFIFO() || stats.isSocket()))
      piped.set(path, fs.readFileSync(path === '/dev/stdin' ? 0 : path));
  } catch {
    // The caller goes on to read the path as a file, and reports the error there.
  }
  return piped.get(path);
}

export const crc32 = (bytes: Uint8Array): number => loadZlib().crc32(bytes);

/** Unpacks raw Deflate data. Returns undefined if it is damaged, or unpacks to more than `size` bytes. */
export function inflate(packed: Uint8Array, size: number): Uint8Array | undefined {
  const zlib = loadZlib();
  // With a chunk larger than the whole output, zlib has no chunks to join, which saves a copy.
  const chunkSize = size + zlib.constants.Z_MIN_CHUNK;
  try {
    return zlib.inflateRawSync(packed, { chunkSize, maxOutputLength: Math.max(size, 1) });
  } catch (error) {
    if (/^(Z_|ERR_BUFFER_TOO_LARGE)/.test((error as NodeJS.ErrnoException).code ?? '')) return undefined;
    throw error;
  }
}

export const assertionError = (message: string, caller: (...args: never[]) => void): Error =>
  new (require('node:assert').AssertionError)({ message, operator: caller.name, stackStartFn: caller });
