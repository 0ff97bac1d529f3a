// The lines of a file, found from any offset without an index, so that a big file costs only what is shown of it.
import { equalBytes, textOf } from '#platform';
import { Mark, type NormalTree } from '../compare/normal-tree';
import { isSpace } from '../kernel/characters';
import { lastWhere } from '../util/collections';
import { holdsElements } from '../xml/neighbours';
import { DOCUMENT } from '../xml/tree';

/** A file with so many nodes in an average line has no useful lines. */
const NODES_IN_A_LINE = 25;
/** A document on one line is left so if it is no longer than this, and the other is on one line too. */
const SHORT_DOCUMENT = 80;
/** Deeper levels are indented no further. */
const DEEPEST_INDENT = 20;

export interface Range {
  readonly start: number;
  readonly end: number;
}

/** A line goes by the offset at which it starts. Offsets are those of the text as written, before any DTD is applied. */
export class SourceLines {
  readonly length: number;
  /** The line that was last looked up. A long one may hold many edits. */
  private last: Range = { start: 0, end: 0 };

  /** Text without a `normal` tree has no line numbers. If it `isLaidOut`, a line also starts wherever indentation could. */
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

  /** If a tag starts here that could have a line of its own, the element whose children it is indented with. */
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

  /** The offset as written for one of the tree's. */
  written(offset: number): number {
    return this.normal!.tree.source.writtenOffset(offset);
  }

  /** The line that an offset is in, with its line break. The end of the text is in the last line, or after its break. */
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

  /** The offset so many lines on from the start of one, or back for a negative count, but not past `limit`. */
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

  /** The indentation of a line that only the new layout starts. */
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

/** The lines of two documents. If one has no useful lines, as when it is minified, both are laid out with indentation. */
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
