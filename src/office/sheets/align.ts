// Finds which row of one sheet became which of the other. Rows pair by their values, not their numbers.
//
//   2 pear   3 fig   4 Sum 2      →      2 pear   3 kiwi   4 fig   5 Sum 3
//
// By numbers, two rows have changed and one is new. By values, kiwi is new, and the sum has changed.
import { bestPairs } from '../../util/alignment';
import { IntList } from '../../util/collections';
import { commonSubsequence } from '../../util/sequence';
import { eachColumn, hashOfRow, type Row } from './sheet';

/** A pair of rows, or a row that only one sheet has. */
export interface Step {
  readonly a?: Row;
  readonly b?: Row;
}

/** The budget for scoring pairs of rows in a stretch that differs: this many pairs per row, plus `FREE_TRIES`. */
const TRIES_FOR_A_ROW = 12;
const FREE_TRIES = 2500;

/** How many rows down a paired row has moved. Undefined for a row that only one sheet has. */
export const offsetOf = ({ a, b }: Step): number | undefined => a && b && b.number - a.number;

function countCells(a: Row, b: Row, isCounted: (same: boolean, hasValue: boolean) => boolean): number {
  let count = 0;
  eachColumn(a, b, (x, y) => (count += Number(isCounted((x?.value ?? '') === (y?.value ?? ''), Boolean(x?.value)))));
  return count;
}

const commonCells = (a: Row, b: Row): number => countCells(a, b, (same, hasValue) => same && hasValue);
const costOf = ({ a, b }: Step): number => (a && b ? countCells(a, b, (same) => !same) : 1);

/**
 * Pairs each row of `fewer` with a row of `more`, in order, so that as many cells as possible stay the same. Returns
 * the index in `more` for each row of `fewer`. If that would exceed the budget, the rows pair by position.
 */
function mostAlike(fewer: readonly Row[], more: readonly Row[]): Int32Array {
  const choices = more.length - fewer.length + 1;
  const isInOrder = choices === 1 || choices * fewer.length > FREE_TRIES + TRIES_FOR_A_ROW * more.length;
  if (isInOrder) return Int32Array.from(fewer.keys());
  return bestPairs(fewer.length, more.length, (inFewer, inMore) => commonCells(fewer[inFewer], more[inMore]), true);
}

/** `partners` has, for each row of `a`, the index of its partner in `b`, or -1. */
function stepsOf(a: readonly Row[], b: readonly Row[], partners: Int32Array): Step[] {
  const steps: Step[] = [];
  let next = 0;
  a.forEach((row, at) => {
    while (next < partners[at]) steps.push({ b: b[next++] });
    steps.push({ a: row, b: partners[at] < 0 ? undefined : b[next++] });
  });
  while (next < b.length) steps.push({ b: b[next++] });
  return steps;
}

/** Files leave out empty rows, but they help to align the rows around them. Up to this many consecutive ones count. */
const MOST_EMPTY = 8;
const EMPTY = 1;

/**
 * The hashes of the rows, with `EMPTY` for each empty row. `indexes` has each hash's index in `rows`, or -1 if empty.
 */
function sequenceOf(rows: readonly Row[]): { hashes: Int32Array; indexes: Int32Array } {
  const [hashes, indexes] = [new IntList(), new IntList()];
  rows.forEach((row, at) => {
    for (let empty = Math.min(MOST_EMPTY, row.number - (rows[at - 1]?.number ?? 0) - 1); empty >= 0; empty--) {
      hashes.push(empty > 0 ? EMPTY : hashOfRow(row));
      indexes.push(empty > 0 ? -1 : at);
    }
  });
  return { hashes: hashes.view(), indexes: indexes.view() };
}

function equalRows(a: readonly Row[], b: readonly Row[]): Int32Array {
  const [first, second, partners] = [sequenceOf(a), sequenceOf(b), new Int32Array(a.length)];
  commonSubsequence(first.hashes, second.hashes).forEach((found, at) => {
    if (first.indexes[at] >= 0) partners[first.indexes[at]] = found < 0 ? -1 : second.indexes[found];
  });
  return partners;
}

function byValues(a: readonly Row[], b: readonly Row[]): Step[] {
  const partners = equalRows(a, b);
  for (let fromA = 0, fromB = 0, toA = 0; toA <= a.length; toA++) {
    const toB = toA < a.length ? partners[toA] : b.length;
    if (toB < 0) continue;
    if (toA > fromA && toB > fromB) {
      const [old, fresh] = [a.slice(fromA, toA), b.slice(fromB, toB)];
      if (old.length <= fresh.length)
        mostAlike(old, fresh).forEach((other, at) => (partners[fromA + at] = fromB + other));
      else mostAlike(fresh, old).forEach((other, at) => (partners[fromA + other] = fromB + at));
    }
    [fromA, fromB] = [toA + 1, toB + 1];
  }
  return stepsOf(a, b, partners);
}

/** Pairs the rows of `steps` again by number: row n of the first sheet with row n + `offset` of the second. */
function byNumbers(steps: readonly Step[], offset: number): Step[] {
  const [a, b] = [steps.flatMap((step) => step.a ?? []), steps.flatMap((step) => step.b ?? [])];
  const paired: Step[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    const order = (a[i]?.number ?? Infinity) + offset - (b[j]?.number ?? Infinity);
    paired.push({ a: order <= 0 ? a[i++] : undefined, b: order >= 0 ? b[j++] : undefined });
  }
  return paired;
}

/**
 * Estimates how many changes these steps would report. A pair that has shifted by another number of rows than the pair
 * above it counts as one more change, unless an added or removed row just before it explains the shift.
 */
function changesIn(steps: readonly Step[], offset: number): number {
  let [count, isExplained] = [0, false];
  for (const step of steps) {
    const own = offsetOf(step);
    count += costOf(step) + Number(own !== undefined && own !== offset && !isExplained);
    [offset, isExplained] = [own ?? offset, own === undefined];
  }
  return count;
}

/**
 * Suppose that the rows had shifted, then shift again, and never return to the first shift. Pairing the rest of the
 * sheet at the first shift is then tried only if at most this many rows or pairs of rows remain.
 */
const LONGEST_TAIL = 200;

/**
 * Where values repeat, an edit can look like one row removed and another added further on. So each stretch in which
 * rows have shifted is paired by row number instead, unless that gives more changes.
 */
function preferringPlaces(steps: readonly Step[]): Step[] {
  const lastWith = new Map(steps.map((step, at) => [offsetOf(step), at]));
  const result: Step[] = [];
  for (let at = 0, offset = 0; at < steps.length;) {
    let end = at;
    const comesBack = (lastWith.get(offset) ?? -1) >= at;
    if (comesBack) while (offsetOf(steps[end]) !== offset) end++;
    else if (offset === 0 || steps.length - at <= LONGEST_TAIL) end = steps.length;
    if (end > at) {
      const stretch = steps.slice(at, end);
      const inPlace = byNumbers(stretch, offset);
      const isBetter = changesIn(inPlace, offset) <= changesIn(stretch, offset);
      if (isBetter || comesBack) {
        for (const step of isBetter ? inPlace : stretch) result.push(step);
        at = end;
        continue;
      }
    }
    // Keep the steps up to and including the next pair, and continue with that pair's offset.
    do result.push(steps[at++]);
    while (at < steps.length && offsetOf(steps[at - 1]) === undefined);
    offset = offsetOf(steps[at - 1]) ?? offset;
  }
  return result;
}

export const alignRows = (a: readonly Row[], b: readonly Row[]): Step[] => preferringPlaces(byValues(a, b));
