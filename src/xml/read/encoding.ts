// Decodes the user's input to UTF-8, as appendix F of XML 1.0 describes. No invalid byte is ever replaced silently.
import { adopt, charset, concat, equalBytes, find, isUtf8, textOf, utf8Length, utf8Of } from '#platform';
import { refusal } from '../../util/error';
import { printable } from '../../util/text';
import { PLAIN_UTF8, plainSource, type SourceData, type Storage } from '../source';
import {
  BYTE_ORDER_MARKS,
  declaredLabel,
  isKnownCharset,
  isUnicode,
  PIECE_BYTES,
  transcode,
  unicodeForm,
} from './charsets';
import { refuseArchive } from './diagnose';

/** The most bytes that a document may have, because offsets are signed 32-bit integers. */
export const LARGEST_TEXT = 2 ** 31 - 1;

export function checkSize(bytes: number, name: string, maxBytes: number): void {
  if (bytes <= Math.min(maxBytes, LARGEST_TEXT)) return;
  const wayOut =
    maxBytes < LARGEST_TEXT
      ? 'Raise it with --max-bytes (the maxBytes option).'
      : 'That is the most that --max-bytes (the maxBytes option) allows. Split the document.';
  throw refusal('limit', `${name}: larger than the limit of ${Math.min(maxBytes, LARGEST_TEXT + 1)} bytes`, wayOut);
}

function refuse(name: string, written: Uint8Array, at: number, cause: string, wayOut: string): never {
  throw plainSource(name, written).error('encoding', at, cause, wayOut);
}

/** Recognizes an encoding by which of the first four bytes are zero (`0`) and which are not (`x`). */
const ZERO_PATTERNS = { 'utf-32le': /x000/, 'utf-32be': /000x/, 'utf-16le': /x0x./, 'utf-16be': /0x.x/ };

/**
 * Detects a Unicode encoding from the byte-order mark, or else from the zero bytes of the first character, which is
 * always ASCII. Returns undefined if neither shows one.
 */
function sniff(bytes: Uint8Array): Storage | undefined {
  if (bytes[0] === 0x3c && bytes[1] !== 0) return undefined;
  for (const [encoding, mark] of Object.entries(BYTE_ORDER_MARKS)) {
    if (mark.every((byte, at) => bytes[at] === byte)) return { encoding, byteOrderMark: true };
  }
  const zeros = [...bytes.subarray(0, 4)].map((byte) => (byte === 0 ? '0' : 'x')).join('');
  const [encoding] = Object.entries(ZERO_PATTERNS).find(([, pattern]) => pattern.test(zeros)) ?? [];
  return encoding ? { encoding, byteOrderMark: false } : undefined;
}

function firstDifference(a: Uint8Array, b: Uint8Array): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return at;
}

function checkUtf8(bytes: Uint8Array, name: string, declared: boolean): void {
  if (isUtf8(bytes)) return;
  let start = 0;
  for (let end: number; ; start = end) {
    end = Math.min(bytes.length, start + PIECE_BYTES);
    for (let extra = 0; extra < 3 && (bytes[end] & 0xc0) === 0x80; extra++) end++;
    if (!isUtf8(bytes.subarray(start, end))) break;
  }
  const piece = bytes.subarray(start, start + PIECE_BYTES + 4);
  let at = start + firstDifference(piece, utf8Of(textOf(piece)));
  while (!isUtf8(bytes.subarray(start, at))) at--;
  const cause = `the byte 0x${bytes[at].toString(16).toUpperCase()} is not valid UTF-8${declared ? '' : ', which XML assumes without a declaration'}`;
  const likely =
    bytes[at + 1] >= 0x80 && bytes[at + 2] >= 0x80
      ? 'a legacy encoding such as Shift_JIS, GBK or windows-1251'
      : 'windows-1252 or ISO-8859-1';
  const truncated = at >= bytes.length - 3 && bytes[at] >= 0xc2 && !bytes.includes(0x3e, at);
  const wayOut = `The file is probably in ${likely}. Save it as UTF-8, or declare it: <?xml version="1.0" encoding="…"?>.`;
  refuse(name, bytes, at, cause, truncated ? 'The file ends inside a character. It looks truncated.' : wayOut);
}

function toUtf8(body: Uint8Array, encoding: string, name: string): Pick<SourceData, 'written' | 'stored'> {
  const decoder = charset(encoding)!.decoder();
  const pieces = [];
  let halfPair = '';
  for (let at = 0; at < body.length; at += PIECE_BYTES) {
    const text = halfPair + decoder.write(body.subarray(at, at + PIECE_BYTES));
    halfPair = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : '';
    pieces.push(utf8Of(halfPair ? text.slice(0, -1) : text));
  }
  // With nothing left, a decoder's end() gives '', undefined or, for CESU-8, the number 0.
  const written = concat([...pieces, utf8Of(halfPair + (decoder.end() || ''))]);
  checkSize(written.length, name, LARGEST_TEXT);
  const exact = equalBytes(transcode(written, encoding), body);
  // The decoder writes U+FFFD for an invalid byte. So that character is taken as an error, unless the encoding can hold
  // U+FFFD itself and the text encodes back to the same bytes.
  const replaced = find(written, '\ufffd');
  const holdsReplacement = isUnicode(encoding) || /^(gb\W?18030|cesu\W?8)$/i.test(encoding);
  if (replaced >= 0 ? !(exact && holdsReplacement) : !exact && isUnicode(encoding)) {
    const wayOut = isUnicode(encoding)
      ? 'The file is damaged or truncated.'
      : `The file is probably in ${isUtf8(body) ? 'UTF-8' : 'another code page'}. Correct its XML declaration.`;
    refuse(name, written, replaced < 0 ? written.length : replaced, `a byte here is not valid ${encoding}`, wayOut);
  }
  return exact ? { written } : { written, stored: body };
}

function fromString(input: string, name: string, maxBytes: number): SourceData {
  const byteOrderMark = input.startsWith('\ufeff');
  const text = byteOrderMark ? input.slice(1) : input;
  checkSize(text.length, name, maxBytes);
  const written = utf8Of(text);
  checkSize(written.length, name, maxBytes);
  const lone = find(written, '\ufffd') >= 0 ? text.search(/\p{Surrogate}/u) : -1;
  const wayOut = 'The string was probably cut inside a character.';
  if (lone >= 0) refuse(name, written, utf8Length(text.slice(0, lone)), 'half of a surrogate pair', wayOut);
  return { name, written, storage: { encoding: 'string', byteOrderMark } };
}

export function decodeInput(
  input: string | Uint8Array,
  name: string,
  maxBytes: number,
): { data: SourceData; warnings: string[] } {
  if (typeof input === 'string') return { data: fromString(input, name, maxBytes), warnings: [] };
  checkSize(input.byteLength, name, maxBytes);
  const bytes = adopt(new Uint8Array(input.buffer, input.byteOffset, input.byteLength));
  refuseArchive(bytes, name);
  const sniffed = sniff(bytes);
  const body = bytes.subarray(sniffed?.byteOrderMark ? BYTE_ORDER_MARKS[sniffed.encoding].length : 0);
  const wide = sniffed && sniffed.encoding !== 'utf-8' ? toUtf8(body, sniffed.encoding, name) : undefined;
  const label = declaredLabel(wide?.written ?? body);
  const form = label === undefined ? undefined : unicodeForm(label);
  if (label !== undefined && !form && !sniffed) {
    if (!isKnownCharset(label))
      refuse(name, body, 0, `the encoding ${label} is unknown`, 'Correct the declaration, or save the file as UTF-8.');
    return {
      data: { name, storage: { encoding: label, byteOrderMark: false }, ...toUtf8(body, label, name) },
      warnings: [],
    };
  }

  const storage = sniffed ?? PLAIN_UTF8;
  const warnings = [];
  if (label !== undefined && form !== unicodeForm(storage.encoding)) {
    const cause = `the declaration says ${label}, but the bytes are ${storage.encoding.toUpperCase()}`;
    if (!isCommonMislabel(storage, label)) refuse(name, wide?.written ?? body, 0, cause, 'Correct the declaration.');
    warnings.push(`${printable(name)}: ${cause}; reading it by its bytes`);
  }
  if (!wide) checkUtf8(body, name, label !== undefined || sniffed !== undefined);
  return { data: { name, storage, written: wide?.written ?? body }, warnings };
}

/**
 * Whether a wrong declaration is one of two common mistakes. .NET's StringWriter declares utf-16 in text that is later
 * saved as UTF-8, and PowerShell's `>` saves text that declares utf-8 as UTF-16.
 */
export function isCommonMislabel({ encoding, byteOrderMark }: Storage, label: string): boolean {
  const form = unicodeForm(label);
  return (encoding === 'utf-8' && form === 'utf-16') || (encoding === 'utf-16le' && byteOrderMark && form === 'utf-8');
}
