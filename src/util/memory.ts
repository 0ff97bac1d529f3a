import { copyBytes } from '#platform';

export const isShared = (array: ArrayBufferView): boolean => array.buffer[Symbol.toStringTag] === 'SharedArrayBuffer';

/** Zeroed bytes, aligned for any typed array. In a big block, pages that are never written cost nothing. */
export const zeroed = (length: number, shared: boolean): Uint8Array =>
  shared ? new Uint8Array(new SharedArrayBuffer(length)) : new Uint8Array(length);

export function zeroedInts(length: number, shared: boolean): Int32Array {
  const { buffer, byteOffset } = zeroed(4 * length, shared);
  return new Int32Array(buffer, byteOffset, length);
}

type Column = Uint8Array | Uint16Array | Int32Array;

/** Below this many items, a plain `set` is quicker than making the two views for `copyBytes`. */
const FEW_ITEMS = 1000;

/** Copies `count` items, which need not have the same width in both arrays. */
export function copyItems(from: Column, start: number, count: number, to: Column, at: number): void {
  const width = from.BYTES_PER_ELEMENT;
  if (width !== to.BYTES_PER_ELEMENT || count < FEW_ITEMS) return to.set(from.subarray(start, start + count), at);
  copyBytes(
    new Uint8Array(from.buffer, from.byteOffset + start * width, count * width),
    new Uint8Array(to.buffer, to.byteOffset + at * width, count * width),
  );
}
