import { hashBytes } from '../kernel/hash';
import { DOCUMENT, isTextKind, Kind, type Tree } from '../xml/tree';
import { Mark, MAY_SWAP, type NormalTree } from './normal-tree';
import { Prose, proseHas } from './prose';
import { allBlanksCount, isOutsideRoot, separatesWords } from './whitespace';

/** Joins adjacent pieces of text (`a<![CDATA[b]]>`) into one run, hashes the runs that count, and hides the others. */
export class TextMarker {
  private readonly tree: Tree;
  private readonly marks: Uint8Array;

  constructor(private readonly normal: NormalTree) {
    ({ tree: this.tree, marks: this.marks } = normal);
  }

  /** Marks the text among the children of `parent`, which run from `first` to `end`. */
  mark(parent: number, first: number, end: number): void {
    if (first + 1 === end && this.tree.kind(first) === Kind.Text && this.marks[first] === 0)
      this.keepRun(parent, first);
    else if (this.isProseOrVerbatim(parent) || !this.hideIndentation(parent, first, end))
      this.markRuns(parent, first, end);
  }

  private keepsBlanks(parent: number): boolean {
    return this.tree.preservesSpace(parent) || this.normal.rules.isMixed(parent);
  }

  /**
   * Whether the parent is prose or verbatim (all its whitespace counts). In both cases, every run of text in it is kept
   * unless its value turns out to be empty.
   */
  private isProseOrVerbatim(parent: number): boolean {
    return proseHas(this.normal, parent, Prose.Yes | Prose.Verbatim);
  }

  /**
   * A fast path, at half the cost, for the commonest case: the children are elements and comments, separated only by
   * blanks that start with a line break. Hides those blanks and returns true, or returns false in any other case.
   */
  private hideIndentation(parent: number, first: number, end: number): boolean {
    const { tree, marks } = this;
    const { rules } = this.normal;
    const isText = first + 1 === end || this.keepsBlanks(parent) || rules.holds('inline', parent);
    if (allBlanksCount(this.normal.settings, parent, isText)) return false;
    for (let child = first; child < end; child = tree.after(child)) {
      const kind = tree.kind(child);
      const isNode = kind === Kind.Element || kind === Kind.Comment;
      if (!isNode && !(kind === Kind.Blank && this.startsLine(child) && marks[child] === 0)) {
        for (let blank = first; blank < child; blank = tree.after(blank)) if (tree.isText(blank)) marks[blank] = 0;
        return false;
      }
      if (kind === Kind.Blank) marks[child] = Mark.Hidden;
    }
    return true;
  }

  private startsLine(text: number): boolean {
    const first = this.tree.bytes[this.tree.start(text)];
    return first === 0x0a || first === 0x0d;
  }

  private markRuns(parent: number, first: number, end: number): void {
    const { tree, marks, settings, rules } = this.normal;
    let mixed = false;
    let hasNodes = parent === DOCUMENT;
    for (let child = first; child < end && !mixed; child = tree.after(child)) {
      const kind = tree.kind(child);
      if (!isTextKind(kind)) hasNodes = true;
      else if (kind !== Kind.Blank && (marks[child] & Mark.Ignored) === 0)
        mixed = !tree.isWhitespace(child) || (settings.strict && kind === Kind.CData);
    }
    const isText = mixed || !hasNodes || this.keepsBlanks(parent) || this.isProseOrVerbatim(parent);
    const blanksCount = allBlanksCount(settings, parent, isText);
    let mayHoldWords = !isOutsideRoot(settings, parent) && (marks[parent] & MAY_SWAP) === 0;
    let previous: number | undefined;
    let run: number | undefined;
    for (let child = first; ; child = tree.after(child)) {
      const done = child >= end;
      if (!done && (marks[child] & Mark.Hidden) !== 0) continue;
      if (!done && tree.isText(child)) {
        if (run === undefined) run = child;
        else {
          marks[run] |= Mark.Joined;
          marks[child] = Mark.Hidden | Mark.Continuation;
        }
        continue;
      }
      if (run !== undefined) {
        // If the parent starts with whitespace, its blanks are layout and do not separate words (see `isPadded`).
        if (previous === undefined) mayHoldWords &&= this.isEmpty(run);
        const isSpace =
          !blanksCount &&
          mayHoldWords &&
          !done &&
          previous !== undefined &&
          separatesWords(tree.kind(previous), tree.kind(child), this.breaksLine(run));
        if (blanksCount || isSpace) this.keepRun(parent, run);
        else if (rules.holds('inline', parent) && !this.isEmpty(run)) {
          marks[run] |= Mark.Space;
          this.keepRun(parent, run);
        } else this.hideRun(run);
        run = undefined;
      }
      if (done) return;
      previous = child;
    }
  }

  private isEmpty(run: number): boolean {
    const { tree } = this;
    const empty = (piece: number): boolean => tree.valueStart(piece) === tree.valueEnd(piece);
    return tree.kind(run) === Kind.CData && this.normal.pieces(run).every(empty);
  }

  private breaksLine(run: number): boolean {
    const { tree } = this;
    return this.startsLine(run) || this.normal.pieces(run).some((piece) => tree.hasLineBreak(piece));
  }

  private keepRun(parent: number, run: number): void {
    const { view, start, end } = this.normal.valueSpan(run);
    if (start === end) return this.hideRun(run);
    this.normal.hashes[run] = hashBytes(view, start, end, Kind.Text);
    this.marks[parent] |= Mark.HasText;
  }

  private hideRun(run: number): void {
    if ((this.marks[run] & Mark.Joined) === 0) this.marks[run] = Mark.Hidden;
    else for (const piece of this.normal.pieces(run)) this.marks[piece] = Mark.Hidden;
  }
}
