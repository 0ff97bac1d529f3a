// A merge by lines does not know what a record is, so it keeps one twice that both sides have moved or added.
import type { NormalTree } from '../compare/normal-tree';
import { keysOf, KeySource, type Keys } from '../diff/keys/keys';
import { mix } from '../kernel/hash';
import { HashIndex, IntList } from '../util/collections';
import { DOCUMENT } from '../xml/tree';

/** The keys that stand twice in a list, in the elements that `isNew` lets through. */
function doubledKeys(normal: NormalTree, keys: Keys, isNew: (element: number) => boolean): Set<number> {
  const doubled = new Set<number>();
  for (const pending = [DOCUMENT]; pending.length > 0;) {
    const seen = new Set<number>();
    for (const child of normal.children(pending.pop()!)) {
      const key = keys.of(child);
      const hash = key && key.source > KeySource.Chance ? mix(keys.localHash(child), key.hash) : undefined;
      if (hash !== undefined) (seen.has(hash) ? doubled : seen).add(hash);
      if (normal.tree.isElement(child) && isNew(child)) pending.push(child);
    }
  }
  return doubled;
}

function elementHashes({ tree, hashes }: NormalTree): Int32Array {
  const found = new IntList();
  for (let node = 1; node < tree.size; node++) if (tree.isElement(node)) found.push(hashes[node]);
  return found.view();
}

/** Whether a result has one key twice in a list, which neither side has. */
export function doublesKey(result: NormalTree, sides: readonly NormalTree[]): boolean {
  const keys = keysOf([...sides, result], sides.length);
  const known = sides.map((side) => new HashIndex(elementHashes(side)));
  const isNew = (element: number): boolean => known.every((index) => index.first(result.hashes[element]) < 0);
  const doubled = doubledKeys(result, keys[sides.length], isNew);
  if (doubled.size === 0) return false;
  const old = sides.map((side, at) => doubledKeys(side, keys[at], () => true));
  return [...doubled].some((key) => !old.some((keys) => keys.has(key)));
}
