// Aligns two lists of hashes by their equal items. The search has a budget, so its time stays linear however much the
// lists differ, but it does not always find the fewest edits. `edits.ts` does that for output that a person will read.
import { HashIndex, IntList, lastWhere, ROOMY } from './collections';
import { endOfHunk, flagsOf, slideHunks } from './sliding';

/**
 * A Myers search tries up to this many edits (n edits take about n²/2 steps), and then settles for its best path so
 * far.
 */
const EDIT_BUDGET = 700;
/** The budget for each later search, once the first has shown that the lists differ a lot. It keeps the time linear. */
const LEAN_BUDGET = 40;

const { abs, max } = Math;

type Alignment = Readonly<Record<'a' | 'b' | 'found', Int32Array>>;
type Point = [inA: number, inB: number];

/** The indexes of a longest strictly increasing subsequence. Negative values are left out. */
export function longestIncreasing(values: ArrayLike<number>): Int32Array {
  const tails = new IntList();
  const previous = new Int32Array(values.length);
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value < 0) continue;
    const { items, length } = tails;
    const extend = length === 0 || values[items[length - 1]] < value;
    const place = extend ? length : lastWhere(length, (index) => values[items[index]] < value) + 1;
    previous[i] = place > 0 ? items[place - 1] : -1;
    if (extend) tails.push(i);
    else items[place] = i;
  }
  const chain = tails.view();
  for (let place = chain.length - 1; place > 0; place--) chain[place - 1] = previous[chain[place]];
  return chain;
}

/** After a mismatch, `markUnshared` looks this many items ahead for a place where the two lists agree again. */
const LOOK_AHEAD = 3;

/** Sets to 1 the mark of each hash that the other list lacks. */
export function markUnshared(a: Int32Array, b: Int32Array, marksA: Uint8Array, marksB: Uint8Array): void {
  // Most lists are nearly the same, so walk both in step, and look up only the few hashes that do not line up.
  const [strayA, strayB] = [new IntList(), new IntList()];
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    const same = sameFrom(a, i, a.length, b, j, b.length);
    i += same;
    j += same;
    let skipA = 1;
    let skipB = 1;
    for (let ahead = LOOK_AHEAD; ahead > 0 && i + ahead < a.length && j + ahead < b.length; ahead--) {
      if (a[i + ahead] === b[j]) [skipA, skipB] = [ahead, 0];
      else if (a[i] === b[j + ahead]) [skipA, skipB] = [0, ahead];
    }
    for (; skipA > 0 && i < a.length; skipA--) strayA.push(i++);
    for (; skipB > 0 && j < b.length; skipB--) strayB.push(j++);
  }
  const isSeenInB = markAbsent(a, strayA.view(), b, marksA);
  const unseen = strayB.view().filter((position) => !isSeenInB[position]);
  if (strayA.length < a.length) markAbsent(b, unseen, a, marksB);
  else for (const position of unseen) marksB[position] = 1;
}

/**
 * Sets `marks` to 1 at each of the `positions` in `own` whose hash is not in `other`. Returns a flag for each item of
 * `other`, which is 1 if its hash occurs at one of the `positions`.
 */
function markAbsent(own: Int32Array, positions: Int32Array, other: Int32Array, marks: Uint8Array): Uint8Array {
  const isFew = positions.length * ROOMY < other.length;
  const index = new HashIndex(
    positions.map((position) => own[position]),
    isFew ? ROOMY : undefined,
  );
  const isSeen = new Uint8Array(other.length);
  const isPresent = new Uint8Array(positions.length);
  if (positions.length > 0) for (const at of index.sharedBy(other)) isPresent[index.first(other[at])] = isSeen[at] = 1;
  for (let at = 0; at < positions.length; at++) {
    if (!isPresent[at]) marks[positions[at]] = 1;
    else if (index.next(at) >= 0) isPresent[index.next(at)] = 1;
  }
  return isSeen;
}

/** For each position in `a`, the position in `b` that holds the same hash in a long common subsequence, or -1. */
export function commonSubsequence(a: Int32Array, b: Int32Array): Int32Array {
  const found = new Int32Array(a.length).fill(-1);
  let endA = a.length;
  let endB = b.length;
  let start = 0;
  for (; start < endA && start < endB && a[start] === b[start]; start++) found[start] = start;
  while (endA > start && endB > start && a[endA - 1] === b[endB - 1]) found[--endA] = --endB;
  const reached = myers({ a, b, found }, [start, start], [endA, endB], EDIT_BUDGET);
  if (reached[0] < endA && reached[1] < endB) {
    found.fill(-1, start, endA);
    alignAroundAnchors({ a, b, found }, start, endA, endB);
  }
  slideHunksTogether({ a, b, found });
  return found;
}

/** Pairs the hashes that occur exactly once in each list as anchors, and runs a Myers search in each gap between. */
function alignAroundAnchors(alignment: Alignment, start: number, endA: number, endB: number): void {
  const { a, b, found } = alignment;
  const inB = new HashIndex(b.subarray(start, endB));
  const shared = inB.sharedBy(a.subarray(start, endA));
  const inA = new HashIndex(shared.map((at) => a[start + at]));
  const [isShared, twins] = [new Uint8Array(endA), new Int32Array(endA - start).fill(-1)];
  shared.forEach((at, index) => {
    isShared[start + at] = 1;
    if (inA.isOnly(index)) twins[at] = inB.only(a[start + at]);
  });
  let i = start;
  let j = start;
  const fillGap = (toA: number, toB: number): void => {
    let next = i;
    while (next < toA && !isShared[next]) next++;
    for (const any = next < toA; any && i < toA && j < toB;) {
      while (next < toA && (next < i || !isShared[next])) next++;
      // If no shared hash is within the budget, the search would only follow the diagonal, so skip ahead without it.
      if (next - i > LEAN_BUDGET && toB - j > LEAN_BUDGET) [i, j] = [i + LEAN_BUDGET / 2, j + LEAN_BUDGET / 2];
      else [i, j] = myers(alignment, [i, j], [toA, toB], LEAN_BUDGET);
    }
  };
  for (const anchor of longestIncreasing(twins)) {
    fillGap(start + anchor, start + twins[anchor]);
    i = start + anchor;
    j = start + twins[anchor];
    found[i++] = j++;
  }
  fillGap(endA, endB);
}

/** Myers' O(ND) search. Records the matches on the path that gets furthest within the budget, and returns its end. */
function myers({ a, b, found }: Alignment, [startA, startB]: Point, [endA, endB]: Point, budget: number): Point {
  const n = endA - startA;
  const m = endB - startB;
  if (n === 0 || m === 0) return [endA, endB];
  // x and y are positions in `a` and `b`, counted from the start. Round d holds the d + 1 paths that have d edits. Its
  // entry t is the furthest x reached on the diagonal x - y = 2t - d, or -1.
  const furthest = new IntList();
  let [bestD, bestT, progress] = [0, 0, -1];
  for (let d = 0; d <= budget && progress < n + m; d++) {
    for (let t = 0; t <= d; t++) {
      let x = d === 0 ? 0 : max(byInsertion(furthest.items, d, t, m), byRemoval(furthest.items, d, t, n));
      if (x >= 0) {
        const same = sameFrom(a, startA + x, endA, b, startB + x - (2 * t - d), endB);
        const reached = 2 * (x += same) - (2 * t - d);
        // On a tie, prefer the path nearest the main diagonal, which keeps changed items opposite each other.
        if (reached > progress || (reached === progress && d === bestD && abs(2 * t - d) < abs(2 * bestT - d))) {
          bestD = d;
          bestT = t;
          progress = reached;
        }
      }
      furthest.push(x);
    }
  }
  const { items } = furthest;
  const reachedX = items[entryOf(bestD, bestT)];
  for (let d = bestD, t = bestT; d >= 0; d--) {
    const from = d === 0 ? 0 : max(byInsertion(items, d, t, m), byRemoval(items, d, t, n));
    countUp(found, startA + from, startA + items[entryOf(d, t)], startB + from - (2 * t - d));
    if (d > 0 && from !== byInsertion(items, d, t, m)) t--;
  }
  return [startA + reachedX, startB + progress - reachedX];
}

const entryOf = (d: number, t: number): number => ((d * (d + 1)) >> 1) + t;

/** The x that entry `t` of round `d` reaches by an insertion after round `d - 1`, or -1 if that is impossible. */
function byInsertion(furthest: Int32Array, d: number, t: number, lengthB: number): number {
  const x = t < d ? furthest[entryOf(d - 1, t)] : -1;
  return x - (2 * t - d) <= lengthB ? x : -1;
}

function byRemoval(furthest: Int32Array, d: number, t: number, lengthA: number): number {
  const x = t > 0 ? furthest[entryOf(d - 1, t - 1)] : -1;
  return x >= 0 && x < lengthA ? x + 1 : -1;
}

/** How many hashes are the same from `i` and `j` on. */
function sameFrom(a: Int32Array, i: number, endA: number, b: Int32Array, j: number, endB: number): number {
  let count = 0;
  while (i + count < endA && j + count < endB && a[i + count] === b[j + count]) count++;
  return count;
}

function countUp(list: Int32Array, from: number, to: number, first: number): void {
  for (let at = from; at < to; at++) list[at] = first++;
}

/** Slides removals and additions so that they face each other where possible, and can be read as one change. */
function slideHunksTogether({ a, b, found }: Alignment): void {
  const slides = (list: Int32Array, from: number, to: number): boolean =>
    from < to && (list[from - 1] === list[from] || list[from - 1] === list[to - 1] || list[from] === list[to]);
  let canSlide = false;
  for (let toA = 0, fromA = 0, fromB = 0; toA <= a.length && !canSlide; toA++) {
    const toB = toA < a.length ? found[toA] : b.length;
    if (toB < 0) continue;
    if (toA - fromA !== toB - fromB) canSlide = slides(a, fromA, toA) || slides(b, fromB, toB);
    fromA = toA + 1;
    fromB = toB + 1;
  }
  if (!canSlide) return;
  const [inA, inB] = flagsOf(found, b.length);
  slideHunks({ flags: inA, repeats: (p, q) => a[p] === a[q] }, inB, false);
  slideHunks({ flags: inB, repeats: (p, q) => b[p] === b[q] }, inA, false);
  for (let i = 0, j = 0; i < a.length; i++) found[i] = inA[i] ? -1 : (j = endOfHunk(inB, j) + 1) - 1;
}
