// The edits between two lists of lines or words, for a person to read. The `diff` package finds the fewest edits, and
// puts a removal before an addition as readers expect. Our own search only takes over where that would be too slow.
import { diffArrays } from '#platform';
import { hashString } from '../kernel/hash';
import { commonSubsequence } from './sequence';

/** The items or characters `[fromA, toA)` were replaced by `[fromB, toB)`. */
export interface Edit {
  readonly fromA: number;
  readonly toA: number;
  readonly fromB: number;
  readonly toB: number;
}

/** The `diff` package takes time quadratic in the number of edits, so past this many we use `commonSubsequence`. */
const MOST_EDITS = 60;

/** For each hash of `a`, its position in `b`, or -1. */
function align(a: Int32Array, b: Int32Array): Int32Array {
  // `diffArrays` works on typed arrays too, which saves copying the hashes onto the JavaScript heap.
  const runs = diffArrays(a as unknown as number[], b as unknown as number[], { maxEditLength: MOST_EDITS });
  if (!runs) return commonSubsequence(a, b);
  const found = new Int32Array(a.length).fill(-1);
  let [inA, inB] = [0, 0];
  for (const { added, removed, count } of runs) {
    if (added) inB += count;
    else if (removed) inA += count;
    else for (const end = inA + count; inA < end;) found[inA++] = inB++;
  }
  return found;
}

/** The edits between two lists, given the hashes of their items. */
export function* editsByHash(
  a: Int32Array,
  b: Int32Array,
  isSame: (inA: number, inB: number) => boolean,
): Generator<Edit> {
  const found = align(a, b);
  for (let fromA = 0, fromB = 0, toA = 0; toA <= a.length; toA++) {
    const toB = toA < a.length ? found[toA] : b.length;
    if (toB < 0 || (toA < a.length && !isSame(toA, toB))) continue;
    if (toA > fromA || toB > fromB) yield { fromA, toA, fromB, toB };
    [fromA, fromB] = [toA + 1, toB + 1];
  }
}

/** The edits between two lists of lines or words. */
export const editsBetween = (a: readonly string[], b: readonly string[]): Iterable<Edit> =>
  editsByHash(Int32Array.from(a, hashString), Int32Array.from(b, hashString), (inA, inB) => a[inA] === b[inB]);

/** Splits edits into hunks. An edit joins the previous hunk if at most `reach` unchanged items lie between them. */
export function* inHunks<T extends Edit>(edits: Iterable<T>, reach: number): Generator<T[]> {
  let hunk: T[] = [];
  for (const edit of edits) {
    if (hunk.length > 0 && edit.fromB - hunk.at(-1)!.toB > reach) {
      yield hunk;
      hunk = [];
    }
    hunk.push(edit);
  }
  if (hunk.length > 0) yield hunk;
}

/** The smallest edit that covers both `p` and `q`. */
export const spanning = (p: Edit, q: Edit): Edit => ({
  fromA: Math.min(p.fromA, q.fromA),
  toA: Math.max(p.toA, q.toA),
  fromB: Math.min(p.fromB, q.fromB),
  toB: Math.max(p.toB, q.toB),
});
