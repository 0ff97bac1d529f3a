// The lines of a file, found from any offset without an index, so that a big file costs only what is shown of it.
import { equalBytes, textOf } from '#platform';
import { Mark, type NormalTree } from '../compare/normal-tree';
import { isSpace } from '../kernel/characters';
import { lastWhere } from '../util/collections';
import { holdsElements } from '../xml/neighbours';
import { DOCUMENT } from '../xml/tree';

/** A file that averages more nodes per line than this is treated as minified. */
const NODES_IN_A_LINE = 25;
/** If both documents are on one line and no longer than this, they are shown as they are, without added line breaks. */
const SHORT_DOCUMENT = 80;
/** Deeper levels are indented no further. */
const DEEPEST_INDENT = 20;

export interface Range {
  readonly start: number;
  readonly end: number;
}

/**
 * The lines of one file. A line is identified by the offset at which it starts. Offsets refer to the text as written,
 * before any DTD is applied.
 */
export class SourceLines {
  readonly length: number;
  /** The line that was last looked up. A long one may hold many edits. */
  private last: Range = { start: 0, end: 0 };

  /**
   * Without a `normal` tree, the lines have no numbers. With `isLaidOut`, the text is shown as if pretty-printed: a
   * line also starts at every tag that could be indented.
   */
  constructor(
    readonly bytes: Uint8Array,
    readonly normal?: NormalTree,
    readonly isLaidOut = false,
  ) {
    this.length = bytes.length;
  }

  private followsBreak(at: number): boolean {
    const { bytes } = this;
    return at === 0 || bytes[at - 1] === 0x0a || (bytes[at - 1] === 0x0d && bytes[at] !== 0x0a);
  }

  private startsLine(at: number): boolean {
    return (
      at >= this.length ||
      this.followsBreak(at) ||
      (this.isLaidOut && this.bytes[at] === 0x3c && this.parentAtJoint(at) !== undefined)
    );
  }

  /**
   * If a tag that could have its own line starts at `at`, returns the parent of its node, which decides the
   * indentation. Otherwise returns undefined.
   */
  private parentAtJoint(at: number): number | undefined {
    let before = at - 1;
    while (this.bytes[before] === 0x20 || this.bytes[before] === 0x09) before--;
    if (this.bytes[before] !== 0x3e) return undefined;
    const normal = this.normal!;
    const { tree } = normal;
    const node = this.nodeAt(at);
    const isEndTag = tree.isElement(node) && this.written(tree.contentEnd(node)) === at;
    if (
      isEndTag ? tree.firstChild(node) === tree.after(node) : this.written(tree.start(node)) !== at || tree.isText(node)
    )
      return undefined;
    return normal.has(isEndTag ? node : tree.parent(node), Mark.HasText) ? undefined : tree.parent(node);
  }

  /** The innermost node that an offset is in. */
  nodeAt(at: number): number {
    const { tree } = this.normal!;
    let node = Math.max(
      DOCUMENT,
      lastWhere(tree.size, (each) => this.written(tree.start(each)) <= at),
    );
    while (node !== DOCUMENT && this.written(tree.end(node)) <= at) node = tree.parent(node);
    return node;
  }

  /** Converts an offset in the tree's text, where the DTD has been applied, to an offset in the file as written. */
  written(offset: number): number {
    return this.normal!.tree.source.writtenOffset(offset);
  }

  /**
   * The line that an offset is in, with its line break. The end of the text belongs to the last line, or to an empty
   * line after it if the text ends with a line break.
   */
  around(at: number): Range {
    if (at >= this.last.start && at < this.last.end) return this.last;
    if (at >= this.length && this.followsBreak(this.length)) return { start: this.length, end: this.length };
    let start = Math.min(at, this.length - 1);
    let end = start + 1;
    while (!this.startsLine(start)) start--;
    while (!this.startsLine(end)) end++;
    return (this.last = { start, end });
  }

  /** The lines that start in a range. */
  *within({ start, end }: Range): Generator<Range> {
    for (let line; start < end; start = line.end) yield (line = this.around(start));
  }

  /** Moves `count` lines forward from the line start `at`, or back if `count` is negative, but not past `limit`. */
  skip(at: number, count: number, limit: number): number {
    for (; count > 0 && at < limit; count--) at = this.around(at).end;
    for (; count < 0 && at > limit; count++) at = this.around(at - 1).start;
    return at;
  }

  /** A range without the whitespace at its ends. */
  trim({ start, end }: Range): Range {
    while (end > start && isSpace(this.bytes[end - 1])) end--;
    while (start < end && isSpace(this.bytes[start])) start++;
    return { start, end };
  }

  isBlank(start: number, end: number): boolean {
    while (start < end && isSpace(this.bytes[start])) start++;
    return start >= end;
  }

  text({ start, end }: Range): string {
    return textOf(this.bytes, start, end);
  }

  /** Whether a line is the same as one of another file, apart from its indentation. */
  equals(line: Range, other: SourceLines, otherLine: Range): boolean {
    const [own, foreign] = [this.trim(line), other.trim(otherLine)];
    return equalBytes(this.bytes.subarray(own.start, own.end), other.bytes.subarray(foreign.start, foreign.end));
  }

  /** Whether nothing but whitespace stands between an offset and a tag on each side of it. */
  isBetweenTags(at: number): boolean {
    const [before, after] = [this.trim({ start: 0, end: at }), this.trim({ start: at, end: this.length })];
    return this.bytes[before.end - 1] === 0x3e && this.bytes[after.start] === 0x3c;
  }

  spansLines(range: Range): boolean {
    const { start, end } = this.trim(range);
    return start < end && this.around(start).end < end;
  }

  /** Whether a range has its lines to itself. The end of a start tag may follow it. */
  fillsLines({ start, end }: Range): boolean {
    if (start === end) return false;
    const [first, last] = [this.around(start), this.around(end - 1)];
    if (this.isBlank(start, end)) return first.start === start && last.end === end;
    const rest = this.trim({ start: end, end: last.end });
    const isRestBlank =
      rest.start === rest.end ||
      (rest.end - rest.start <= 2 && /^\/?>$/.test(this.text(rest)) && isQuote(this.bytes[end - 1]));
    return isRestBlank && this.isBlank(first.start, start);
  }

  number(start: number): number | undefined {
    return this.normal?.tree.source.writtenPosition(start).line;
  }

  /** The indentation to add to a line that only exists because of `isLaidOut`. Returns '' for the file's own lines. */
  addedIndent(start: number): string {
    let indent = '';
    const parent = this.isLaidOut && !this.followsBreak(start) ? this.parentAtJoint(start) : undefined;
    for (
      let node = parent ?? DOCUMENT;
      node !== DOCUMENT && indent.length < 2 * DEEPEST_INDENT;
      node = this.normal!.tree.parent(node)
    )
      indent += '  ';
    return indent;
  }
}

const isQuote = (byte: number): boolean => byte === 0x22 || byte === 0x27;

export type Files = readonly [first: SourceLines, second: SourceLines];

/** The lines of two documents. If either has no useful lines, as when it is minified, both are pretty-printed. */
export function linesOfPair(...documents: [NormalTree, NormalTree]): Files {
  const linesInRoot = documents.map(({ tree }) => {
    const [first, last] = [tree.start(tree.root()), tree.end(tree.root())].map((at) => tree.source.position(at).line);
    return last - first + 1;
  });
  const isShort = documents.every(
    ({ tree }, side) => linesInRoot[side] === 1 && tree.end(tree.root()) - tree.start(tree.root()) <= SHORT_DOCUMENT,
  );
  const hasNoLines = ({ tree }: NormalTree, side: number): boolean =>
    (linesInRoot[side] === 1 || tree.size > NODES_IN_A_LINE * tree.source.position(tree.bytes.length).line) &&
    holdsElements(tree, tree.root());
  const isLaidOut = !isShort && documents.some(hasNoLines);
  const [first, second] = documents.map((normal) => new SourceLines(normal.tree.source.written, normal, isLaidOut));
  return [first, second];
}
