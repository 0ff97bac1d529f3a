import type { Tree } from './tree';

/** The nearest preceding sibling element that passes `fits` and is less than `reach` nodes back, or undefined. */
export function elementBefore(
  tree: Tree,
  node: number,
  fits?: (sibling: number) => boolean,
  reach = Infinity,
): number | undefined {
  for (let at = tree.previous(node); at !== undefined && at > node - reach; at = tree.previous(at))
    if (tree.isElement(at) && (!fits || fits(at))) return at;
  return undefined;
}

export function elementAfter(tree: Tree, node: number): number | undefined {
  for (let at = tree.next(node); at !== undefined; at = tree.next(at)) if (tree.isElement(at)) return at;
  return undefined;
}

export const holdsElements = (tree: Tree, node: number): boolean =>
  tree.isElement(node) && tree.children(node).some((child) => tree.isElement(child));
