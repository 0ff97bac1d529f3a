// Small questions about one node that several steps of a merge ask.
import type { NormalTree } from '../compare/normal-tree';
import type { Span } from '../util/bytes';
import type { Tree } from '../xml/tree';

/** The bytes from the start of one node to the end of another. Unlike `markupSpan`, several can be held at once. */
export const writtenSpan = (tree: Tree, first: number, last = first): Span => ({
  bytes: tree.bytes,
  view: tree.view,
  start: tree.start(first),
  end: tree.end(last),
});

export const holdsElements = (normal: NormalTree, node: number): boolean =>
  normal.tree.isElement(node) && normal.children(node).some((child) => normal.tree.isElement(child));

/** The nearest element before a node among its siblings that `fits`, at most `reach` nodes back; or undefined. */
export function elementBefore(
  tree: Tree,
  node: number,
  fits?: (sibling: number) => boolean,
  reach = Infinity,
): number | undefined {
  const parent = tree.parent(node);
  for (let at = node - 1; at > parent && at > node - reach; at--)
    if (tree.parent(at) === parent && tree.isElement(at) && (!fits || fits(at))) return at;
  return undefined;
}

export function elementAfter(tree: Tree, node: number): number | undefined {
  for (let at = tree.after(node); at < tree.after(tree.parent(node)); at = tree.after(at))
    if (tree.isElement(at)) return at;
  return undefined;
}
