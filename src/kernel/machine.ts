// The kernel's low-level types and operations, for JavaScript. wasm/machine.ts has the same for WebAssembly.

// Globals are slow to reach inside Jest's sandbox, so modules with hot loops copy the ones they use into constants.
const { clz32, imul } = Math;

/** A signed 32-bit integer. A sum that may overflow needs `| 0`, so that JavaScript and WebAssembly agree on it. */
export type Int = number;
export type Bytes = Uint8Array;
export type Shorts = Uint16Array;
export type Ints = Int32Array;
export type View = DataView;

// A new array may hold anything: WebAssembly does not clear it.
export const newBytes = (length: Int): Bytes => new Uint8Array(length);
export const newShorts = (length: Int): Shorts => new Uint16Array(length);
export const newInts = (length: Int): Ints => new Int32Array(length);

/** Whether the last WebAssembly trap came from allocating an array; any other is a bug. JavaScript has no traps. */
export const isAllocating = (): boolean => false;

/** Frees everything that the kernel has allocated. In JavaScript the garbage collector does that. */
export function freeAll(): void {}

export const viewOf = (bytes: Bytes): View => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export const multiply = imul;

/**
 * Finds the first byte of `word` that is less than the same byte of `limits`. In the result, that byte has its top bit
 * set and the earlier bytes do not. The later bytes mean nothing.
 */
const firstBelow = (word: Int, limits: Int): Int => ((word - limits) | 0) & ~word;

/** Returns a word that has 1 in each byte where `word` has 0, and 0 in the other bytes. */
const zeroBytes = (word: Int): Int => (~(((word & 0x7f7f7f7f) + 0x7f7f7f7f) | 0 | word) >>> 7) & 0x01010101;

const sumOfBytes = (word: Int): Int => imul((word & 0x00ff00ff) + ((word >>> 8) & 0x00ff00ff), 0x00010001) >>> 16;

/**
 * Returns the offset of the next `<`, `&`, `stop`, or byte that may start a forbidden character: a control character,
 * or the first byte of U+FFFE and U+FFFF. The caller must ensure that one of these follows, and that 16 more bytes can
 * be read after it.
 */
export function skipPlain(view: View, at: Int, stop: Int): Int {
  for (const stops = imul(stop, 0x01010101); ; at += 4) {
    const word = view.getInt32(at, true);
    const markup = firstBelow(word ^ 0x3c3c3c3c, 0x01010101) | firstBelow(word ^ 0x26262626, 0x01010101);
    const suspect = firstBelow(word ^ 0xefefefef, 0x01010101) | firstBelow(word, 0x20202020);
    const found = (markup | suspect | firstBelow(word ^ stops, 0x01010101)) & 0x80808080;
    if (found !== 0) return at + ((31 - clz32(found & -found)) >> 3);
  }
}

/** Counts the line breaks (LF, CRLF or a lone CR) in a range, which must be at most 256 bytes long. */
export function countBreaks(view: View, start: Int, end: Int): Int {
  let tallies = 0;
  let at = start;
  // Four bytes at a time, with a tally in each byte of a word.
  for (; at + 5 <= end; at += 4) {
    const word = view.getInt32(at, true);
    const returns = zeroBytes(word ^ 0x0d0d0d0d);
    const lone = returns && returns & ~zeroBytes(view.getInt32(at + 1, true) ^ 0x0a0a0a0a);
    tallies = (tallies + zeroBytes(word ^ 0x0a0a0a0a) + lone) | 0;
  }
  let breaks = sumOfBytes(tallies);
  for (; at < end; at++) {
    const byte = view.getUint8(at);
    if (byte === 0x0a || (byte === 0x0d && (at + 1 === view.byteLength || view.getUint8(at + 1) !== 0x0a))) breaks++;
  }
  return breaks;
}
