// <v>1.00</v><v>2</v>  →  <v>1.01</v><v>2</v>    equal under --tolerance 0.1, though their hashes differ
import type { LenientEquality } from '../../compare/lenient/equality';
import { gapsOf } from './by-similarity';
import type { Matching, Siblings } from './matching';

/** The search for a leniently equal pair skips at most this many siblings, counting both sides together. */
const REACH = 12;
/** The search has a budget of this many comparisons per sibling, so that it stays linear when it finds nothing. */
const TRIES = 4;

/**
 * Pairs leniently equal siblings from both ends of the list inwards. This runs first, so that a sibling is not paired
 * with an exactly equal one somewhere else.
 */
export function matchLenientEnds(matching: Matching, { xs, ys }: Siblings): void {
  const shorter = Math.min(xs.length, ys.length);
  let start = 0;
  while (start < shorter && matching.pairIdentical(xs[start], ys[start])) start++;
  for (let end = 1; start + end <= shorter && matching.pairIdentical(xs[xs.length - end], ys[ys.length - end]);) end++;
}

/** Within each stretch of unpaired siblings, pairs each with the nearest one that is leniently equal to it. */
export function matchLenientInPlace(matching: Matching, siblings: Siblings): void {
  for (const { xs, ys } of gapsOf(matching, siblings)) {
    let budget = REACH * REACH + TRIES * (xs.length + ys.length);
    for (let i = 0, j = 0; i < xs.length && j < ys.length; i++, j++) {
      search: for (let distance = 0; distance <= (budget > 0 ? REACH : 0); distance++) {
        for (let skipped = 0; skipped <= distance; skipped++, budget--) {
          const [x, y] = [i + skipped, j + distance - skipped];
          if (x >= xs.length || y >= ys.length || !matching.pairIdentical(xs[x], ys[y])) continue;
          [i, j] = [x, y];
          break search;
        }
      }
    }
  }
}

/**
 * Pairs as many leniently equal siblings as possible, wherever they are. Text is skipped, because it is paired later by
 * its position between its neighbours.
 */
export function matchLenientAnywhere(matching: Matching, siblings: Siblings, lenient: LenientEquality): void {
  const left = matching.leftovers(siblings);
  const xs = left.xs.filter((x) => !matching.a.tree.isText(x));
  if (xs.length === 0) return;
  lenient
    .maximumMatching(xs, left.ys)
    .forEach((partner, at) => partner >= 0 && matching.link(xs[partner], left.ys[at], true));
}
