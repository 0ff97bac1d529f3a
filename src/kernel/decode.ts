import { isAttributeKind, Kind } from './kinds';
import { Bytes, Int, View } from './machine';

/** Returns the character code for `lt`, `gt`, `amp`, `apos` or `quot`, given the name's range; -1 for other names. */
function predefinedEntity(view: View, start: Int, end: Int): Int {
  if (end - start > 4) return -1;
  let packed = 0;
  for (let i = start; i < end; i++) packed = (packed << 8) | view.getUint8(i);
  if (packed === 0x616d70) return 0x26;
  if (packed === 0x6c74) return 0x3c;
  if (packed === 0x6774) return 0x3e;
  if (packed === 0x71756f74) return 0x22;
  return packed === 0x61706f73 ? 0x27 : -1;
}

/** The code point of a character reference, given the range between `&#` and `;`, or -1 if that is not a number. */
function characterReference(view: View, start: Int, end: Int): Int {
  const hexadecimal = view.getUint8(start) === 0x78;
  let i = hexadecimal ? start + 1 : start;
  if (i >= end) return -1;
  let code = 0;
  for (; i < end; i++) {
    const digit = view.getUint8(i);
    const letter = digit | 0x20;
    if (digit >= 0x30 && digit <= 0x39) code = code * (hexadecimal ? 16 : 10) + digit - 0x30;
    else if (hexadecimal && letter >= 0x61 && letter <= 0x66) code = code * 16 + letter - 0x57;
    else return -1;
    if (code > 0x10ffff) code = 0x110000;
  }
  return code;
}

/**
 * Returns the code point that a reference stands for, given the offsets of its `&` and `;`. Returns -1 if it is neither
 * a character reference nor a predefined entity.
 */
export function referencedCode(view: View, ampersand: Int, semicolon: Int): Int {
  if (view.getUint8(ampersand + 1) === 0x23) return characterReference(view, ampersand + 2, semicolon);
  return predefinedEntity(view, ampersand + 1, semicolon);
}

/** Writes a code point in UTF-8, and returns the offset after it. */
function writeCodePoint(code: Int, out: Bytes, at: Int): Int {
  const following = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  out[at++] = following === 0 ? code : (0xff80 >> following) | (code >> (6 * following));
  for (let shift = 6 * following - 6; shift >= 0; shift -= 6) out[at++] = 0x80 | ((code >> shift) & 0x3f);
  return at;
}

/** Whether any of the four bytes in `word` is a control character or an ampersand. */
function needsDecoding(word: Int): boolean {
  const ampersands = word ^ 0x26262626;
  return (
    (((((ampersands - 0x01010101) | 0) & ~ampersands) | (((word - 0x20202020) | 0) & ~word)) & (0x80808080 | 0)) !== 0
  );
}

/**
 * Decodes the value of a node into `out`: resolves references, and normalizes line ends and attribute whitespace (XML
 * 2.11, 3.3.3). Returns the offset after the output, which is never longer than the input. The value must be well
 * formed, and `outView` must be a view of `out`.
 */
export function decode(view: View, start: Int, end: Int, kind: Kind, out: Bytes, outView: View, at: Int): Int {
  const hasReferences = kind !== Kind.CData && kind < Kind.Comment;
  for (let i = start; i < end; i++) {
    for (; i + 4 < end && !needsDecoding(view.getInt32(i, true)); i += 4, at += 4)
      outView.setInt32(at, view.getInt32(i, true), true);
    let byte = view.getUint8(i);
    if (byte === 0x26 && hasReferences) {
      let semicolon = i + 2;
      while (view.getUint8(semicolon) !== 0x3b) semicolon++;
      const code = referencedCode(view, i, semicolon);
      // For an entity that was not expanded, a zero byte (REFERENCE_MARK) replaces the `&`, and the name is kept.
      at = writeCodePoint(code < 0 ? 0 : code, out, at);
      if (code >= 0) i = semicolon;
      continue;
    }
    if (byte === 0x0d) {
      if (i + 1 < end && view.getUint8(i + 1) === 0x0a) i++;
      byte = 0x0a;
    }
    out[at++] = byte < 0x20 && isAttributeKind(kind) ? 0x20 : byte;
  }
  return at;
}
