// <title>A</title><p/>  →  <p/><title>B</title>    the only title is still the title
import type { NormalTree } from '../../compare/normal-tree';
import { HashIndex } from '../../util/collections';
import type { Keys } from '../keys/keys';
import type { Matching, Siblings } from './matching';

function nameIndex(normal: NormalTree, keys: Keys, nodes: Int32Array): HashIndex {
  return new HashIndex(nodes.map((node) => (normal.tree.isElement(node) ? keys.localName(node) : 0)));
}

/** Pairs elements that are the only sibling of their name in both documents: such a name is itself a key. */
export function matchOnlyNamesakes(matching: Matching, siblings: Siblings, all: Siblings): void {
  const { a, b, keysA, keysB } = matching;
  const left = matching.leftovers(siblings);
  if (left.xs.length === 0 || left.ys.length === 0) return;
  const [inA, inB] = [nameIndex(a, keysA, left.xs), nameIndex(b, keysB, left.ys)];
  const candidates = new Map<number, [number, number]>();
  for (const x of left.xs) {
    const name = keysA.localName(x);
    const y = left.ys[inB.only(name)];
    if (a.tree.isElement(x) && inA.only(name) >= 0 && y !== undefined && b.tree.isElement(y))
      candidates.set(name, [x, y]);
  }
  for (const [side, keys, nodes] of [
    [0, keysA, all.xs],
    [1, keysB, all.ys],
  ] as const) {
    for (let at = 0; at < nodes.length && candidates.size > 0; at++) {
      const name = keys.localName(nodes[at]);
      if (candidates.get(name)?.[side] !== nodes[at]) candidates.delete(name);
    }
  }
  for (const [x, y] of candidates.values()) {
    if (!matching.similarity.keysDiffer(x, y)) matching.pair(x, y, 'fact');
    else if (matching.similarity.plausible(x, y) > 0) matching.pair(x, y, 'guess');
  }
}

/** Pairs the two root elements, however much they differ. */
export function matchRoots(matching: Matching, siblings: Siblings): void {
  const xs = siblings.xs.filter((x) => matching.a.tree.isElement(x));
  const ys = siblings.ys.filter((y) => matching.b.tree.isElement(y));
  if (xs.length !== 1 || ys.length !== 1) return;
  if (matching.inB(xs[0]) === undefined && matching.inA(ys[0]) === undefined) matching.pair(xs[0], ys[0], 'fact');
}
