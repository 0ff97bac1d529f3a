import { diffArrays } from '#platform';
import { hashString } from '../../kernel/hash';
import { commonSubsequence } from '../../util/sequence';

/** The items or characters `[fromA, toA)` gave way to `[fromB, toB)`. */
export interface Edit {
  readonly fromA: number;
  readonly toA: number;
  readonly fromB: number;
  readonly toB: number;
}

/** The search of `diff` is quadratic in the number of edits, so past this many ours takes over, which has a budget. */
const MOST_EDITS = 60;

/** For each item of `a`, its position in `b`, or -1. */
function align(a: readonly string[], b: readonly string[]): ArrayLike<number> {
  const runs = diffArrays([...a], [...b], { maxEditLength: MOST_EDITS });
  if (!runs) return commonSubsequence(Int32Array.from(a, hashString), Int32Array.from(b, hashString));
  let next = 0;
  return runs.flatMap(({ added, removed, value }) => {
    if (added) next += value.length;
    return added ? [] : value.map(() => (removed ? -1 : next++));
  });
}

/** The edits between two lists of lines or words. */
export function editsBetween(a: readonly string[], b: readonly string[]): Edit[] {
  const found = align(a, b);
  const edits: Edit[] = [];
  for (let fromA = 0, fromB = 0, toA = 0; toA <= a.length; toA++) {
    const toB = toA < a.length ? found[toA] : b.length;
    if (toB < 0 || a[toA] !== b[toB]) continue;
    if (toA > fromA || toB > fromB) edits.push({ fromA, toA, fromB, toB });
    [fromA, fromB] = [toA + 1, toB + 1];
  }
  return edits;
}

/** Groups edits that have at most `reach` items between them. */
export function inHunks<T extends Edit>(edits: readonly T[], reach: number): T[][] {
  const hunks: T[][] = [];
  edits.forEach((edit, at) => {
    if (at === 0 || edit.fromB - edits[at - 1].toB > reach) hunks.push([]);
    hunks.at(-1)!.push(edit);
  });
  return hunks;
}

/** The smallest edit that holds two others. */
export const spanning = (p: Edit, q: Edit): Edit => ({
  fromA: Math.min(p.fromA, q.fromA),
  toA: Math.max(p.toA, q.toA),
  fromB: Math.min(p.fromB, q.fromB),
  toB: Math.max(p.toB, q.toB),
});
