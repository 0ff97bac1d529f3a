import type { Span } from '../../util/bytes';

const { floor, imul, min } = Math;

const TWO_32 = 2 ** 32;
/** XmlDiff adds a character to a hash h as h + (h << 17) + character. */
const TEXT_FACTOR = 131073;
const LIMB = 0x1ffff;
/**
 * `text` holds a hash as four 17-bit digits, or limbs. It carries their overflow after this many bytes, before the
 * lower two could exceed 2^31.
 */
const STRIDE = 128;

/** A prefix that many hashed texts share, so that it is hashed only once. */
export interface Prefix {
  readonly length: number;
  /** The hash of the prefix, starting from zero. */
  readonly sum: Hash64;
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

  /** Sets this hash to that of the prefix followed by the UTF-8 text. */
  text({ length: prefixLength, sum }: Prefix, { bytes, view, start, end }: Span): void {
    // Split the hash into four limbs of 17 bits. Multiplying by 2^17 + 1 then just adds each limb to the next higher
    // one.
    let first = sum.low & LIMB;
    let second = ((sum.low >>> 17) | (sum.high << 15)) & LIMB;
    let third = (sum.high >>> 2) & LIMB;
    let fourth = sum.high >>> 19;
    let length = prefixLength + end - start;
    for (let at = start; at < end;) {
      for (const stop = min(end, at + STRIDE); at < stop;) {
        const word = at + 4 <= stop ? view.getInt32(at, true) : -1;
        if ((word & 0x80808080) === 0) {
          // Hash four ASCII characters at once.
          const a = word & 0xff;
          const b = (word >> 8) & 0xff;
          const c = (word >> 16) & 0xff;
          fourth = (fourth + ((third + first) << 2) + imul(second, 6) + a) | 0;
          third = (third + (second << 2) + imul(first, 6) + 3 * a + b) | 0;
          second = (second + (first << 2) + 3 * a + 2 * b + c) | 0;
          first = (first + a + b + c + (word >> 24)) | 0;
          at += 4;
          continue;
        }
        let unit = bytes[at++];
        if (unit >= 0x80) {
          const extra = unit >= 0xf0 ? 3 : unit >= 0xe0 ? 2 : 1;
          unit = ((unit & (0x3f >> extra)) << 6) | (bytes[at++] & 0x3f);
          if (extra > 1) unit = (unit << 6) | (bytes[at++] & 0x3f);
          length -= extra;
          if (extra === 3) {
            fourth = (fourth + third) | 0;
            third = (third + second) | 0;
            second = (second + first) | 0;
            first = (first + 0xd7c0 + (unit >> 4)) | 0;
            unit = 0xdc00 + (((unit & 0xf) << 6) | (bytes[at++] & 0x3f));
            length++;
          }
        }
        fourth = (fourth + third) | 0;
        third = (third + second) | 0;
        second = (second + first) | 0;
        first = (first + unit) | 0;
      }
      second = (second + (first >>> 17)) | 0;
      third = (third + (second >>> 17)) | 0;
      first &= LIMB;
      second &= LIMB;
    }
    const lead = LEADS[length] ?? leadOf(length);
    this.set((first | (second << 17)) >>> 0, ((second >> 15) + (third << 2) + (fourth << 19)) | 0);
    this.step(1, lead.low, lead.high);
  }

  toString(): string {
    return ((BigInt(this.high >>> 0) << 32n) | BigInt(this.low)).toString();
  }
}

const LEADS = new Array<Hash64 | undefined>(1 << 12).fill(undefined);

/** XmlDiff seeds a text's hash with its length. Returns the seed's share of the result: length × (2^17 + 1)^length. */
function leadOf(length: number): Hash64 {
  const n = BigInt(length);
  const pairs = (n * (n - 1n)) / 2n;
  const value = n * (1n + (n << 17n) + (pairs << 34n) + (((pairs * (n - 2n)) / 3n) << 51n));
  const lead = new Hash64().set(Number(BigInt.asUintN(32, value)), Number(BigInt.asIntN(32, value >> 32n)));
  if (length < LEADS.length) LEADS[length] = lead;
  return lead;
}

export function prefixOf(text: string): Prefix {
  const sum = new Hash64();
  for (let i = 0; i < text.length; i++) sum.step(TEXT_FACTOR, text.charCodeAt(i), 0);
  return { length: text.length, sum };
}
