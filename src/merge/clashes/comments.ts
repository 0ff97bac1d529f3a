// A new comment is about the element next to it, and must not end up next to a different one.
import { Mark } from '../../compare/normal-tree';
import { cached } from '../../util/collections';
import { hasLineBreak } from '../../util/text';
import { elementAfter, elementBefore } from '../../xml/neighbours';
import { DOCUMENT, Kind } from '../../xml/tree';
import type { Side } from '../side';
import type { Sides } from '../sides';
import { clashOf, type Clash } from './clash';

/**
 * The element that a comment is about: the one whose line it ends, or else the one below it. Returns undefined for a
 * comment that is followed by an empty line, is inside text, or holds commented-out markup.
 */
function subjectOf({ tree, normal }: Side, comment: number): number | undefined {
  if (tree.kind(comment) !== Kind.Comment || /<\w[^]*>/.test(tree.value(comment))) return undefined;
  const parent = tree.parent(comment);
  if (parent === DOCUMENT || normal.has(parent, Mark.HasText)) return undefined;
  const [before, after] = [elementBefore(tree, comment), elementAfter(tree, comment)];
  const upToNext = tree.slice(tree.end(comment), after === undefined ? tree.contentEnd(parent) : tree.start(after));
  const endsLine = /^[ \t]*[\r\n]/.test(upToNext);
  if (before !== undefined && endsLine && !hasLineBreak(tree.slice(tree.end(before), tree.start(comment))))
    return before;
  return /\n[ \t\r]*\n/.test(upToNext) ? undefined : after;
}

/** The comments that a side has put on an element which the other side has removed. */
export function orphanedComments(sides: Sides, side: Side): Clash[] {
  const other = sides.other(side);
  const isAddedByBoth = (comment: number): boolean =>
    other.revision.added.some(
      (node) => other.tree.kind(node) === Kind.Comment && other.tree.value(node) === side.tree.value(comment),
    );
  return side.revision.added.flatMap((comment) => {
    const subject = subjectOf(side, comment);
    const x = subject === undefined ? undefined : side.matching.inA(subject);
    if (
      x === undefined ||
      other.node(x) !== undefined ||
      other.node(sides.base.tree.parent(x)) === undefined ||
      isAddedByBoth(comment)
    )
      return [];
    return clashOf(
      sides,
      'remove',
      x,
      { side, node: subject, ids: [side.id(comment)] },
      { side: other, node: undefined, ids: [x] },
    );
  });
}

/**
 * Reorders a merged list so that each new comment stays next to its element, even if the other side has moved that
 * element or inserted another one between the two.
 */
export function withCommentsAtSubjects(sides: Sides, ids: number[]): number[] {
  const holderOf = (id: number): Side => (sides.ours.node(id) === undefined ? sides.theirs : sides.ours);
  const isElement = (id: number): boolean => holderOf(id).tree.isElement(holderOf(id).node(id)!);
  const [leading, trailing] = [new Map<number, number[]>(), new Map<number, number[]>()];
  const displaced = new Set<number>();
  ids.forEach((id, at) => {
    const side = holderOf(id);
    const node = sides.isBase(id) ? undefined : subjectOf(side, side.node(id)!);
    if (node === undefined) return;
    const [subject, step] = [side.id(node), Math.sign(node - side.node(id)!)];
    while ((at += step) in ids && !isElement(ids[at]));
    if (ids[at] === subject || !ids.includes(subject)) return;
    cached(step > 0 ? leading : trailing, subject, () => []).push(id);
    displaced.add(id);
  });
  if (displaced.size === 0) return ids;
  return ids.flatMap((id) => (displaced.has(id) ? [] : [...(leading.get(id) ?? []), id, ...(trailing.get(id) ?? [])]));
}
