import { textOf } from '#platform';
import { hasLineBreak } from '../../util/text';
import { cdataMarkup, referenceTo } from '../../xml/markup';
import { encodableIn, type Chunk } from '../../xml/read/encode';
import type { Storage } from '../../xml/source';
import type { Tree } from '../../xml/tree';

const NON_ASCII = /[^\0-~]/gu;
/** In XML 1.1, these are line ends or not allowed unless they are written as references. */
const RESTRICTED_IN_XML_11 = /[\x7f-\x9f\u2028]/;

const unitOf = (chunk: Chunk, written: Uint8Array, at: number): number =>
  typeof chunk === 'string' ? chunk.charCodeAt(at) : written[chunk.start + at];

/** Collects the edited document: ranges of the source, and new text in the source's line ends and encoding. */
export class Output {
  private readonly chunks: Chunk[] = [];
  private readonly lineEnd: string;
  private readonly encodable: (char: string) => boolean;
  /** The pending range of the source, which adjacent copies extend. `end` is -1 if there is none. */
  private start = 0;
  private end = -1;
  /** The last two bytes or UTF-16 code units written. Which they are does not matter, as we only look for ASCII. */
  private last = 0;
  private lastButOne = 0;

  /** If `keepsDtd` is false, the entity text and default attributes that the old DTD supplied are written out. */
  constructor(
    private readonly source: Tree,
    storage: Storage,
    private readonly keepsDtd: boolean,
    isXml11: boolean,
  ) {
    const head = textOf(source.bytes, 0, 1 << 16);
    this.lineEnd = /\r\n?|\n/.exec(head)?.[0] ?? '\n';
    const encodable = encodableIn(storage);
    this.encodable = (char) => encodable(char) && !(isXml11 && RESTRICTED_IN_XML_11.test(char));
  }

  /** Copies a range of any tree's text. */
  copy(tree: Tree, start: number, end: number): void {
    if (start === end) return;
    if (tree !== this.source) return this.write(tree.slice(start, end));
    if (start !== this.end) {
      this.flush();
      this.start = start;
    }
    this.end = end;
  }

  /** Copies text or an attribute value, where a character that the encoding lacks can become a reference. */
  copyValue(tree: Tree, start: number, end: number): void {
    if (tree === this.source && this.keepsDtd) this.copy(tree, start, end);
    else this.writeValue(tree.slice(start, end));
  }

  write(markup: string): void {
    if (markup === '') return;
    this.flush();
    this.push(hasLineBreak(markup) ? markup.replace(/\r\n?|\n/g, this.lineEnd) : markup);
  }

  writeValue(markup: string): void {
    this.write(markup.replace(NON_ASCII, (char) => (this.encodable(char) ? char : referenceTo(char))));
  }

  writeCData(value: string): void {
    const outside = (char: string): string => (this.encodable(char) ? char : `]]>${referenceTo(char)}<![CDATA[`);
    this.write(cdataMarkup(value).replace(NON_ASCII, outside));
  }

  finish(): Chunk[] {
    this.flush();
    return this.chunks;
  }

  /** Adds a chunk. If it would join the previous one into `]]>` or CR LF, its first character becomes a reference. */
  private push(chunk: Chunk): void {
    const { written } = this.source.source;
    const isText = typeof chunk === 'string';
    const length = isText ? chunk.length : chunk.end - chunk.start;
    if (length === 0) return;
    const first = unitOf(chunk, written, 0);
    const second = length > 1 ? unitOf(chunk, written, 1) : 0;
    const closesCData =
      this.last === 0x5d && ((this.lastButOne === 0x5d && first === 0x3e) || (first === 0x5d && second === 0x3e));
    if (closesCData || (this.last === 0x0d && first === 0x0a)) {
      const rest = isText ? chunk.slice(1) : { start: chunk.start + 1, end: chunk.end };
      this.chunks.push(referenceTo(String.fromCharCode(first)), rest);
    } else this.chunks.push(chunk);
    this.lastButOne = length > 1 ? unitOf(chunk, written, length - 2) : this.last;
    this.last = unitOf(chunk, written, length - 1);
  }

  /**
   * Writes the range of the source that is waiting to be copied. If the DTD is kept and the range holds the whole text
   * of an entity, the original reference, such as `&co;`, is written in place of that text.
   */
  private flush(): void {
    const { source } = this.source;
    const { expansions } = source;
    const { end } = this;
    let from = this.start;
    this.end = -1;
    if (end < 0) return;
    let at = Math.max(0, source.expansionAt(from - 1));
    if (at < expansions.length && expansions[at + 1] <= from && expansions[at] < from) at += 4;
    // Outside an entity's text, adding `shift` to an offset in the parsed text gives the offset in the original file.
    let shift = at > 0 ? expansions[at - 1] - expansions[at - 3] : 0;
    for (; at < expansions.length && expansions[at] <= end; at += 4) {
      const [start, stop] = [expansions[at], expansions[at + 1]];
      // In `a="&e;"` with an empty entity, the reference has no length. It must not be written by the range that ends
      // at the opening quote, nor by the range that starts at the closing quote.
      const emptyValue = start === stop && /^(""|'')$/.test(this.source.slice(start - 1, start + 1));
      if (start === end && (stop > end || emptyValue)) break;
      if (emptyValue && start === this.start) {
        shift = expansions[at + 3] - stop;
        continue;
      }
      if (start > from) this.push({ start: from + shift, end: start + shift });
      if (this.keepsDtd && start >= from && stop <= end)
        this.push({ start: expansions[at + 2], end: expansions[at + 3] });
      else {
        const text = this.source.slice(Math.max(start, from), Math.min(stop, end));
        this.push(text.replace(NON_ASCII, (char) => (this.encodable(char) ? char : referenceTo(char))));
      }
      from = stop;
      shift = expansions[at + 3] - stop;
    }
    if (from < end) this.push({ start: from + shift, end: end + shift });
  }
}
