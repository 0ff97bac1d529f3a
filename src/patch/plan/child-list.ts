import { Mark, type NormalTree } from '../../compare/normal-tree';
import { isProse, Prose, proseHas } from '../../compare/prose';
import { allBlanksCount, gapBefore, isGap, isOutsideRoot, isPadded, separatesWords } from '../../compare/whitespace';
import { hasLineBreak } from '../../util/text';
import { DOCUMENT, Kind } from '../../xml/tree';
import { firstKind, holdsText, keptGaps, runOf, type Draft, type ElementDraft } from '../edit/draft';

/** What the gaps between a parent's children must be like for the result to mean what the target does. */
const enum Spacing {
  /** Any gap that the renderer keeps or adds is only indentation. */
  Free,
  /** No gap should count in the result, but a gap without a line break might, so each must be checked. */
  Wary,
  /** Gaps without a line break count; the others are indentation. */
  Words,
  /** Every gap counts. */
  Exact,
}

const keepsAllBlanks = (b: NormalTree, y: number): boolean =>
  allBlanksCount(b.settings, y, b.tree.preservesSpace(y) || b.rules.holds('inline', y) || b.rules.isMixed(y));

/** Whether any child of a parent, as it is written, passes a test. */
function any({ tree }: NormalTree, parent: number | undefined, test: (node: number) => boolean): boolean {
  if (parent === undefined) return false;
  for (let node = tree.firstChild(parent), end = tree.after(parent); node < end; node = tree.after(node))
    if (test(node)) return true;
  return false;
}

function spacingOf(a: NormalTree, x: number | undefined, b: NormalTree, y: number): Spacing {
  const { ignoreWhitespace } = a.settings;
  if (isOutsideRoot(a.settings, y)) return Spacing.Free;
  if (proseHas(b, y, Prose.Running) || (!ignoreWhitespace && keepsAllBlanks(b, y))) return Spacing.Exact;
  if (b.has(y, Mark.HasText)) {
    if (ignoreWhitespace) return Spacing.Wary;
    const mixed =
      any(b, y, (node) => b.tree.isText(node) && !isGap(b.tree, node)) || !any(b, y, (node) => !b.tree.isText(node));
    return mixed || y === DOCUMENT || any(a, x, (node) => a.has(node, Mark.Ignored)) ? Spacing.Exact : Spacing.Words;
  }
  const { tree } = a;
  const plainBreak = (node: number): boolean => tree.bytes[tree.start(node)] === 0x0a || tree.hasLineBreak(node);
  const risky = (node: number): boolean => tree.isText(node) && !(isGap(tree, node) && plainBreak(node));
  return (x !== undefined && a.has(x, Mark.HasText)) || any(a, x, risky) ? Spacing.Wary : Spacing.Free;
}

/** Builds the children of one planned element: keeps what is ignored, and gets the whitespace between them right. */
export class ChildList {
  private readonly spacing: Spacing;
  /** The first child of the source that has been neither kept nor passed over. */
  private cursor: number;
  private readonly end: number;
  /** Significant whitespace that must go before the next child that is added. */
  private pending: string | undefined;
  private required: Map<number, string> | undefined = undefined;
  /** The indexes of the children that an option ignores. */
  private ignored: Set<number> | undefined = undefined;
  /** Whether the target element holds only a blank. Ignored nodes are then dropped, or it would become indentation. */
  private readonly onlyBlank: boolean;
  /** Whether the element is prose, where any whitespace will do in a place that needs some. */
  private readonly isProse: boolean;

  constructor(
    private readonly parent: ElementDraft,
    private readonly a: NormalTree,
    b: NormalTree,
    private readonly y: number,
    /** Gives the draft for a source child that does not count, or undefined to drop the child. */
    private readonly planHidden: (node: number) => Draft | undefined,
    /** Whether every child stays where it is and no text changes, so that all whitespace keeps its meaning. */
    private readonly undisturbed: boolean,
  ) {
    const x = parent.origin;
    this.spacing = undisturbed ? Spacing.Free : spacingOf(a, x, b, y);
    this.cursor = x === undefined ? 0 : a.tree.firstChild(x);
    this.end = x === undefined ? 0 : a.tree.after(x);
    this.isProse = isProse(b, y);
    const blank = (node: number): boolean => b.tree.isText(node) && b.tree.isWhitespace(node);
    this.onlyBlank = !undisturbed && !keepsAllBlanks(b, y) && b.has(y, Mark.HasText) && b.tree.children(y).every(blank);
  }

  /** Whether a child of the source can still keep its place. */
  isAhead(node: number): boolean {
    return node >= this.cursor && node < this.end && this.a.tree.parent(node) === this.parent.origin;
  }

  /**
   * Advances to `node`. Of the source children on the way, keeps those that do not count and drops the others. With
   * `tight`, no whitespace may stand around the kept ones.
   */
  passOver(node: number, tight = false): void {
    const { a } = this;
    const { tree } = a;
    for (; this.cursor < node; this.cursor = tree.after(this.cursor)) {
      const child = this.cursor;
      if (!a.has(child, Mark.Hidden) || isGap(tree, child) || a.has(child, Mark.Continuation)) continue;
      const harmless =
        this.undisturbed ||
        !tree.isText(child) ||
        a.has(child, Mark.Ignored) ||
        (a.settings.ignoreWhitespace && !tight) ||
        tree.value(child) === '';
      const draft = this.planHidden(child);
      if (tight) this.addBlank('');
      if (draft && harmless && !this.onlyBlank) this.addIgnored(draft);
    }
    if (tight) this.addBlank('');
  }

  /** If a new node follows an ignored element in the target, steps past the source's one, so that it follows that too. */
  passOverIgnoredBefore(b: NormalTree, added: number): void {
    const { a } = this;
    let before = b.tree.previous(added);
    if (before !== undefined && isGap(b.tree, before)) before = b.tree.previous(before);
    if (before === undefined || !b.tree.isElement(before) || !b.has(before, Mark.Ignored)) return;
    for (let node = this.cursor; node < this.end && a.has(node, Mark.Hidden); node = a.tree.after(node)) {
      const isLike = a.tree.isElement(node) && !a.has(node, Mark.Vacant) && a.nameKey(node) === b.nameKey(before);
      if (isLike) return this.passOver(a.tree.after(node));
    }
  }

  /** Like `passOver`, but also steps past `node`. The caller must add the draft that takes its place. */
  advanceTo(node: number, tight = false): void {
    this.passOver(node, tight);
    this.cursor = this.a.tree.after(node);
  }

  /** Keeps a child of the source as it is. */
  keep(node: number): void {
    const { tree } = this.a;
    const last = this.parent.children.at(-1);
    const isNext = this.spacing === Spacing.Free && (this.cursor === node || gapBefore(tree, node) === this.cursor);
    if (isNext && last?.type === 'run' && last.inPlace && tree.after(last.last) === this.cursor) {
      last.last = node;
      this.cursor = tree.after(node);
      return;
    }
    this.advanceTo(node);
    this.add(runOf(tree, node, true));
  }

  add(draft: Draft): void {
    if (this.pending !== undefined) (this.required ??= new Map()).set(this.parent.children.length, this.pending);
    this.pending = undefined;
    this.parent.children.push(draft);
  }

  addIgnored(draft: Draft): void {
    (this.ignored ??= new Set()).add(this.parent.children.length);
    this.add(draft);
  }

  /** Adds significant whitespace before the next child. Pass '' to say that no whitespace may stand there. */
  addBlank(value: string): void {
    this.pending = (this.pending ?? '') + value;
  }

  finish(): void {
    this.passOver(this.end);
    const { parent, spacing } = this;
    const { children, tree } = parent;
    if (spacing === Spacing.Free) return;
    if (this.pending !== undefined) (this.required ??= new Map()).set(children.length, this.pending);
    const kept = keptGaps(parent).map((gap) => (gap === undefined ? '' : tree.value(gap)));
    const laysOut =
      children.length > 0 && !children.some(holdsText) && (!this.a.settings.strict || this.y === DOCUMENT);
    const wanted = this.wantedGaps(kept);
    wanted.forEach((gap, index) => {
      const child = children.at(index);
      // Where the renderer is free to add or change a line break, state the gap even if it equals the kept one.
      const unsure =
        this.y === DOCUMENT || (laysOut && spacing !== Spacing.Wary && (!child?.inPlace || spacing === Spacing.Exact));
      if (gap === undefined || (gap === kept[index] && !unsure)) return;
      if (child) child.gap = gap;
      else parent.endGap = gap;
    });
  }

  /** The required whitespace before each child and before the end tag, or undefined where the renderer may choose. */
  private wantedGaps(kept: readonly string[]): (string | undefined)[] {
    const { parent, spacing, required, ignored } = this;
    const { children, tree, origin } = parent;
    if (spacing === Spacing.Exact)
      return kept.map((gap, index) => (this.isProse && required?.get(index) && gap) || (required?.get(index) ?? ''));
    if (spacing === Spacing.Words) {
      return kept.map((gap, index) => required?.get(index) ?? (index > 0 && hasLineBreak(gap) ? gap : ''));
    }
    if (this.a.settings.ignoreWhitespace) return kept.map((_, index) => required?.get(index));
    if (children.every(holdsText)) return kept.map(() => '');
    // If the parent's content starts with a gap, keep one there, because then none of its gaps counts.
    if (origin !== undefined && isPadded(tree, origin)) {
      const padding = tree.value(tree.firstChild(origin));
      const isNew = (index: number): boolean => index < children.length && !children[index].inPlace;
      return kept.map((gap, index) =>
        !gap && (index === 0 || (isNew(index) && !hasLineBreak(padding))) ? padding : undefined,
      );
    }
    const unordered = origin === undefined ? this.a.settings.ignoreChildOrder : this.a.has(origin, Mark.Unordered);
    // Treat an ignored node or a text as an element, since it may vanish and leave an element next to the gap.
    const kindAt = (index: number): Kind =>
      ignored?.has(index) || firstKind(children[index]) < Kind.Comment ? Kind.Element : Kind.Comment;
    const wouldCount = (gap: string, index: number): boolean =>
      gap !== '' &&
      index > 0 &&
      index < children.length &&
      separatesWords(kindAt(index - 1), kindAt(index), hasLineBreak(gap));
    return kept.map((gap, index) => (!unordered && wouldCount(gap, index) ? '' : undefined));
  }
}
