// <a><x>…</x></a><b/>  →  <a/><b><x>…</x></b>    x has moved
import { hashesOf, type NormalTree } from '../../compare/normal-tree';
import { HashIndex } from '../../util/collections';
import { MOSTLY_ALIKE, NODES_OF_A_FIELD, VALUES_TO_FOLLOW } from '../tuning';
import { matchAnywhere } from './by-similarity';
import { State, type Matching, type Siblings } from './matching';

/** Nodes that moved out of a removed element are looked for at most this many levels down in it. */
const DEEPEST_MOVE = 3;

/**
 * Whether `x` and `y` are just similar fields of two different records, and so not a move. If Ann loses
 * `<role>guest</role>` and Bob gains it, nothing has moved. This applies to small elements without a key, and always to
 * either half of a record that is split over two siblings, like a plist's `<key>A</key><true/>`.
 */
export function isFieldOfAnotherRecord({ a, b, keysA, keysB }: Matching, x: number, y: number): boolean {
  if (keysA.declared.keyHolder(x) !== undefined || keysB.declared.keyHolder(y) !== undefined) return true;
  const inNamesakes = keysA.localName(a.tree.parent(x)) === keysB.localName(b.tree.parent(y));
  return (
    inNamesakes &&
    a.tree.isElement(x) &&
    a.tree.after(x) - x <= NODES_OF_A_FIELD &&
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
    // If several small nodes are equal, nobody can say which went where, so they are skipped.
    const hash = a.hashes[x];
    const isOnly = inA.only(hash) >= 0 && inB.only(hash) >= 0;
    if (!isOnly && a.tree.after(x) - x <= NODES_OF_A_FIELD) continue;
    const moved = inB.take(
      hash,
      (at) => !isFieldOfAnotherRecord(matching, x, ys[at]) && matching.pairIdentical(x, ys[at]),
    );
    if (moved >= 0 && !isOnly) matching.set(x, State.Guess);
  }
  matchAnywhere(matching, pool, (x, y) => scoreOfMove(matching, x, y));
  for (const x of xs) if (matching.inB(x) !== undefined) matching.set(x, State.Moved);
}

function scoreOfMove(matching: Matching, x: number, y: number): number {
  const { similarity } = matching;
  const score = similarity.namesakes(x, y) && !similarity.keysDiffer(x, y) ? similarity.clear(x, y) : 0;
  const isKnownAgain = score >= MOSTLY_ALIKE && similarity.sketchA(x).values >= VALUES_TO_FOLLOW;
  return isKnownAgain && !isFieldOfAnotherRecord(matching, x, y) ? score : 0;
}

/**
 * Pairs added elements with those inside removed ones, a level at a time:
 *
 *   <a/><div><list>…</list></div>  →  <a><list>…</list></a>    list has moved, and div is removed without it
 */
export function matchOutOfRemoved(matching: Matching, removed: Int32Array, added: Int32Array): void {
  const { a, b, keysA, keysB } = matching;
  const isLarge = ({ tree }: NormalTree, node: number): boolean => tree.after(node) - node > NODES_OF_A_FIELD;
  const ys = added.filter((y) => matching.inA(y) === undefined && isLarge(b, y));
  const names = new Set(ys.map((y) => keysB.localName(y)));
  let level = ys.length > 0 ? [...removed].filter((x) => !matching.is(x, State.Unwrapped)) : [];
  for (let depth = 0; depth < DEEPEST_MOVE && level.length > 0; depth++) {
    level = level.flatMap((x) => (matching.inB(x) === undefined && isLarge(a, x) ? [...a.children(x)] : []));
    const xs = Int32Array.from(level.filter((x) => isLarge(a, x) && names.has(keysA.localName(x))));
    matchAcrossParents(matching, xs, ys);
  }
}
