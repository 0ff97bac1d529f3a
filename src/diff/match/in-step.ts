// <name>A</name><age>1</age>  →  <name>A</name><age>2</age>    the fields pair up one by one
import { Mark, type NormalTree } from '../../compare/normal-tree';
import { Kind } from '../../xml/tree';
import { isOneLevelOff } from './levels';
import type { Matching } from './matching';

/** Longer lists go through the full passes. */
const MOST_SIBLINGS = 32;

/**
 * A fast path for the commonest case: both records have the same field names in the same order, and each changed field
 * is the only one of its name. Pairs all children and returns true, or pairs none and returns false.
 */
export function matchInStep(matching: Matching, parentA: number, parentB: number): boolean {
  const { a, b, similarity } = matching;
  const xs = firstChildren(a, parentA);
  const ys = firstChildren(b, parentB);
  const count = xs.length;
  if (count > MOST_SIBLINGS || count !== ys.length) return false;
  // Bit `n` is set if the two children at position `n` are equal.
  let equal = 0;
  for (let at = 0; at < count; at++) {
    const x = xs[at];
    const y = ys[at];
    if (!similarity.namesakes(x, y)) return false;
    if (a.hashes[x] === b.hashes[y] && matching.areEqual(x, y)) {
      equal |= 1 << at;
      continue;
    }
    for (let other = 0; other < count; other++) if (other !== at && similarity.namesakes(xs[other], y)) return false;
    if (a.kind(x) === Kind.Element && (similarity.keysDiffer(x, y) || mayEnclose(matching, x, y))) return false;
  }
  for (let at = 0; at < count; at++) {
    if (equal & (1 << at)) matching.link(xs[at], ys[at], true);
    else matching.pair(xs[at], ys[at], 'fact');
  }
  return true;
}

/** The children that count. Stops after `MOST_SIBLINGS + 1`, which is enough to show that there are too many. */
function firstChildren(normal: NormalTree, parent: number): number[] {
  const { tree } = normal;
  const children = [];
  for (let child = tree.firstChild(parent), end = tree.after(parent); child < end; child = tree.after(child))
    if (!normal.has(child, Mark.Hidden) && children.push(child) > MOST_SIBLINGS) break;
  return children;
}

/** Whether one of two elements seems to match the other's first child, so that the other may be a wrapper around it. */
function mayEnclose(matching: Matching, x: number, y: number): boolean {
  const { a, b } = matching;
  const innerX = a.skipHidden(a.tree.firstChild(x), a.tree.after(x));
  const innerY = b.skipHidden(b.tree.firstChild(y), b.tree.after(y));
  return a.hashes[innerX] === b.hashes[y] || b.hashes[innerY] === a.hashes[x] || isOneLevelOff(matching, x, y);
}
