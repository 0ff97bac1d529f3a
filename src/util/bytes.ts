import { allocate, equalBytes, textOf, utf8Length, utf8Of, writeUtf8 } from '#platform';
import { decode } from '../kernel/decode';
import type { Kind } from '../kernel/kinds';
import { viewOf } from '../kernel/machine';

const { max } = Math;

/** Below this many bytes, a loop beats a call into native code. */
const NATIVE_CALL_BYTES = 400;

export const hexOf = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');

/** A range of UTF-8 bytes. Hot code reuses one Span instead of making strings. */
export interface Span {
  bytes: Uint8Array;
  view: DataView;
  start: number;
  end: number;
}

export function spanOf(text: string): Span {
  const bytes = utf8Of(text);
  return { bytes, view: viewOf(bytes), start: 0, end: bytes.length };
}

export function hasAt(bytes: Uint8Array, at: number, ascii: string): boolean {
  for (let i = 0; i < ascii.length; i++) if (bytes[at + i] !== ascii.charCodeAt(i)) return false;
  return true;
}

export function sameBytes(a: Span, b: Span): boolean {
  const length = a.end - a.start;
  if (length !== b.end - b.start) return false;
  if (length > NATIVE_CALL_BYTES) return equalBytes(a.bytes.subarray(a.start, a.end), b.bytes.subarray(b.start, b.end));
  const { view: x, start: i } = a;
  const { view: y, start: j } = b;
  let k = 0;
  for (; k + 4 <= length; k += 4) if (x.getInt32(i + k, true) !== y.getInt32(j + k, true)) return false;
  for (; k < length; k++) if (x.getUint8(i + k) !== y.getUint8(j + k)) return false;
  return true;
}

/** A growing run of bytes. */
export class ByteWriter implements Span {
  bytes: Uint8Array;
  view: DataView;
  start = 0;
  end = 0;

  constructor(capacity = 256) {
    this.bytes = allocate(capacity);
    this.view = viewOf(this.bytes);
  }

  /** Makes room for `extra` more bytes, for callers that fill `bytes` and advance `end` themselves. */
  reserve(extra: number): void {
    if (this.end + extra > this.bytes.length) this.grow(extra);
  }

  private grow(extra: number): void {
    const needed = this.end + extra;
    const grown = allocate(max(needed, needed > 2 ** 30 ? needed + 2 ** 28 : this.bytes.length * 2));
    grown.set(this.written());
    this.bytes = grown;
    this.view = viewOf(grown);
  }

  byte(value: number): void {
    this.reserve(1);
    this.bytes[this.end++] = value;
  }

  append({ view, start, end }: Span): void {
    this.copy(view, start, end);
  }

  copy(from: DataView, start: number, end: number): void {
    const length = end - start;
    this.reserve(length);
    const { view, end: to } = this;
    this.end = to + length;
    if (length > NATIVE_CALL_BYTES) this.bytes.set(new Uint8Array(from.buffer, from.byteOffset + start, length), to);
    else if (length < 4) for (let i = 0; i < length; i++) view.setUint8(to + i, from.getUint8(start + i));
    else {
      for (let i = 0; i < length - 4; i += 4) view.setInt32(to + i, from.getInt32(start + i, true), true);
      view.setInt32(to + length - 4, from.getInt32(end - 4, true), true);
    }
  }

  text(text: string): void {
    this.reserve(text.length > 0xffff ? utf8Length(text) : text.length * 3);
    this.end += writeUtf8(text, this.bytes, this.end);
  }

  /** Decodes the value of a node of this kind, resolving its references and line ends, and appends the result. */
  decode({ view }: Pick<Span, 'view'>, start: number, end: number, kind: Kind): void {
    this.reserve(end - start);
    this.end = decode(view, start, end, kind, this.bytes, this.view, this.end);
  }

  written(): Uint8Array {
    return this.bytes.subarray(0, this.end);
  }

  toString(): string {
    return textOf(this.bytes, 0, this.end);
  }
}
