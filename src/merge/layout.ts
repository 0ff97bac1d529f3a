// The formatting of a merged element: how its tags are written, and the whitespace between its children, which must not
// turn into text. Each is taken from ours, unless only theirs has changed it.
import { Mark, type NormalTree } from '../compare/normal-tree';
import { gapBefore, isGap, isPadded, separatesWords } from '../compare/whitespace';
import { firstKind, keptGap, lastKind, type ElementDraft } from '../patch/edit/draft';
import { childIndent, indentUnit } from '../patch/edit/indentation';
import { sameBytes, type Span } from '../util/bytes';
import { normalizeLineEnds } from '../util/text';
import { DOCUMENT, Kind, type Tree } from '../xml/tree';
import type { Side } from './side';

const indentation = (normal: NormalTree, gap: number | undefined): string =>
  gap !== undefined && normal.tree.hasLineBreak(gap) ? normal.tree.value(gap) : '';

/** The line break and indentation before a node, or ''. */
export const breakBefore = (normal: NormalTree, node: number | undefined): string =>
  node === undefined ? '' : indentation(normal, gapBefore(normal.tree, node));

export function breakBeforeEndTag(normal: NormalTree, element: number | undefined): string {
  const { tree } = normal;
  if (element === undefined) return '';
  const last = tree.after(element) - 1;
  return tree.parent(last) === element && isGap(tree, last) ? indentation(normal, last) : '';
}

/**
 * The bytes from the start of `first` to the end of `last`. Unlike `markupSpan`, this returns a new object each time,
 * so several spans can be held at once.
 */
export const writtenSpan = (tree: Tree, first: number, last = first): Span => ({
  bytes: tree.bytes,
  view: tree.view,
  start: tree.start(first),
  end: tree.end(last),
});

/** Whether a side has an element of the base byte for byte. */
export const isUntouched = (base: Tree, x: number, { tree }: Side, node: number): boolean =>
  sameBytes(writtenSpan(base, x), writtenSpan(tree, node));

/** Given the three versions of something, whether only theirs has changed it. */
const isTheirs = <T>([base, ours, theirs]: readonly T[]): boolean => base === ours && ours !== theirs;

export function mergedUnit(trees: readonly Tree[]): string | undefined {
  const units = trees.map(indentUnit);
  return isTheirs(units) ? units[2] : undefined;
}

/** Whether only theirs has changed how an element's tags are written: their blanks, quotes or order of attributes. */
export function hasTheirTags(trees: readonly Tree[], nodes: readonly number[]): boolean {
  const shapeOf = (tree: Tree, at: number): string =>
    tree.slice(tree.start(nodes[at]), tree.contentStart(nodes[at])).replace(/(["'])[^]*?\1/g, '$1');
  return isTheirs(trees.map(shapeOf).map(normalizeLineEnds));
}

/**
 * Whether an element has no text, and each gap (the whitespace between its children) contains a line break. One such
 * gap can replace another without changing the meaning.
 */
export const isOnLines = (normal: NormalTree, element: number): boolean =>
  !holdsMoreThanGaps(normal, element) &&
  normal.tree.children(element).every((node) => !isGap(normal.tree, node) || normal.tree.hasLineBreak(node));

/**
 * Given the whitespace before a node in the base, ours and theirs, returns that of theirs if only theirs changed it.
 */
export const theirGap = (gaps: readonly string[]): string | undefined => (isTheirs(gaps) ? gaps[2] : undefined);

/** The indentation of an element's children in theirs, if only theirs has changed it. */
export function theirIndent(trees: readonly Tree[], nodes: readonly number[]): string | undefined {
  const indents = trees.map((tree, at) => childIndent(tree, nodes[at]));
  return isTheirs(indents) && indents[0] !== undefined ? indents[2] : undefined;
}

/** Whether an element has text, or indentation written as CDATA. Neither can be replaced by plain whitespace. */
export function holdsMoreThanGaps(normal: NormalTree, element: number): boolean {
  const { tree } = normal;
  for (let at = element + 1, end = tree.after(element); at < end; at = tree.after(at))
    if (tree.kind(at) === Kind.CData) return true;
  return normal.has(element, Mark.HasText);
}

/**
 * `written` is the whitespace before a child that is being inserted. If it has blank lines, returns it with the
 * indentation of the child's new siblings. Otherwise returns undefined.
 */
export function withBlankLines(written: string, { tree, origin }: ElementDraft): string | undefined {
  const indent = /\n[^]*\n/.test(written) && origin !== DOCUMENT ? childIndent(tree, origin!) : undefined;
  return indent === undefined ? undefined : written.replace(/[ \t]*$/, indent);
}

/**
 * Keeps spaces between children from turning into text. A space between two elements counts as text unless the parent's
 * content begins with whitespace. So if the parent had such leading whitespace, it is kept, and otherwise the spaces
 * are removed.
 */
export function keepSpacesHarmless(parent: ElementDraft): void {
  const { tree, origin, children } = parent;
  const first = tree.firstChild(origin!);
  if (children.length === 0 || first >= tree.after(origin!)) return;
  const padded = isPadded(tree, origin!);
  if (padded && keptGap(parent, 0) === undefined && (children[0].inPlace || !tree.hasLineBreak(first)))
    children[0].gap ||= tree.value(first);
  for (let at = 1; !padded && at < children.length; at++) {
    const gap = keptGap(parent, at);
    if (
      gap !== undefined &&
      separatesWords(lastKind(children[at - 1]), firstKind(children[at]), tree.hasLineBreak(gap))
    )
      children[at].gap = '';
  }
}
