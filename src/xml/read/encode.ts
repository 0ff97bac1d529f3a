// Encodes an edited document from UTF-8 back into the encoding of the user's file.
import { concat, textOf, utf8Length } from '#platform';
import { viewOf } from '../../kernel/machine';
import { ByteWriter } from '../../util/bytes';
import { cached } from '../../util/collections';
import { refusal } from '../../util/error';
import { codePointName } from '../../util/text';
import type { Source, Storage } from '../source';
import {
  BYTE_ORDER_MARKS,
  declaredLabel,
  decodeText,
  encodeText,
  isKnownCharset,
  isUnicode,
  transcode,
  unicodeForm,
} from './charsets';
import { isCommonMislabel, LARGEST_TEXT } from './encoding';

/** New text, or a range of the source as written. */
export type Chunk = string | { readonly start: number; readonly end: number };

/** An encoded document. Bytes are kept in parts, because a file can be written from the parts without joining them. */
export type Encoded = string | readonly Uint8Array[];

/** Beyond this many parts, joining them is quicker than having an array and a system call for each. */
export const MOST_PARTS = 2000;

export const joined = (encoded: Encoded): string | Uint8Array =>
  typeof encoded === 'string' ? encoded : concat(encoded);

export function encodableIn({ encoding }: Storage): (char: string) => boolean {
  if (isUnicode(encoding)) return () => true;
  const known = new Map<string, boolean>();
  return (char) =>
    cached(known, char, () => char !== '\ufffd' && decodeText(encodeText(char, encoding), encoding) === char);
}

/**
 * Chooses how to store an edited document that declares the encoding `label`. The source's storage is kept, unless the
 * new declaration would make a parser misread it.
 */
export function outputStorage(source: Source, label: string | undefined): Storage {
  const { storage } = source.data;
  if (storage.encoding === 'string' || label === declaredLabel(source.written)) return storage;
  const ordered = /^utf-(16|32)[bl]e$/.exec(label?.toLowerCase() ?? '')?.[0];
  if (ordered && ordered !== storage.encoding) return { encoding: ordered, byteOrderMark: false };
  const form = label === undefined ? 'utf-8' : unicodeForm(label);
  if (
    isUnicode(storage.encoding) &&
    (label === undefined || form === unicodeForm(storage.encoding) || isCommonMislabel(storage, label))
  ) {
    return storage;
  }
  if (form)
    return form === 'utf-8' ? { encoding: form, byteOrderMark: false } : { encoding: `${form}le`, byteOrderMark: true };
  if (isKnownCharset(label!)) return { encoding: label!, byteOrderMark: false };
  throw refusal('encoding', `${source.name} would declare the unknown encoding ${label}. Correct the patch.`);
}

/**
 * Maps each offset in the UTF-8 text to its offset in the stored bytes. Some encodings have two byte sequences for one
 * character, so unchanged text is copied from the stored bytes instead of being encoded again.
 */
function storedOffsets(written: Uint8Array, stored: Uint8Array, encoding: string): Int32Array {
  const offsets = new Int32Array(written.length + 1);
  const decoded = new Map<string, string>();
  for (let from = 0, at = 0; from < stored.length; offsets[at] = from) {
    let length = 0;
    let text: string;
    do {
      const bytes = stored.subarray(from, from + ++length);
      text = cached(decoded, bytes.join(), () => decodeText(bytes, encoding));
    } while (length < 4 && text.includes('\ufffd'));
    from += length;
    at += utf8Length(text);
  }
  return offsets;
}

function gathered(written: Uint8Array, chunks: readonly Chunk[]): Uint8Array {
  const size = chunks.reduce(
    (sum, chunk) => sum + (typeof chunk === 'string' ? 3 * chunk.length : chunk.end - chunk.start),
    0,
  );
  const [out, view] = [new ByteWriter(Math.min(size, LARGEST_TEXT)), viewOf(written)];
  for (const chunk of chunks) {
    if (typeof chunk === 'string') out.text(chunk);
    else out.copy(view, chunk.start, chunk.end);
  }
  return out.written();
}

export function encodeOutput(source: Source, storage: Storage, chunks: readonly Chunk[]): Encoded {
  const { written } = source;
  const { encoding, byteOrderMark } = storage;
  if (encoding === 'string') {
    const texts = chunks.map((chunk) => (typeof chunk === 'string' ? chunk : textOf(written, chunk.start, chunk.end)));
    return (byteOrderMark ? '\ufeff' : '') + texts.join('');
  }
  const encodable = encodableIn(storage);
  const encodeNew = (text: string): Uint8Array => {
    const lacking = isUnicode(encoding) ? undefined : text.match(/[^\0-\x7f]/gu)?.find((char) => !encodable(char));
    if (lacking === undefined) return encodeText(text, encoding);
    const cause = `${encoding} cannot hold ${codePointName(lacking.codePointAt(0)!)}, and no reference may stand for it in a name, comment or instruction`;
    throw refusal('encoding', `${source.name}: ${cause}`, 'Save the source as UTF-8, and make the patch again.');
  };
  const unchanged = storage === source.data.storage;
  const stored = unchanged ? source.data.stored : undefined;
  const offsets = stored && storedOffsets(written, stored, encoding);
  const mark = Uint8Array.from(byteOrderMark ? BYTE_ORDER_MARKS[encoding] : []);
  if (unchanged && encoding === 'utf-8' && chunks.length > MOST_PARTS) return [mark, gathered(written, chunks)];
  const parts = chunks.map((chunk) => {
    if (typeof chunk === 'string') return encodeNew(chunk);
    if (offsets) return stored.subarray(offsets[chunk.start], offsets[chunk.end]);
    const range = written.subarray(chunk.start, chunk.end);
    return unchanged ? transcode(range, encoding) : encodeNew(textOf(range));
  });
  return [mark, ...parts];
}
