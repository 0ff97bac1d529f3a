// <a><x>…</x></a><b/>  →  <a/><b><x>…</x></b>    x has moved
import { hashesOf } from '../../compare/normal-tree';
import { HashIndex } from '../../util/collections';
import { matchAnywhere } from './by-similarity';
import { State, type Matching, type Siblings } from './matching';

/** A changed element is followed to another parent only if it is this alike, and has this many values. */
const ALIKE = 0.7;
const FEWEST_VALUES = 3;

/** Up to this many nodes, a subtree is small. */
const SMALL = 6;

/**
 * Whether a small node without an identity has left one record while its like appears in another. If Ann loses
 * `<role>guest</role>` and Bob gains it, nothing has moved. A plist's key or value never moves without the other.
 */
export function isFieldOfAnotherRecord({ a, b, keysA, keysB }: Matching, x: number, y: number): boolean {
  if (keysA.declared.entriesIn(a.tree.parent(x)) || keysB.declared.entriesIn(b.tree.parent(y))) return true;
  const inNamesakes = keysA.localHash(a.tree.parent(x)) === keysB.localHash(b.tree.parent(y));
  return (
    inNamesakes &&
    a.tree.isElement(x) &&
    a.tree.after(x) - x <= SMALL &&
    keysA.usualField(x) === undefined &&
    !keysA.of(x)?.parts
  );
}

/** Pairs what was removed under one parent with what was added under another. */
export function matchAcrossParents(matching: Matching, removed: Int32Array, added: Int32Array): void {
  const { a, b } = matching;
  const pool: Siblings = { xs: removed, ys: added, unordered: true };
  const { xs, ys } = matching.leftovers(pool);
  if (xs.length === 0 || ys.length === 0) return;
  const inA = new HashIndex(hashesOf(a, xs));
  const inB = new HashIndex(hashesOf(b, ys));
  for (const x of xs) {
    // Of several small twins, nobody can say which went where.
    const hash = a.hashes[x];
    const isOnly = inA.only(hash) >= 0 && inB.only(hash) >= 0;
    if (!isOnly && a.tree.after(x) - x <= SMALL) continue;
    const moved = inB.take(
      hash,
      (at) => !isFieldOfAnotherRecord(matching, x, ys[at]) && matching.pairIdentical(x, ys[at]),
    );
    if (moved >= 0 && !isOnly) matching.set(x, State.Guess);
  }
  matchAnywhere(matching, pool, (x, y) => {
    const score =
      matching.similarity.namesakes(x, y) && !matching.similarity.keysDiffer(x, y)
        ? matching.similarity.clear(x, y)
        : 0;
    return score >= ALIKE &&
      matching.similarity.sketchA(x).values >= FEWEST_VALUES &&
      !isFieldOfAnotherRecord(matching, x, y)
      ? score
      : 0;
  });
  for (const x of xs) if (matching.inB(x) !== undefined) matching.set(x, State.Moved);
}
