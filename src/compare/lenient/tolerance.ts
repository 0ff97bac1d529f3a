import { TOLERANCES } from '../../rules/options';
import { isWithin } from '../../util/decimal';
import type { NormalTree } from '../normal-tree';

/**
 * Returns a function that tests whether two numbers from the values `x` and `y` are within the tolerance. Returns
 * undefined unless a tolerance of the same kind applies to both nodes. If the amounts differ, the smaller is used.
 */
export function nearnessOf(
  a: NormalTree,
  x: number,
  b: NormalTree,
  y: number,
): ((p: string, q: string) => boolean) | undefined {
  const [absolute, relative] = TOLERANCES.map((option) =>
    Math.min(a.rules.valueAt(option, x) as number, b.rules.valueAt(option, y) as number),
  );
  if (Number.isNaN(absolute) && Number.isNaN(relative)) return undefined;
  return (p, q) => (absolute >= 0 && isWithin(p, q, absolute)) || (relative >= 0 && isWithin(p, q, relative, true));
}

/** Whether two values differ only in numbers, and each of those differences is within the tolerance. */
export function isTolerated(a: NormalTree, x: number, b: NormalTree, y: number): boolean {
  const isNear = nearnessOf(a, x, b, y);
  if (!isNear) return false;
  const split = a.speller.partsOf(x);
  if (!split || split !== b.speller.partsOf(y)) return isNear(a.value(x), b.value(y));
  const [first, second] = [a.speller.spell(x), b.speller.spell(y)];
  if (first === undefined || second === undefined) return isNear(a.value(x), b.value(y));
  const [left, right] = [split(first), split(second)];
  return left.length === right.length && left.every((part, at) => part === right[at] || isNear(part, right[at]));
}

/**
 * Returns an upper bound on how far another number can be from this value and still be within the tolerance. It is
 * `any` if no single bound can be given, and undefined if no tolerance applies.
 */
export function leewayOf(normal: NormalTree, node: number): number | 'any' | undefined {
  const [absolute, relative] = TOLERANCES.map((option) => normal.rules.valueAt(option, node) as number | undefined);
  if (absolute === undefined && relative === undefined) return undefined;
  if (normal.speller.partsOf(node) || (relative ?? 0) >= 1) return 'any';
  // A relative tolerance is a share of the larger number, which may be the other one. That can be as large as
  // `value / (1 - relative)`, so the share is taken of that.
  const share = relative ? (relative * Math.abs(Number(normal.value(node)) || 0)) / (1 - relative) : 0;
  return Math.max(absolute ?? 0, share);
}
