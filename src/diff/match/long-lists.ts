import { hashesOf } from '../../compare/normal-tree';
import { HashIndex, IntList, ROOMY } from '../../util/collections';
import { FEW_CHANGES, MOST_TWINS, NEAR } from '../tuning';
import { State, type Matching, type Positions, type Siblings } from './matching';

/** Only lists of at least this many siblings are passed to `abridged` and `markCommon`. */
export const LONG_LIST = 200;
/**
 * Shortens the runs of siblings that are already paired in order, so that the cost of later passes depends on the
 * number of edits and not on the length of the list. A later pass marks as few siblings as possible as moved, so a run
 * that was cut too short could seem to have moved itself. To prevent that, a run keeps one pair more than the unpaired
 * siblings could still form.
 */
export function abridged({ xs, ys, unordered }: Siblings, [leftX, leftY]: Positions): Siblings {
  const most = Math.min(leftX.length, leftY.length) + 1;
  const [keptXs, keptYs] = [new IntList(), new IntList()];
  for (let i = 0, j = 0, p = 0, q = 0; i < xs.length || j < ys.length;) {
    for (; p < leftX.length && leftX[p] === i; p++) keptXs.push(xs[i++]);
    for (; q < leftY.length && leftY[q] === j; q++) keptYs.push(ys[j++]);
    const run = Math.min((p < leftX.length ? leftX[p] : xs.length) - i, (q < leftY.length ? leftY[q] : ys.length) - j);
    keptXs.append(xs, i, i + Math.min(run, most));
    keptYs.append(ys, j, j + Math.min(run, most));
    i += run;
    j += run;
  }
  return { xs: keptXs.view(), ys: keptYs.view(), unordered };
}

/**
 * Among many equal siblings, a removal and a distant insertion look like a move by chance. This pairs such siblings if
 * they are near each other, and marks the rest as `Common`, so that they are never reported as moved far.
 */
export function markCommon(matching: Matching, siblings: Siblings, [leftX, leftY]: Positions): void {
  const { a, b } = matching;
  if (leftX.length === 0 || leftY.length === 0 || leftX.length > FEW_CHANGES * siblings.xs.length) return;
  const [xs, ys] = [leftX.map((at) => siblings.xs[at]), leftY.map((at) => siblings.ys[at])];
  const all = hashesOf(a, siblings.xs);
  const inA = new HashIndex(hashesOf(a, xs), ROOMY);
  const twins = new Int32Array(xs.length);
  for (const at of inA.sharedBy(all)) twins[inA.first(all[at])]++;
  const isCommon = (x: number): boolean => twins[inA.first(a.hashes[x])] > MOST_TWINS && !a.tree.isText(x);
  if (!xs.some(isCommon)) return;
  // For each leftover, how many paired siblings stand before it.
  const [ranksX, ranksY] = [leftX, leftY].map((left) => left.map((position, at) => position - at));
  for (let i = 0, from = 0; i < xs.length; i++) {
    if (!isCommon(xs[i])) continue;
    while (ranksY[from] < ranksX[i] - NEAR || matching.inA(ys[from]) !== undefined) from++;
    let paired = false;
    for (let j = from; !paired && j < from + NEAR && ranksY[j] <= ranksX[i] + NEAR; j++) {
      paired =
        matching.inA(ys[j]) === undefined &&
        a.hashes[xs[i]] === b.hashes[ys[j]] &&
        matching.pairIdentical(xs[i], ys[j]);
    }
    if (!paired) matching.set(xs[i], State.Common);
  }
}
