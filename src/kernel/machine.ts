// What the kernel needs of the machine that it runs on, for JavaScript. wasm/machine.ts has the same for WebAssembly.

// Globals are slow to reach inside Jest's sandbox, so hot modules bind the ones they use.
const { clz32, imul } = Math;

/** A signed integer of 32 bits. A sum that may not fit needs `| 0`, to come out the same on both machines. */
export type Int = number;
export type Bytes = Uint8Array;
export type Shorts = Uint16Array;
export type Ints = Int32Array;
export type View = DataView;

// A new array may hold anything: WebAssembly does not clear it.
export const newBytes = (length: Int): Bytes => new Uint8Array(length);
export const newShorts = (length: Int): Shorts => new Uint16Array(length);
export const newInts = (length: Int): Ints => new Int32Array(length);

/** After a trap, whether it was an array that did not fit. Any other trap is a bug. JavaScript has no traps. */
export const isAllocating = (): boolean => false;

/** Gives up everything that the kernel has allocated. Here the garbage collector sees to that. */
export function freeAll(): void {}

export const viewOf = (bytes: Bytes): View => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export const multiply = imul;

/** Sets the top bit of the first byte of a word that is below the same byte of `limits`, and of none before it. */
const firstBelow = (word: Int, limits: Int): Int => ((word - limits) | 0) & ~word;

/** 1 in each byte of the word that is zero. */
const zeroBytes = (word: Int): Int => (~(((word & 0x7f7f7f7f) + 0x7f7f7f7f) | 0 | word) >>> 7) & 0x01010101;

const sumOfBytes = (word: Int): Int => imul((word & 0x00ff00ff) + ((word >>> 8) & 0x00ff00ff), 0x00010001) >>> 16;

/**
 * The offset of the next `<`, `&`, `stop` or byte that may start a forbidden character: a control, or the first byte of
 * U+FFFE and U+FFFF. There must be one, with 16 bytes of any kind after it.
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

/** Counts the line feeds, and the carriage returns that have none after them, in a range of at most 256 bytes. */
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
