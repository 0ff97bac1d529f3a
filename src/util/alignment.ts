// Weighted alignment: pairs the items of two lists, keeping their order, so that the pairs' scores add up to the most.
// It scores every possible pair, so it is for short lists. `sequence.ts` aligns long ones, but only by equal items.

/**
 * Returns, for each item of the first list, the index of its partner in the second, or -1. Normally a pair that scores
 * 0 is left out. With `pairsAll`, every item of the first list gets a partner, so the second list must be at least as
 * long.
 */
export function bestPairs(
  lengthA: number,
  lengthB: number,
  score: (inA: number, inB: number) => number,
  pairsAll = false,
): Int32Array {
  // `totals` holds, for each (i, j), the best total score for the items from i and from j onwards. It is stored by
  // diagonals, because `pairsAll` needs only a few of them.
  const below = pairsAll ? 0 : lengthA;
  const width = below + lengthB - (pairsAll ? lengthA : 0) + 1;
  const totals = new Array<number>((lengthA + 1) * width).fill(0);
  const entry = (i: number, j: number): number => i * width + below + j - i;
  for (let i = lengthA - 1; i >= 0; i--) {
    const [first, last] = pairsAll ? [i, i + width - 1] : [0, lengthB - 1];
    for (let j = last; j >= first; j--) {
      const skippingA = pairsAll ? 0 : totals[entry(i + 1, j)];
      const skippingB = j < last ? totals[entry(i, j + 1)] : 0;
      totals[entry(i, j)] = Math.max(skippingA, skippingB, totals[entry(i + 1, j + 1)] + score(i, j));
    }
  }
  const partners = new Int32Array(lengthA).fill(-1);
  for (let i = 0, j = 0; i < lengthA && j < lengthB && (pairsAll || totals[entry(i, j)] > 0);) {
    const [total, own] = [totals[entry(i, j)], score(i, j)];
    if ((pairsAll || own > 0) && total === totals[entry(i + 1, j + 1)] + own) partners[i++] = j++;
    else if (!pairsAll && total === totals[entry(i + 1, j)]) i++;
    else j++;
  }
  return partners;
}
