import { isUtf8 } from 'node:buffer';
import { decodeText, isKnownCharset } from '../xml/read/charsets';

/**
 * Decodes a file by its working-tree-encoding, which is more reliable than its XML declaration. The reader ignores the
 * declared encoding of a string. Returns the bytes unchanged if there is no known encoding, or if they are not valid in
 * it, as can happen for versions from before the attribute was set.
 */
export function decoded(bytes: Buffer, encoding: string | undefined): string | Buffer {
  if (encoding === 'utf-8') return isUtf8(bytes) ? bytes.toString() : bytes;
  const charset = encoding?.replace(/-BOM$/i, '');
  if (charset === undefined || !isKnownCharset(charset)) return bytes;
  const text = decodeText(bytes, charset).replace(/^\ufeff/, '');
  return text.includes('\ufffd') ? bytes : text;
}
