import { Int } from './machine';

/** Whether a byte or a UTF-16 code unit is XML whitespace (production 3, S). */
export function isSpace(code: Int): boolean {
  return code <= 0x20 && (code === 0x20 || code === 0x0a || code === 0x09 || code === 0x0d);
}

/** Whether XML 1.0 allows this code point in a document (production 2, Char). */
export function isCharacter(code: Int): boolean {
  if (code < 0x20) return isSpace(code);
  return code < 0xd800 || (code >= 0xe000 && code < 0xfffe) || (code >= 0x10000 && code <= 0x10ffff);
}

/**
 * Whether a byte may be part of a name: a letter, a digit, `-`, `.`, `:`, `_` or any non-ASCII byte. The host checks
 * the non-ASCII characters later, once for each distinct name.
 */
export function isNameByte(byte: Int): boolean {
  if (byte < 0x41) return byte >= 0x2d && byte <= 0x3a && byte !== 0x2f;
  const letter = byte | 0x20;
  return (letter >= 0x61 && letter <= 0x7a) || byte === 0x5f || byte >= 0x80;
}
