// <!--old--><a/><b/>  →  <b/><!--older--><a/>    where a comment belongs to the next element, it goes with that one
import type { NormalTree } from '../../compare/normal-tree';
import type { Matching, Siblings } from './matching';

/**
 * For an unordered list in which each comment belongs to the next element, returns just the elements. Returns undefined
 * for any other list.
 */
export function withoutComments({ a, b }: Matching, x: number, { xs, ys, unordered }: Siblings): Siblings | undefined {
  if (!unordered || !a.rules.holds('commented', x)) return undefined;
  const [left, right] = [xs.filter((node) => a.tree.isElement(node)), ys.filter((node) => b.tree.isElement(node))];
  const holdsText = xs.some((node) => a.tree.isText(node)) || ys.some((node) => b.tree.isText(node));
  return holdsText ? undefined : { xs: left, ys: right, unordered };
}

/**
 * Pairs the comments before each pair of elements, working backwards from the element. Then pairs the comments at the
 * end of the list.
 */
export function matchComments(matching: Matching, { xs, ys }: Siblings): void {
  const { a, b } = matching;
  function pairBackwards(x: number | undefined, y: number | undefined): void {
    for (; x !== undefined && y !== undefined && a.kind(x) === b.kind(y); x = a.joinedTo(x), y = b.joinedTo(y))
      matching.pair(x, y, 'guess');
  }
  for (const x of xs)
    if (a.tree.isElement(x) && matching.inB(x) !== undefined)
      pairBackwards(a.joinedTo(x), b.joinedTo(matching.inB(x)!));
  const lastComment = ({ tree }: NormalTree, nodes: Int32Array): number | undefined =>
    nodes.length === 0 || tree.isElement(nodes.at(-1)!) ? undefined : nodes.at(-1)!;
  pairBackwards(lastComment(a, xs), lastComment(b, ys));
}
