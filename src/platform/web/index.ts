// The platform outside Node, built on what the web's standards give.
import { sha256 as algorithm } from '@noble/hashes/sha2.js';
import type { Extras, Hasher, Kernel, Validator } from '../types';

export { diffArrays } from 'diff';
export { charset } from './charsets';
export { crc32, inflate } from './inflate';

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export const adopt = (bytes: Uint8Array): Uint8Array => bytes;
export const allocate = (length: number): Uint8Array => new Uint8Array(length);
export const copyBytes = (from: Uint8Array, to: Uint8Array): void => to.set(from);
export const equalBytes = (a: Uint8Array, b: Uint8Array): boolean =>
  a.length === b.length && a.every((byte, at) => byte === b[at]);
export const textOf = (bytes: Uint8Array, start?: number, end?: number): string =>
  decoder.decode(bytes.subarray(start, end));
export const utf8Of = (text: string): Uint8Array => encoder.encode(text);
export const utf8Length = (text: string): number => encoder.encode(text).length;
export const writeUtf8 = (text: string, bytes: Uint8Array, at: number): number =>
  encoder.encodeInto(text, bytes.subarray(at)).written;
export const sha256 = (): Hasher => algorithm.create();

export function concat(parts: readonly Uint8Array[]): Uint8Array {
  const all = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  for (let index = 0, at = 0; index < parts.length; at += parts[index++].length) all.set(parts[index], at);
  return all;
}

export function find(bytes: Uint8Array, text: string, from = 0): number {
  const wanted = utf8Of(text);
  let at = bytes.indexOf(wanted[0], from);
  while (at >= 0 && !wanted.every((byte, offset) => bytes[at + offset] === byte)) at = bytes.indexOf(wanted[0], at + 1);
  return at;
}

export function isUtf8(bytes: Uint8Array): boolean {
  const text = textOf(bytes);
  return !text.includes('\ufffd') || equalBytes(utf8Of(text), bytes);
}

/** The entry xmldiff/extras fills this in. */
export const extras: Partial<Extras> = {};
export const extra = <Name extends keyof Extras>(name: Name): Extras[Name] | undefined => extras[name];

/** A page's security policy may forbid WebAssembly, so the kernel runs as JavaScript. */
export const wasmKernel = (): Kernel | undefined => undefined;

export const unexplainedFallback: (what: string) => void = () => {};

export const localFile: (path: string) => Uint8Array | undefined = () => undefined;

export const pipedFile = localFile;

export const validatorFor: (files: readonly (readonly [string, string])[]) => Validator | undefined = () => undefined;

export const assertionError: (message: string, caller: unknown) => Error = (message) =>
  Object.assign(new Error(message), { name: 'AssertionError' });
