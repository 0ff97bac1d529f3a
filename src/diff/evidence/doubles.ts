// A merge by lines does not know what a record is. If both sides have moved or added the same record, it may end up in
// the result twice.
import { Equality } from '../../compare/equal';
import { hashesOf, type NormalTree } from '../../compare/normal-tree';
import { HashIndex, IntList, repeatedIn } from '../../util/collections';
import { DOCUMENT } from '../../xml/tree';
import { KeySource } from '../keys/key';
import { keysOf, type Keys } from '../keys/keys';

/** The keys that occur twice among siblings. The search descends only into elements for which `isNew` is true. */
function doubledKeys(normal: NormalTree, keys: Keys, isNew: (element: number) => boolean): Set<string> {
  const doubled = new Set<string>();
  for (const pending = [DOCUMENT]; pending.length > 0;) {
    const children = normal.children(pending.pop()!);
    const hashes = children.map((child) => keys.of(child)?.hash ?? child);
    const [repeated, seen] = [repeatedIn(hashes), new Set<string>()];
    children.forEach((child, at) => {
      const key = repeated.has(hashes[at]) ? keys.of(child) : undefined;
      const identity = key && key.source > KeySource.Chance ? `${keys.localName(child)} ${key.value}` : undefined;
      if (identity !== undefined) (seen.has(identity) ? doubled : seen).add(identity);
      if (normal.tree.isElement(child) && isNew(child)) pending.push(child);
    });
  }
  return doubled;
}

/** Returns a function that tells whether an element of `result` has an equal element anywhere in `side`. */
function isAlsoIn(side: NormalTree, result: NormalTree): (element: number) => boolean {
  const [equality, elements] = [new Equality(result, side), new IntList()];
  for (let node = 1; node < side.tree.size; node++) if (side.tree.isElement(node)) elements.push(node);
  const index = new HashIndex(hashesOf(side, elements.view()));
  return (element) => {
    for (let at = index.first(result.hashes[element]); at >= 0; at = index.next(at))
      if (equality.same(element, elements.items[at])) return true;
    return false;
  };
}

/** Whether some list in the result has a duplicate key that is not a duplicate in either side. */
export function doublesKey(result: NormalTree, sides: readonly NormalTree[]): boolean {
  const keys = keysOf([...sides, result], sides.length);
  const known = sides.map((side) => isAlsoIn(side, result));
  const isNew = (element: number): boolean => !known.some((has) => has(element));
  const doubled = doubledKeys(result, keys[sides.length], isNew);
  if (doubled.size === 0) return false;
  const old = sides.map((side, at) => doubledKeys(side, keys[at], () => true));
  return [...doubled].some((key) => !old.some((keys) => keys.has(key)));
}
