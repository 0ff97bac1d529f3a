import { isUtf8 } from 'node:buffer';
import { decodeText, isKnownCharset } from '../xml/read/charsets';

/**
 * Under working-tree-encoding, git knows the encoding better than the XML declaration does. So the file becomes a
 * string, whose declaration the reader does not heed. Bytes from before the attribute was set may not fit, and stay.
 */
export function decoded(bytes: Buffer, encoding: string | undefined): string | Buffer {
  if (encoding === 'utf-8') return isUtf8(bytes) ? bytes.toString() : bytes;
  const charset = encoding?.replace(/-BOM$/i, '');
  if (charset === undefined || !isKnownCharset(charset)) return bytes;
  const text = decodeText(bytes, charset).replace(/^\ufeff/, '');
  return text.includes('\ufffd') ? bytes : text;
}
