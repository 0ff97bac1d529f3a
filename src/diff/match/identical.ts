// <a/><b/><c/>  →  <b/><c/><a/>    b and c stay, and a is found in its new place
import { namesakes } from '../../compare/field-order';
import { hashesOf, type NormalTree } from '../../compare/normal-tree';
import { HashIndex, sortBy } from '../../util/collections';
import { commonSubsequence } from '../../util/sequence';
import { DOCUMENT } from '../../xml/tree';
import { matchLenientAnywhere, matchLenientEnds, matchLenientInPlace } from './lenient';
import { abridged, LONG_LIST, markCommon } from './long-lists';
import { State, type Matching, type Siblings } from './matching';
import { siblingsHoldText } from './order';

/** A run of at least this many siblings is quicker to compare as one range of bytes. */
const LONG_RUN = 8;
/** A list longer than this outgrows the processor's caches, so its nodes are prefetched, `AHEAD` at a time. */
const CACHED_LIST = 10_000;
const AHEAD = 64;
const CACHE_LINE = 64;

/** A copy of `nodes` in which the siblings between any two texts are sorted by hash. The texts stay in place. */
function sortBetweenText(normal: NormalTree, nodes: Int32Array): Int32Array {
  const sorted = nodes.slice();
  for (let from = 0, at = 0; at <= sorted.length; at++) {
    if (at < sorted.length && !normal.tree.isText(sorted[at])) continue;
    sortBy(sorted, from, at, normal.hashOf);
    from = at + 1;
  }
  return sorted;
}

/** Pairs equal siblings that keep their order. */
function matchInPlace(matching: Matching, siblings: Siblings): void {
  const { a, b } = matching;
  let { xs, ys } = siblings;
  if (siblings.unordered) {
    if (!xs.some((x) => a.tree.isText(x))) return;
    xs = sortBetweenText(a, xs);
    ys = sortBetweenText(b, ys);
  }
  const found = commonSubsequence(hashesOf(a, xs), hashesOf(b, ys));
  for (let from = 0, to = 1; from < xs.length; from = to++) {
    if (found[from] < 0) continue;
    while (to < xs.length && found[to] === found[to - 1] + 1) to++;
    if (to - from >= LONG_RUN && !siblings.unordered)
      matching.pairIdenticalRun(xs.subarray(from, to), ys.subarray(found[from], found[to - 1] + 1));
    else for (let at = from; at < to; at++) matching.pairIdentical(xs[at], ys[found[at]]);
  }
}

/**
 * Pairs equal siblings wherever they are. Text is skipped, because it is paired later by its position between its
 * neighbours.
 */
export function matchReordered(matching: Matching, siblings: Siblings): void {
  const { xs, ys } = matching.leftovers(siblings);
  if (xs.length === 0 || ys.length === 0) return;
  const { a, b } = matching;
  const index = new HashIndex(hashesOf(b, ys));
  const shared = index.sharedBy(hashesOf(a, xs)).map((at) => xs[at]);
  let x = 0;
  const pairs = (position: number): boolean => matching.pairIdentical(x, ys[position]);
  for (let at = 0; at < shared.length; at++) {
    if (at % AHEAD === 0 && ys.length > CACHED_LIST) prefetch(matching, shared.subarray(at, at + AHEAD), ys, index);
    x = shared[at];
    if (!a.tree.isText(x) && !matching.is(x, State.Common)) index.take(a.hashes[x], pairs);
  }
}

/**
 * Loads the likely partners of `xs` into the processor's cache. In a long shuffled list each partner is a cache miss,
 * and many misses take no longer than one if the reads are issued together. The returned sum means nothing, but keeps
 * the reads from being optimized away.
 */
function prefetch(matching: Matching, xs: Int32Array, ys: Int32Array, index: HashIndex): number {
  const { a, b } = matching;
  const { tree } = b;
  const partners = xs.map((x) => index.first(a.hashes[x]));
  let sum = 0;
  for (let at = 0; at < partners.length; at++) partners[at] = partners[at] < 0 ? DOCUMENT : ys[partners[at]];
  for (const y of partners) sum |= b.hashes[y] | tree.kind(y) | tree.end(y) | tree.parent(y) | (matching.inA(y) ?? 0);
  for (const y of partners)
    for (let at = tree.start(y), end = Math.min(tree.end(y), at + 8 * CACHE_LINE); at < end; at += CACHE_LINE)
      sum |= tree.bytes[at];
  return sum;
}

/** Pairs the siblings that are equal. Returns the siblings that the later passes still need to see. */
export function matchEqual(matching: Matching, all: Siblings): Siblings {
  const { lenient } = matching;
  const { unordered } = all;
  if (lenient && !unordered) matchLenientEnds(matching, all);
  matchInPlace(matching, lenient ? matching.leftovers(all) : all);
  if (lenient && !unordered) matchLenientInPlace(matching, all);
  const left = !unordered && all.xs.length >= LONG_LIST ? matching.leftoverPositions(all) : undefined;
  const siblings = left ? abridged(all, left) : all;
  if (left && !lenient) markCommon(matching, all, left);
  if (lenient) matchLenientAnywhere(matching, siblings, lenient);
  else matchReordered(matching, siblings);
  return unordered && !siblingsHoldText(matching, all) ? matching.leftovers(all) : siblings;
}

/**
 * Like `matchEqual`, for lists where order matters only among siblings of the same name. The siblings of each name are
 * matched as a separate list.
 */
export function matchEqualFields(matching: Matching, { xs, ys }: Siblings): Siblings {
  const lists = namesakes(matching.a, xs, matching.b, ys).map(([left, right]) =>
    matchEqual(matching, { xs: left, ys: right, unordered: false }),
  );
  const together = (side: 'xs' | 'ys'): Int32Array => Int32Array.from(lists.flatMap((list) => [...list[side]])).sort();
  return { xs: together('xs'), ys: together('ys'), unordered: false };
}
