import { charset, concat, textOf, utf8Of } from '#platform';

/** UTF-32 comes first, because its little-endian mark starts with the same bytes as UTF-16's. */
export const BYTE_ORDER_MARKS: Readonly<Record<string, readonly number[]>> = {
  'utf-32le': [0xff, 0xfe, 0, 0],
  'utf-32be': [0, 0, 0xfe, 0xff],
  'utf-8': [0xef, 0xbb, 0xbf],
  'utf-16le': [0xff, 0xfe],
  'utf-16be': [0xfe, 0xff],
};

export const isUnicode = (encoding: string): boolean => encoding === 'string' || encoding in BYTE_ORDER_MARKS;

/** Normalizes the name of an encoding as iconv-lite does: `UTF_8` and `utf-8` both become `utf8`. */
const plainLabel = (label: string): string => label.toLowerCase().replace(/[^a-z\d]/g, '');

/** Which form of Unicode a declared name means, without its byte order; undefined for any other encoding. */
export function unicodeForm(label: string): 'utf-8' | 'utf-16' | 'utf-32' | undefined {
  const plain = plainLabel(label);
  if (/^(unicode11)?utf8$/.test(plain)) return 'utf-8';
  if (/^(utf16|unicode$|(iso10646)?ucs2)/.test(plain)) return 'utf-16';
  return /^(utf32|(iso10646)?ucs4)/.test(plain) ? 'utf-32' : undefined;
}

/** Whether we can read this encoding. iconv-lite also knows Base64, hex and UTF-7, which we exclude. */
export const isKnownCharset = (label: string): boolean =>
  !/^(base64|hex)$|utf7/.test(plainLabel(label)) && charset(label) !== undefined;

/** The encoding that the XML declaration names, if any. The bytes must be in an ASCII-compatible encoding. */
export function declaredLabel(bytes: Uint8Array): string | undefined {
  const head = textOf(bytes, 0, Math.min(bytes.indexOf(0x3e) + 1 || bytes.length, 0x10000));
  return /^<\?xml\s[^>]*?encoding\s*=\s*["']([A-Za-z][\w.-]*)["']/.exec(head)?.[1];
}

export function encodeText(text: string, encoding: string): Uint8Array {
  return encoding === 'utf-8' ? utf8Of(text) : charset(encoding)!.encode(text);
}

export function decodeText(bytes: Uint8Array, encoding: string): string {
  const decoder = charset(encoding)!.decoder();
  return decoder.write(bytes) + (decoder.end() || '');
}

/** Text is converted in pieces of this many bytes, because a whole document may be too long for one string. */
export const PIECE_BYTES = 1 << 24;

/** Converts UTF-8 bytes to another encoding. */
export function transcode(utf8: Uint8Array, encoding: string): Uint8Array {
  if (encoding === 'utf-8') return utf8;
  const pieces = [];
  for (let start = 0, end: number; start < utf8.length; start = end) {
    end = Math.min(utf8.length, start + PIECE_BYTES);
    while ((utf8[end] & 0xc0) === 0x80) end++;
    pieces.push(encodeText(textOf(utf8, start, end), encoding));
  }
  return concat(pieces);
}
