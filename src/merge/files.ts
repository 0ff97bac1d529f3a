// The three documents of a merge as files: their bytes, line ends and byte order marks.
import { equalBytes, textOf } from '#platform';
import type { Settings } from '../rules/options';
import { XmlError } from '../util/error';
import { encodeOutput, joined, type Chunk, type Encoded } from '../xml/read/encode';
import { readXml } from '../xml/read/read';
import type { Storage } from '../xml/source';
import type { Tree } from '../xml/tree';
import { mergeLines } from './lines';

/** Reads a document with its references to entities left as they are, so that they stay so in the result. */
export function readAsWritten(input: string | Uint8Array, name: string, settings: Settings): Tree {
  const tree = readXml(input, name, settings);
  return tree.source.expansions.length === 0 ? tree : readXml(input, name, { ...settings, keepEntities: true });
}

export const reread = (output: Encoded, settings: Settings): Tree =>
  readAsWritten(joined(output), 'the merged document', settings);

export const storedAs = ({ source }: Tree): Encoded =>
  encodeOutput(source, source.data.storage, [{ start: 0, end: source.written.length }]);

export function sameFile({ source: first }: Tree, { source: second }: Tree): boolean {
  return (
    equalBytes(first.written, second.written) &&
    JSON.stringify(first.data.storage) === JSON.stringify(second.data.storage)
  );
}

/** How to store the result: like ours, except that a byte order mark is added or removed if only theirs did so. */
function mergedStorage(trees: readonly Tree[]): Storage {
  const [base, ours, theirs] = trees.map(({ source }) => source.data.storage);
  const isComparable = base.encoding === ours.encoding && ours.encoding === theirs.encoding;
  const isTheirs =
    isComparable && base.byteOrderMark === ours.byteOrderMark && ours.byteOrderMark !== theirs.byteOrderMark;
  return isTheirs ? theirs : ours;
}

/** The result of a merge by lines, or undefined if it conflicts, is not well formed, or the encodings differ. */
export function mergedByLines(trees: readonly Tree[], settings: Settings): Tree | undefined {
  const [base, ours, theirs] = trees.map(({ bytes, view }) => ({ bytes, view, start: 0, end: bytes.length }));
  if (new Set(trees.map(({ source }) => source.data.storage.encoding)).size > 1) return undefined;
  const chunks = mergeLines(base, ours, theirs)?.map((piece, at): Chunk =>
    at % 2 === 0 ? piece : textOf(piece.bytes, piece.start, piece.end),
  );
  try {
    return chunks && reread(encodeOutput(trees[1].source, mergedStorage(trees), chunks), settings);
  } catch (error) {
    if (error instanceof XmlError) return undefined;
    throw error;
  }
}

/** The line ending that a text uses, or undefined if it has none or mixes LF and CRLF. */
function lineEndOf(text: string): string | undefined {
  const [hasBare, hasReturn] = [/(?<!\r)\n/.test(text), text.includes('\r\n')];
  return hasBare === hasReturn ? undefined : hasBare ? '\n' : '\r\n';
}

/**
 * Takes a result that is stored like ours, and gives it the line endings and the byte order mark of theirs, where only
 * theirs has changed them.
 */
export function withTheirStorage(output: Encoded, trees: readonly Tree[], settings: Settings): Encoded {
  const [base, ours, theirs] = trees.map((tree) => lineEndOf(tree.slice(0, 1 << 16)));
  const lineEnd = base && base === ours && theirs !== ours ? theirs : undefined;
  const storage = mergedStorage(trees);
  if (!lineEnd && storage === trees[1].source.data.storage) return output;
  const { source, bytes } = reread(output, settings);
  const own = source.data.storage;
  const text = lineEnd ? textOf(bytes).replace(/\r?\n/g, lineEnd) : { start: 0, end: bytes.length };
  return encodeOutput(source, own.encoding === storage.encoding ? storage : own, [text]);
}
