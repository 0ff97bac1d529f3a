import { adopt, textOf } from '#platform';
import { lastWhere } from '../util/collections';
import { XmlError, type XmlErrorCode } from '../util/error';
import { printable } from '../util/text';
import { LineIndex, type Position } from './positions';

/** How a document was stored, which is how it is stored again after an edit. */
export interface Storage {
  /** A name that iconv-lite knows, or 'string' for a document that came as text. */
  readonly encoding: string;
  readonly byteOrderMark: boolean;
}

export const PLAIN_UTF8: Storage = { encoding: 'utf-8', byteOrderMark: false };

/**
 * The places where the internal DTD subset changed the text: entity references expanded, default attributes added,
 * typed values normalized. Four numbers each, in document order: the range in the expanded text, then the range as
 * written.
 */
export type Expansions = Int32Array;

/** What a source consists of, as data that can pass between threads. */
export interface SourceData {
  /** What messages call the document. */
  readonly name: string;
  readonly storage: Storage;
  /** The document as written, in UTF-8, without a byte-order mark. */
  readonly written: Uint8Array;
  /** The original bytes. They are kept only if encoding `written` again would not reproduce them. */
  readonly stored?: Uint8Array;
  readonly expanded?: { readonly bytes: Uint8Array; readonly expansions: Expansions };
}

/** How much of a long line an error shows on each side of the place. */
const EXCERPT_REACH = 60;

/** The text that a tree points into. It maps offsets in that text back to lines and columns in the user's file. */
export class Source {
  readonly name: string;
  readonly written: Uint8Array;
  /** `written` with the DTD applied. Every offset in a tree is an offset in here. */
  readonly bytes: Uint8Array;
  readonly expansions: Expansions;
  private lineIndex?: LineIndex;

  constructor(readonly data: SourceData) {
    this.name = data.name;
    this.written = adopt(data.written);
    this.bytes = data.expanded ? adopt(data.expanded.bytes) : this.written;
    this.expansions = data.expanded?.expansions ?? new Int32Array(0);
  }

  /** The index in `expansions` of the last expansion that starts at or before `offset`; negative if there is none. */
  expansionAt(offset: number): number {
    return 4 * lastWhere(this.expansions.length / 4, (index) => this.expansions[4 * index] <= offset);
  }

  /** Maps an offset in `bytes` to one in `written`. An offset inside an expansion maps to the expansion's start. */
  writtenOffset(offset: number): number {
    const { expansions } = this;
    const at = this.expansionAt(offset);
    if (at < 0) return offset;
    return offset < expansions[at + 1] ? expansions[at + 2] : offset - expansions[at + 1] + expansions[at + 3];
  }

  position(offset: number): Position {
    return this.writtenPosition(this.writtenOffset(offset));
  }

  writtenPosition(offset: number): Position {
    return (this.lineIndex ??= new LineIndex(this.written)).position(offset);
  }

  /**
   * Makes an error with the position and the cause, an excerpt of the line, and the advice `wayOut` on how to fix it.
   */
  error(code: XmlErrorCode, offset: number, cause: string, wayOut?: string): XmlError {
    const position = this.position(Math.min(offset, this.bytes.length));
    const at = Math.min(this.writtenOffset(offset), this.written.length);
    const slice = (start: number, end: number): string[] =>
      textOf(this.written, Math.max(0, start), end).split(/[\r\n]/);
    const shown = (chars: string[]): string => printable(chars.join('').replaceAll('\t', ' '));
    const before = [...slice(at - 5 * EXCERPT_REACH, at).at(-1)!];
    const after = [...slice(at, at + 5 * EXCERPT_REACH)[0]];
    const left = (before.length > EXCERPT_REACH ? '…' : '') + shown(before.slice(-EXCERPT_REACH));
    const right = shown(after.slice(0, EXCERPT_REACH)) + (after.length > EXCERPT_REACH ? '…' : '');
    const lines = [`${printable(this.name)}:${position.line}:${position.column}: ${printable(cause)}`];
    if (left + right) {
      const gutter = ' '.repeat(String(position.line).length);
      lines.push(`  ${position.line} | ${left}${right}`, `  ${gutter} | ${' '.repeat([...left].length)}^`);
    }
    if (wayOut) lines.push(printable(wayOut));
    return new XmlError(code, lines.join('\n'), position);
  }
}

/** Wraps text that has not been read as a document, so that an error can show a place in it. */
export const plainSource = (name: string, written: Uint8Array): Source =>
  new Source({ name, written, storage: PLAIN_UTF8 });
