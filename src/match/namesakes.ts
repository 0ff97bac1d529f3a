import { HashIndex } from '../base/collections';
import type { NormalTree } from '../normal/normal-tree';
import type { Keys } from './keys';
import type { Likeness } from './likeness';
import type { Matching, Siblings } from './matching';

function nameIndex(normal: NormalTree, keys: Keys, nodes: Int32Array): HashIndex {
  return new HashIndex(nodes.map((node) => (normal.tree.isElement(node) ? keys.localHash(node) : 0)));
}

/** Pairs elements that are the only sibling of their name in both documents: such a name is itself a key. */
export function matchOnlyNamesakes(matching: Matching, siblings: Siblings, likeness: Likeness): void {
  const { a, b, keysA, keysB } = matching;
  const left = matching.leftovers(siblings);
  if (left.xs.length === 0 || left.ys.length === 0) return;
  const leftInB = nameIndex(b, keysB, left.ys);
  let inA: HashIndex | undefined;
  let inB: HashIndex | undefined;
  for (const x of left.xs) {
    const name = keysA.localHash(x);
    const y = left.ys[leftInB.only(name)];
    if (!a.tree.isElement(x) || y === undefined || !b.tree.isElement(y)) continue;
    inA ??= nameIndex(a, keysA, siblings.xs);
    inB ??= nameIndex(b, keysB, siblings.ys);
    if (inA.only(name) < 0 || inB.only(name) < 0) continue;
    if (!likeness.keysDiffer(x, y) || likeness.plausible(x, y) > 0) matching.pair(x, y);
  }
}
