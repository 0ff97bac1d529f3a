// <p>one two three</p>  →  <p>new</p><p>one two four</p>    the p with the most words in common has changed
import { bestPairs } from '../../util/alignment';
import { lastWhere } from '../../util/collections';
import { longestIncreasing } from '../../util/sequence';
import { MOSTLY_ALIKE } from '../tuning';
import { matchRenamed } from './by-content';
import { State, type Matching, type Siblings } from './matching';

type Score = (x: number, y: number) => number;

/** All possible pairs are scored only if there are at most `WINDOW * WINDOW` of them. */
const WINDOW = 48;
/**
 * Longer lists are cut into windows of this size. Small ones are enough, because the `Nominator` has already found the
 * pairs that are far apart.
 */
const LEAN_WINDOW = 8;

const fitsWindow = ({ xs, ys }: Siblings): boolean => xs.length * ys.length <= WINDOW * WINDOW;

/** The stretches of unpaired siblings between pairs that keep their order. */
export function gapsOf(matching: Matching, siblings: Siblings): Siblings[] {
  const { xs, ys, unordered } = matching.leftovers(siblings);
  if (xs.length === 0 || ys.length === 0) return [];
  if (unordered) return [{ xs, ys, unordered }];
  const partners = siblings.xs.map((x) => matching.inB(x) ?? -1);
  const anchors = longestIncreasing(partners);
  const gapOfX = (x: number): number => lastWhere(anchors.length, (k) => siblings.xs[anchors[k]] < x);
  const gapOfY = (y: number): number => lastWhere(anchors.length, (k) => partners[anchors[k]] < y);
  const [gapsX, gapsY] = [xs.map(gapOfX), ys.map(gapOfY)];
  const gaps = [];
  for (let i = 0, j = 0; i < xs.length && j < ys.length;) {
    const gap = Math.min(gapsX[i], gapsY[j]);
    const [fromI, fromJ] = [i, j];
    while (gapsX[i] === gap) i++;
    while (gapsY[j] === gap) j++;
    if (i > fromI && j > fromJ) gaps.push({ xs: xs.subarray(fromI, i), ys: ys.subarray(fromJ, j), unordered });
  }
  return gaps;
}

/** Makes the pairs with the highest total score that keep their order. */
function pairInOrder(matching: Matching, { xs, ys }: Siblings, score: Score): void {
  const partners = bestPairs(xs.length, ys.length, (i, j) => score(xs[i], ys[j]));
  partners.forEach((partner, at) => partner >= 0 && matching.pair(xs[at], ys[partner], 'guess'));
}

/** How many leading attributes two elements have in common, up to the first that differs. */
function sharedLead({ a, b }: Matching, x: number, y: number): number {
  const most = Math.min(a.tree.firstChild(x) - x, b.tree.firstChild(y) - y) - 1;
  let count = 0;
  while (count < most && a.hashes[x + 1 + count] === b.hashes[y + 1 + count]) count++;
  return count;
}

/**
 * Pairs the candidates greedily, the highest score first. A tie goes to the pair that shares more leading attributes,
 * since the first attributes usually identify a record.
 */
function pairBestFirst(matching: Matching, candidates: { x: number; y: number; score: number }[]): void {
  candidates.sort((p, q) => q.score - p.score || sharedLead(matching, q.x, q.y) - sharedLead(matching, p.x, p.y));
  for (const { x, y, score } of candidates)
    if (score > 0 && matching.inB(x) === undefined && matching.inA(y) === undefined) matching.pair(x, y, 'guess');
}

function pairInAnyOrder(matching: Matching, { xs, ys }: Siblings, score: Score): void {
  const candidates = [...xs].flatMap((x) => [...ys].map((y) => ({ x, y, score: score(x, y) })));
  pairBestFirst(matching, candidates);
}

/**
 * Pairs siblings within each gap, which here is a stretch of unpaired siblings between two pairs that keep their order.
 * A long gap is cut into short windows that are matched separately, or is skipped if `whole` is set.
 */
function matchWithinGaps(matching: Matching, siblings: Siblings, score: Score, whole = false): void {
  const pairUp = siblings.unordered ? pairInAnyOrder : pairInOrder;
  for (const gap of gapsOf(matching, siblings)) {
    if (fitsWindow(gap)) pairUp(matching, gap, score);
    else if (!whole) {
      const windows = Math.ceil(Math.max(gap.xs.length, gap.ys.length) / LEAN_WINDOW);
      const part = (nodes: Int32Array, k: number): Int32Array =>
        nodes.subarray(Math.floor((k * nodes.length) / windows), Math.floor(((k + 1) * nodes.length) / windows));
      for (let k = 0; k < windows; k++) pairUp(matching, { ...gap, xs: part(gap.xs, k), ys: part(gap.ys, k) }, score);
    }
  }
}

/** Pairs nodes wherever they stand. In long lists, only nodes that share a rare word or value are scored. */
export function matchAnywhere(matching: Matching, siblings: Siblings, score: Score): void {
  const unpaired = matching.leftovers(siblings);
  const left = { ...unpaired, xs: unpaired.xs.filter((x) => !matching.is(x, State.Common)) };
  if (left.xs.length === 0 || left.ys.length === 0) return;
  if (fitsWindow(left)) return pairInAnyOrder(matching, left, score);
  const pairs = matching.nominator.pairsAmong(left);
  const candidates = [];
  for (let at = 0; at < pairs.length; at += 2) {
    const candidate = { x: pairs[at], y: pairs[at + 1], score: score(pairs[at], pairs[at + 1]) };
    if (candidate.score > 0) candidates.push(candidate);
  }
  pairBestFirst(matching, candidates);
}

/**
 * Pairs similar siblings wherever they are. In an ordered list that implies a move, so they must be more alike. Text is
 * skipped, because it is paired later by its position between its neighbours.
 */
function matchAlikeAnywhere(matching: Matching, siblings: Siblings): void {
  const { unordered } = siblings;
  matchAnywhere(matching, siblings, (x, y) => {
    const score = matching.a.tree.isText(x) ? 0 : matching.similarity.clear(x, y, unordered);
    return unordered || score >= MOSTLY_ALIKE ? score : 0;
  });
}

export function matchClearlyAlike(matching: Matching, siblings: Siblings): void {
  const left = matching.leftovers(siblings);
  // With one node left on each side there is nothing to choose between, and pairing by similarity might mistake a
  // wrapper for its content.
  if (left.xs.length <= 1 && left.ys.length <= 1) return matchRenamed(matching, left);
  matchWithinGaps(matching, siblings, (x, y) => matching.similarity.clear(x, y), true);
  matchAlikeAnywhere(matching, siblings);
}

/** Pairs the remaining siblings that are in the same place, where they need less in common. */
export function matchPlausible(matching: Matching, siblings: Siblings): void {
  matchWithinGaps(matching, siblings, (x, y) => matching.similarity.plausible(x, y));
  matchAlikeAnywhere(matching, siblings);
}
