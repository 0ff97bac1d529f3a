// <x id="1"/>  →  <new><y/><y/><x id="1"/></new>    x has moved into something new
import { hashesOf, Mark, type NormalTree } from '../../compare/normal-tree';
import { groupBy, IntList } from '../../util/collections';
import { DOCUMENT } from '../../xml/tree';
import type { Keys } from '../keys/keys';
import { isFieldOfAnotherRecord } from './across-parents';
import { openPairs } from './match';
import { State, type Matching } from './matching';

/** The unpaired elements in the subtrees at `tops`, in document order. Elements inside a paired element are skipped. */
function unpairedIn(
  normal: NormalTree,
  tops: readonly number[],
  partnerOf: (node: number) => number | undefined,
): Int32Array {
  const { tree } = normal;
  const found = new IntList();
  for (const top of tops) {
    for (let node = top, end = tree.after(top); node < end; node++) {
      if (partnerOf(node) !== undefined) node = tree.after(node) - 1;
      else if (tree.isElement(node) && !normal.has(node, Mark.Hidden)) found.push(node);
    }
  }
  return Int32Array.from(new Set(found.view())).sort();
}

/** An element's key without the element's name, so that it survives a rename. Undefined if it has no key of its own. */
function ownKey({ tree }: NormalTree, keys: Keys, node: number): string | undefined {
  const [field] = keys.ownFields(node);
  return field === undefined ? undefined : `${tree.name(field).local}=${tree.stringValue(field)}`;
}

export interface FarMoves {
  /** Whether any moved elements were paired. If so, the search must be repeated, as more may have moved inside them. */
  readonly found: boolean;
  /** Maps a removed element to the new element that has its key, where the two could not be paired. */
  readonly unfollowed: Map<number, number>;
}

/**
 * Finds the moves that a diff reports as a removal and an addition: an element that went into an added subtree, or a
 * small one that left a removed subtree. A merge must know that it moved, or it would duplicate the element or miss the
 * other side's edits in it. Pairs such elements if they are equal or have the same key, and adds their new ancestors to
 * `holders`.
 */
export function matchFarMoves(
  matching: Matching,
  removed: readonly number[],
  added: readonly number[],
  holders: Set<number>,
): FarMoves {
  const { a, b, keysA, keysB } = matching;
  let found = false;
  const unfollowed = new Map<number, number>();
  if (removed.length === 0) return { found, unfollowed };
  const xs = unpairedIn(a, removed, (x) => matching.inB(x));
  const ys = unpairedIn(b, [...added, ...matching.wrappers], (y) => matching.inA(y));
  const twinBy = <T>(before: readonly T[], after: readonly T[]): ((at: number) => number | undefined) => {
    const [inA, inB] = [before, after].map((values) => groupBy(values.keys(), (at) => values[at]));
    const isAlone = (value: T): boolean => inA.get(value)!.length === 1 && inB.get(value)?.length === 1;
    return (at) => (before[at] !== undefined && isAlone(before[at]) ? ys[inB.get(before[at])![0]] : undefined);
  };
  const equalTo = twinBy([...hashesOf(a, xs)], [...hashesOf(b, ys)]);
  const keyedAs = twinBy(
    Array.from(xs, (x) => ownKey(a, keysA, x)),
    Array.from(ys, (y) => ownKey(b, keysB, y)),
  );
  const tops = new Set(removed);
  const taken = new Uint8Array(b.tree.size);
  for (let at = 0, skipTo = 0; at < xs.length; at++) {
    const x = xs[at];
    if (x < skipTo) continue;
    // Equal content shows a move only if `x` was removed by itself, has several children, or is an only child.
    // Otherwise it is a small field that a removed record and an added one may just happen to share.
    const telling = tops.has(x) || a.children(x).length > 1 || a.children(a.tree.parent(x)).length === 1;
    const isFree = (y: number | undefined): y is number =>
      y !== undefined && !taken[y] && !holders.has(y) && !matching.wrappers.has(y);
    const [twin, namesake] = [telling ? equalTo(at) : undefined, keyedAs(at)];
    const y =
      isFree(twin) && matching.equality.same(x, twin)
        ? twin
        : isFree(namesake) && matching.similarity.plausible(x, namesake) > 0
          ? namesake
          : undefined;
    if (y !== undefined && isFieldOfAnotherRecord(matching, x, y)) continue;
    if (y === undefined || matching.is(x, State.Unwrapped) || enclosesPair(matching, x, y)) {
      if (namesake !== undefined && !taken[namesake]) unfollowed.set(x, namesake);
      continue;
    }
    matching.pair(x, y, y === twin ? 'fact' : 'guess');
    found = true;
    matching.set(x, State.Moved);
    taken.fill(1, y, b.tree.after(y));
    const isNew = (node: number): boolean =>
      node !== DOCUMENT && matching.inA(node) === undefined && !holders.has(node);
    for (let up = b.tree.parent(y); isNew(up); up = b.tree.parent(up)) holders.add(up);
    skipTo = a.tree.after(x);
  }
  openPairs(matching);
  return { found, unfollowed };
}

function enclosesPair(matching: Matching, x: number, y: number): boolean {
  for (let node = x + 1; node < matching.a.tree.after(x); node++) if (matching.inB(node) !== undefined) return true;
  for (let node = y + 1; node < matching.b.tree.after(y); node++) if (matching.inA(node) !== undefined) return true;
  return false;
}
