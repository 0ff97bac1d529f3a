// <key>A</key><true/><key>B</key><true/>  →  <key>B</key><false/><key>A</key><true/>    each value goes with its key
import { groupBy } from '../../util/collections';
import type { Matching, Siblings } from './matching';

/**
 * Pairs the elements of two lists by their keys alone, if each record is split over two siblings, as in a plist's dict.
 * Returns the children that are not elements, or undefined if the lists cannot be matched this way.
 */
export function matchSplitRecords(
  matching: Matching,
  { xs, ys, unordered }: Siblings,
  x: number,
  y: number,
): Siblings | undefined {
  const { a, b, keysA, keysB } = matching;
  if (!keysA.declared.hasSplitRecords(x) || !keysB.declared.hasSplitRecords(y)) return undefined;
  const [left, right] = [xs.filter((node) => a.tree.isElement(node)), ys.filter((node) => b.tree.isElement(node))];
  // A placeholder cannot serve as a key, so a list that has one as a key is left to the other passes.
  if (left.some((node) => matching.lenient?.holdsPlaceholder(keysA.declared.keyHolder(node)!))) return undefined;
  const byIdentity = groupBy(right.reverse(), (node) => keysB.identity(node));
  for (const node of left) {
    const partner = byIdentity.get(keysA.identity(node))?.pop();
    if (partner !== undefined) matching.pair(node, partner, 'fact');
  }
  return {
    xs: xs.filter((node) => !a.tree.isElement(node)),
    ys: ys.filter((node) => !b.tree.isElement(node)),
    unordered,
  };
}
