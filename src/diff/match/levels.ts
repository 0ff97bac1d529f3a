// Nested elements of the same name look very alike, since the outer one holds all the words of the inner one. Their
// start tags tell the levels apart:
//
//   <div class="row">…</div>  →  <div id="new"><div class="row">…</div></div>    the row is still the row
import type { NormalTree } from '../../compare/normal-tree';
import type { Matching } from './matching';

/** Whether two elements have the same local name and the same attributes, of which there is at least one. */
function sameStartTag(first: NormalTree, x: number, second: NormalTree, y: number): boolean {
  if (!first.tree.isElement(x) || !second.tree.isElement(y) || first.tree.name(x).local !== second.tree.name(y).local)
    return false;
  const [own, other] = [first.attributes(x), second.attributes(y)];
  const isInOther = (node: number): boolean => other.some((each) => second.hashes[each] === first.hashes[node]);
  return own.length > 0 && own.length === other.length && own.every(isInOther);
}

/** The first child of an element that is an element too. */
function firstElement({ tree }: NormalTree, parent: number): number | undefined {
  for (let child = tree.firstChild(parent); child < tree.after(parent); child = tree.after(child))
    if (tree.isElement(child)) return child;
  return undefined;
}

/**
 * Whether `inner` corresponds to the first child element of `outer` rather than to `outer` itself. That child must have
 * the same start tag as `inner`, and neither `outer` nor the first child element of `inner` may have it too.
 */
export function belongsOneLevelDown(own: NormalTree, inner: number, other: NormalTree, outer: number): boolean {
  const child = firstElement(other, outer);
  if (child === undefined || !sameStartTag(own, inner, other, child)) return false;
  const next = firstElement(own, inner);
  return !sameStartTag(own, inner, other, outer) && (next === undefined || !sameStartTag(own, next, other, child));
}

/** Whether one of the two elements corresponds to the other's first child, so that the two must not be paired. */
export const isOneLevelOff = ({ a, b }: Matching, x: number, y: number): boolean =>
  belongsOneLevelDown(a, x, b, y) || belongsOneLevelDown(b, y, a, x);
