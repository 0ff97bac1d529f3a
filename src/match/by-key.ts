import { HashIndex } from '../base/collections';
import { NONE } from '../tree/tree';
import type { Keys } from './keys';
import type { Matching, Siblings } from './matching';

function keyed(keys: Keys, nodes: Int32Array): { nodes: Int32Array; hashes: Int32Array } {
  const fields = nodes.map((node) => keys.uniqueField(node));
  return {
    nodes: nodes.filter((_, i) => fields[i] !== NONE),
    hashes: fields.filter((field) => field !== NONE).map((field) => keys.hash(field)),
  };
}

/** Pairs elements that have the same name and the same key. */
export function matchByKey(matching: Matching, siblings: Siblings): void {
  const { xs, ys } = matching.leftovers(siblings);
  if (xs.length === 0 || ys.length === 0) return;
  const left = keyed(matching.keysA, xs);
  if (left.nodes.length === 0) return;
  const right = keyed(matching.keysB, ys);
  const inA = new HashIndex(left.hashes);
  const inB = new HashIndex(right.hashes);
  left.hashes.forEach((hash, i) => {
    const j = inB.only(hash);
    if (j >= 0 && inA.only(hash) === i) matching.pair(left.nodes[i], right.nodes[j]);
  });
}
