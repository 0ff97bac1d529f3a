import { isCharacter, isNameByte, isSpace } from './characters';
import { referencedCode } from './decode';
import { Fault } from './faults';
import { host } from './host';
import { Flag } from './kinds';
import { Bytes, Int, newBytes, skipPlain, View, viewOf } from './machine';

/** What `until` returns if the window ends first. */
export const BEYOND = -1;

/**
 * Scans characters and references in one window of the text. Each scanning method takes an offset in the window, and
 * returns the offset at which it stopped. The byte at `end` is a sentinel that stops every loop: `<`, or 0 at the end
 * of the document.
 */
export class Scanner {
  bytes: Bytes = newBytes(0);
  view: View = viewOf(newBytes(0));
  /** Where the window starts in the document. */
  base: Int = 0;
  end: Int = 0;
  /** The flags of the value that was scanned last. */
  flags: Int = 0;
  /** Whether the text that was scanned last is all whitespace once its references are resolved. */
  blank: boolean = false;
  /** The code point of the reference that was scanned last, or -1 for an entity that is not expanded. */
  private referenced: Int = 0;

  show(bytes: Bytes, base: Int, length: Int): void {
    this.bytes = bytes;
    this.view = viewOf(bytes);
    this.base = base;
    this.end = length;
  }

  fail(fault: Fault, at: Int, name: Int = -1, since: Int = 0): void {
    host.fail(fault, this.base + at, name, since);
  }

  isDocumentEnd(at: Int): boolean {
    return at === this.end && this.bytes[at] === 0;
  }

  has(at: Int, ascii: string): boolean {
    for (let i = 0; i < ascii.length; i++) if (this.bytes[at + i] !== ascii.charCodeAt(i)) return false;
    return true;
  }

  skipSpace(at: Int): Int {
    const bytes = this.bytes;
    while (isSpace(bytes[at])) at++;
    return at;
  }

  skipName(at: Int): Int {
    const bytes = this.bytes;
    while (isNameByte(bytes[at])) at++;
    return at;
  }

  /** Fails unless the character at `at`, where `skipPlain` has stopped, is allowed in XML (production 2, Char). */
  private checkCharacter(at: Int): void {
    const bytes = this.bytes;
    const isAllowed = bytes[at] === 0xef ? bytes[at + 1] !== 0xbf || bytes[at + 2] < 0xbe : isCharacter(bytes[at]);
    if (!isAllowed) this.fail(Fault.ForbiddenCharacter, at);
  }

  /** Scans text (XML section 2.4) up to markup, the end of the window, or a reference that is not expanded. */
  text(start: Int): Int {
    // Fast path: most text is indentation, or a few words on one line.
    const bytes = this.bytes;
    let at = start;
    const blank = bytes[at] === 0x0a;
    if (blank) for (at++; bytes[at] === 0x20;) at++;
    else if (bytes[at] > 0x20) at = skipPlain(this.view, at, 0x3e);
    if (bytes[at] !== 0x3c) return this.anyText(start, at, blank || at === start);
    this.flags = 0;
    this.blank = blank;
    return at;
  }

  /** The slow path of `text`, resuming at `at`. The text so far needs no flags; `blank` says if it is whitespace. */
  private anyText(start: Int, at: Int, blank: boolean): Int {
    const bytes = this.bytes;
    let flags = 0;
    while (true) {
      if (blank) {
        for (; isSpace(bytes[at]); at++) if (bytes[at] === 0x0d) flags = Flag.Escaped;
        if (bytes[at] === 0x3c || at === this.end) break;
        blank = bytes[at] === 0x26;
      }
      at = skipPlain(this.view, at, 0x3e);
      const byte = bytes[at];
      if (byte === 0x3c || at === this.end) break;
      if (byte === 0x26) {
        const end = this.reference(at, false);
        if (this.referenced < 0) break;
        blank = blank && isSpace(this.referenced);
        flags |= Flag.Escaped;
        at = end;
        continue;
      }
      if (byte === 0x3e) {
        if (at >= start + 2 && this.has(at - 2, ']]')) this.fail(Fault.CDataEndInText, at - 2);
        flags |= Flag.Special;
      } else if (byte === 0x0d) flags |= Flag.Escaped;
      else if (byte !== 0x0a) this.checkCharacter(at);
      at++;
    }
    this.flags = flags;
    this.blank = blank;
    return at;
  }

  /** Scans an attribute value (production 10, AttValue) from after its opening quote up to its closing one. */
  value(start: Int, quote: Int): Int {
    const end = skipPlain(this.view, start, quote);
    if (quote !== 0x22 || this.bytes[end] !== quote) return this.anyValue(start, quote);
    this.flags = 0;
    return end;
  }

  private anyValue(start: Int, quote: Int): Int {
    const bytes = this.bytes;
    let flags = 0;
    let at = skipPlain(this.view, start, quote);
    for (; bytes[at] !== quote; at = skipPlain(this.view, at + 1, quote)) {
      const byte = bytes[at];
      if (this.isDocumentEnd(at)) this.fail(Fault.ValueNotClosed, at);
      if (byte === 0x3c) this.fail(Fault.LessThanInValue, at);
      if (byte === 0x26) at = this.reference(at, true) - 1;
      else this.checkCharacter(at);
      if (byte !== 0xef) flags = Flag.Escaped;
    }
    if (quote !== 0x22) for (let i = start; i < at; i++) if (bytes[i] === 0x22) flags |= Flag.Special;
    this.flags = flags;
    return at;
  }

  /** Scans a reference such as `&amp;` (XML section 4.1), from its ampersand to past its semicolon. */
  reference(at: Int, inAttribute: boolean): Int {
    const end = this.skipName(this.bytes[at + 1] === 0x23 ? at + 2 : at + 1);
    if (this.bytes[end] !== 0x3b) this.fail(Fault.BareAmpersand, this.isDocumentEnd(end) ? end : at);
    const code = referencedCode(this.view, at, end);
    if (!isCharacter(code)) host.checkReference(this.base + at, this.base + end + 1, code, inAttribute);
    this.referenced = code;
    return end + 1;
  }

  /**
   * Scans up to `closer`, such as `]]>`, and returns its offset. Returns BEYOND if the window ends first, and fails
   * with `unclosed` if the document does.
   */
  until(start: Int, closer: string, unclosed: Fault): Int {
    const first = closer.charCodeAt(0);
    let at = skipPlain(this.view, start, first);
    while (at < this.end && !(this.bytes[at] === first && this.has(at, closer)))
      at = skipPlain(this.view, at + 1, first);
    if (this.isDocumentEnd(at)) this.fail(unclosed, at, -1, this.base + start);
    if (at === this.end) return BEYOND;
    this.checkCharacters(start, at);
    return at;
  }

  /** Rejects forbidden characters in a range. The caller must ensure that a `>` stops the scan at or near `end`. */
  checkCharacters(start: Int, end: Int): void {
    this.flags = 0;
    for (let at = skipPlain(this.view, start, 0x3e); at < end; at = skipPlain(this.view, at + 1, 0x3e)) {
      if (this.bytes[at] === 0x0d) this.flags = Flag.Escaped;
      else this.checkCharacter(at);
    }
  }
}
