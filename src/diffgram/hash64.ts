const { floor, imul } = Math;

const TWO_32 = 2 ** 32;
const TEXT_FACTOR = 131073;

/** The start of a text that many hashes share, worked out once. */
export interface Prefix {
  readonly length: number;
  /** The hash of the prefix from zero, and the factor by which it carries the starting value along. */
  readonly sum: Hash64;
  readonly factor: Hash64;
}

/** XDL's unsigned 64-bit arithmetic on two 32-bit halves, since BigInt would allocate at every step. */
export class Hash64 {
  /** Unsigned, so that products up to 2^53 stay exact. */
  low = 0;
  high = 0;

  set(low: number, high: number): this {
    this.low = low;
    this.high = high;
    return this;
  }

  /** Multiplies by a factor below 2^20, and adds a 64-bit value. */
  step(factor: number, low: number, high: number): void {
    const product = this.low * factor + low;
    const carry = floor(product / TWO_32);
    this.low = product - carry * TWO_32;
    this.high = (imul(this.high, factor) + carry + high) | 0;
  }

  /** Becomes the hash of a prefix followed by UTF-8 text. */
  text(prefix: Prefix, bytes: Uint8Array, start: number, end: number): void {
    let length = prefix.length + end - start;
    for (let at = start; at < end; at++) {
      // A continuation byte is no code unit, and a four-byte character is two.
      if (bytes[at] >= 0x80) length += bytes[at] < 0xc0 ? -1 : Number(bytes[at] >= 0xf0);
    }
    const { factor, sum } = prefix;
    this.set(factor.low, factor.high).step(length >>> 16, 0, 0);
    this.step(0x10000, sum.low, sum.high);
    const { low: upperLow, high: upperHigh } = this;
    this.set(factor.low, factor.high).step(length & 0xffff, upperLow, upperHigh);

    // Three limbs of 17, 17 and 30 bits: multiplying by 2^17 + 1 adds the number, 17 bits up, to itself.
    let first = this.low & 0x1ffff;
    let second = ((this.low >>> 17) | (this.high << 15)) & 0x1ffff;
    let third = this.high >>> 2;
    for (let at = start, pending = 0; at < end || pending !== 0;) {
      let unit = pending;
      if (pending !== 0) pending = 0;
      else if ((unit = bytes[at++]) >= 0x80) {
        const extra = unit >= 0xf0 ? 3 : unit >= 0xe0 ? 2 : 1;
        unit &= 0x3f >> extra;
        for (let i = 0; i < extra; i++) unit = (unit << 6) | (bytes[at++] & 0x3f);
        if (extra === 3) [unit, pending] = [0xd7c0 + (unit >> 10), 0xdc00 + (unit & 0x3ff)];
      }
      const bottom = first + unit;
      const middle = second + first + (bottom >> 17);
      third = (third + ((third & 0x1fff) << 17) + second + (middle >> 17)) & 0x3fffffff;
      second = middle & 0x1ffff;
      first = bottom & 0x1ffff;
    }
    this.set((first | (second << 17)) >>> 0, (second >> 15) | (third << 2));
  }

  toString(): string {
    return ((BigInt(this.high >>> 0) << 32n) | BigInt(this.low)).toString();
  }
}

export function prefixOf(text: string): Prefix {
  const sum = new Hash64();
  const factor = new Hash64().set(1, 0);
  for (let i = 0; i < text.length; i++) {
    sum.step(TEXT_FACTOR, text.charCodeAt(i), 0);
    factor.step(TEXT_FACTOR, 0, 0);
  }
  return { length: text.length, sum, factor };
}
